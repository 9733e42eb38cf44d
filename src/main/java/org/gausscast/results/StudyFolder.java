package org.gausscast.results;

import static java.util.Objects.requireNonNull;
import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.collect.Maps;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.gausscast.metrics.Summary;
import org.gausscast.metrics.SummaryFields;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.AtomicFile;

/** The folder of a study, such as {@code capacity}: a summary of its own measures, and run.json. */
@API(status = INTERNAL)
public final class StudyFolder {
  private StudyFolder() {}

  /**
   * Takes the folder, runs a study, and only then moves any other results aside.
   *
   * @param settings the command, and whatever besides the scenario decides its figures
   * @param study for each cell, each protocol's values of the columns
   */
  public static ResultFolder write(
      Path folder,
      Scenario scenario,
      Map<String, String> settings,
      List<String> columns,
      Consumer<String> notices,
      Supplier<List<List<List<Double>>>> study)
      throws IOException {
    Manifest manifest = Manifest.ofStudy(scenario, settings);
    FolderLock lock = FolderWriter.lock(folder, notices);
    try (lock) {
      List<List<List<Double>>> values = study.get();
      Layout layout = Layout.of(scenario);
      List<CellResult> cells = new ArrayList<>();
      for (Cell cell : scenario.cells()) {
        Map<String, Summary> summaries = new LinkedHashMap<>();
        for (List<Double> row : values.get(cell.index())) {
          summaries.put(
              layout.protocols.get(summaries.size()),
              SummaryFields.ofStudy(
                  Maps.toMap(columns, column -> row.get(columns.indexOf(column)))));
        }
        cells.add(new CellResult(layout.columns(cell.index()), summaries));
      }
      EarlierResults.makeRoom(folder, manifest, false, notices);
      EarlierResults.setAside(folder.resolve(EarlierResults.EXTENDED), notices);
      manifest.write(folder);
      FolderWriter.copyGraphs(
          folder, manifest, path -> requireNonNull(scenario.graphFiles().get(path)));
      AtomicFile.writeText(
          folder.resolve(ResultFolder.SUMMARY),
          out -> SummaryCsv.write(new Results(cells), columns, out));
      manifest.finishedBy(Map.of()).write(folder);
    }
    return ResultFolder.open(folder);
  }
}
