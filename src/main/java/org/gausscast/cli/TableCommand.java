package org.gausscast.cli;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gausscast.metrics.Measure;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.report.analysis.Dimension;
import org.gausscast.report.analysis.Slice;
import org.gausscast.report.analysis.Sources;
import org.gausscast.report.table.MeasureTable;
import org.gausscast.report.table.Table;
import org.gausscast.report.table.TextTable;
import org.gausscast.results.ResultFolder;
import org.gausscast.text.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Print a table, or write it for a paper as LaTeX, CSV or Markdown.")
final class TableCommand extends Subcommand {
  @Parameters(
      paramLabel = "DIR",
      arity = "1..*",
      description = "A finished result folder. With several, the key 'run' is each one's name.")
  private List<Path> folders = new ArrayList<>();

  @Mixin private SliceOptions cells;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "FILE.tex, FILE.csv or FILE.md. Default: print it.")
  private @Nullable Path out;

  @Option(
      names = "--measures",
      paramLabel = "MEASURE",
      split = ",",
      description =
          "Any column of summary.csv, by its name or heading. Default: success,reach,steps,messages.")
  private List<String> measures = new ArrayList<>();

  @Option(
      names = "--pool",
      paramLabel = "KEY",
      split = ",",
      description = "Put together the trials of all values of this key, such as mode.")
  private List<String> pooled = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    Table.Format format = out == null ? Table.Format.MD : format(out, Table.Format.values());
    Slice slice = cells.slice(folders);
    Map<Measure, String> names = new LinkedHashMap<>();

    for (String typed : measures.isEmpty() ? usual(slice) : measures) {
      Measure measure = slice.measure("--measures", typed);
      names.putIfAbsent(
          measure, Words.match(typed, List.of(measure.name())).orElse(measure.column()));
    }
    slice.checkEachRunHas(List.copyOf(names.keySet()), this::warn);
    MeasureTable chosen =
        MeasureTable.of(
                slice,
                List.copyOf(names.keySet()),
                pooled.stream().map(key -> slice.key("--pool", key)).distinct().toList())
            .withShareDelivered();
    if (chosen.pooled().contains(Sources.RUN)) {
      slice.sources().checkPooling(Set.copyOf(slice.results().columns()), this::warn);
    }
    if (out == null) {
      Table across = chosen.forPrint();
      Table table = TextTable.fits(across, width()) ? across : chosen.down(Dimension::title);
      print(TextTable.of(table, width()) + "\n" + TextTable.wrap(table.note(), width()));
    } else {
      save(out, format == Table.Format.CSV ? chosen.plain(names) : chosen.forPrint(), format);
    }
    return ExitCode.OK;
  }

  private static List<String> usual(Slice slice) {
    if (!slice.has(MeasureCatalogue.SUCCESS)) {
      return Lists.transform(MeasureTable.headline(slice), Measure::column);
    }
    boolean hasStudy = slice.sources().folders().values().stream().anyMatch(ResultFolder::isStudy);
    if (!hasStudy && slice.has(MeasureCatalogue.DEADLOCKED)) {
      return List.of("success", "reach", "steps", "messages", "deadlock");
    }
    return hasStudy
        ? List.of("failure", "failure_low", "failure_high")
        : List.of("success", "reach", "steps", "messages");
  }
}
