package org.gausscast.report;

import static java.util.Objects.requireNonNull;
import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.apiguardian.api.API;
import org.gausscast.metrics.Measure;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.metrics.Summary;
import org.gausscast.report.analysis.Caveat;
import org.gausscast.report.analysis.Dimension;
import org.gausscast.report.analysis.Slice;
import org.gausscast.report.canvas.Svg;
import org.gausscast.report.figure.PageCharts;
import org.gausscast.report.figure.SeriesStyle;
import org.gausscast.report.page.Page;
import org.gausscast.report.table.Latex;
import org.gausscast.report.table.MeasureTable;
import org.gausscast.report.table.Table;
import org.gausscast.report.table.TextTable;
import org.gausscast.results.CellResult;
import org.gausscast.results.PlacementFiles;
import org.gausscast.results.ResultFolder;
import org.gausscast.results.ResultWarnings;
import org.gausscast.results.Results;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.AtomicFile;
import org.gausscast.text.Decimals;
import org.gausscast.text.Pasteable;
import org.gausscast.text.Words;

/** Writes {@code report.html} and {@code summary.tex} into a result folder. */
public final class Report {
  private static final int WORST_PER_PROTOCOL = 3;
  private static final String CHARTED =
      "deadlock_rate link_load_max throughput unicast_steps_mean unicast_delivered unicast_throughput success_rate coverage_mean messages_mean";

  private record WorstTrial(String protocol, String outcome, String where, String command) {}

  private Report() {}

  public static void write(ResultFolder folder) throws IOException {
    write(folder, Deadlocks.explained(folder, folder::quickScenario));
  }

  /** With what {@link Deadlocks} has already said of the folder. */
  @API(status = INTERNAL)
  public static void write(ResultFolder folder, List<String> deadlocks) throws IOException {
    Results results = folder.results();
    Slice slice = Slice.of(folder);
    CompletableFuture<JsonObject> views =
        CompletableFuture.supplyAsync(
            () -> folder.isStudy() ? new JsonObject() : CellViews.of(slice));
    AtomicFile.writeText(
        folder.path().resolve(ResultFolder.TABLE),
        out -> writeSummary(slice, MeasureTable.headline(slice), out));
    List<WorstTrial> worst = folder.isStudy() ? placements(slice) : worstTrials(slice);
    List<String> warnings = new ArrayList<>(deadlocks);
    if (!folder.isStudy()) {
      folder.quickScenario().map(Scenario::warnings).ifPresent(warnings::addAll);
      warnings.addAll(ResultWarnings.of(results, folder.quickScenario()));
    }
    JsonObject scenario = JsonParser.parseString(folder.scenarioJson()).getAsJsonObject();
    List<Measure> marked = List.of(MeasureCatalogue.STEPS, MeasureCatalogue.CAPACITY);
    Map<String, Object> fields = new HashMap<>();
    fields.put("name", folder.name());
    fields.put("isRun", !folder.isStudy());
    fields.put("finding", folder.isStudy() ? "" : Finding.of(results));
    fields.put("title", slice.title().substring(slice.name().length() + 2));
    fields.put("caveats", Caveat.notes(slice.caveats(marked)));
    fields.put("warnings", warnings);
    fields.put("version", folder.version());
    fields.put("worst", worst);
    fields.put("hasWorst", !worst.isEmpty());
    fields.put("scenario", Pasteable.yaml(scenario, ""));
    JsonObject data = data(slice);
    data.add("views", views.join());
    String script =
        Page.script(Report.class, "report", List.of("chart", "export", "views", "panels", "table"));
    String html = new Page(Report.class, "report", "", script).fill(fields, data);
    AtomicFile.writeText(folder.path().resolve(ResultFolder.REPORT), out -> out.write(html));
  }

  static void writeSummary(Slice slice, List<Measure> measures, Writer out) throws IOException {
    Table table =
        new MeasureTable(slice, measures, Dimension.ofTable(slice.results()), List.of()).forPrint();
    Latex.writeDocument(table, table.size() / slice.cells().size(), out);
  }

  private static JsonObject data(Slice slice) {
    List<Dimension> keys = slice.open();
    String usual = slice.hasTraffic() ? "steps_mean" : "steps_success_mean";
    List<Measure> steps =
        slice.present(usual + " steps_success_mean steps_mean steps_p50 steps_p90 steps_p99");
    // A study's first measure is charted, with any time, and all of them are in the table.
    List<Measure> studied = slice.folder().isStudy() ? MeasureTable.headline(slice) : List.of();
    List<Measure> charted =
        !studied.isEmpty()
            ? studied.stream().filter(each -> each.equals(studied.get(0)) || each.isCost()).toList()
            : slice.present(CHARTED);
    List<Measure> shown = ImmutableList.copyOf(Iterables.concat(steps, charted));
    List<Measure> others =
        MeasureCatalogue.ALL.stream()
            .filter(each -> !shown.contains(each) && slice.has(each))
            .toList();
    Map<String, SeriesStyle> styles = SeriesStyle.of(slice.sources().protocolTypes());
    Function<CellResult, ?> values = cell -> Lists.transform(keys, key -> slice.shown(key, cell));
    return Page.object(
        "name", slice.name(),
        "studied", Lists.transform(studied, Measure::name),
        "shared", slice.shared(),
        "folder", Pasteable.word(slice.folder().path().toString()),
        "plugins", Pasteable.flags("--plugin", slice.folder().plugins()),
        "keys", Lists.transform(keys, Report::json),
        "cells", Lists.transform(slice.cells(), values::apply),
        "protocols", slice.protocols(),
        "styles",
            Lists.transform(slice.protocols(), name -> json(requireNonNull(styles.get(name)))),
        "measures", measures(slice),
        "steps", Lists.transform(steps, Measure::name),
        "charted", Lists.transform(charted, Measure::name),
        "others", Lists.transform(others, Measure::name),
        "sweeps", new PageCharts(slice, shown, others).sweeps());
  }

  private static JsonObject json(Dimension key) {
    return Page.object("key", key.key(), "title", key.title(), "words", key.words());
  }

  private static JsonObject json(SeriesStyle style) {
    return Page.object(
        "colour", Svg.colour(style.colour()), "marker", style.marker(), "dash", style.dashes());
  }

  private static List<WorstTrial> placements(Slice slice) throws IOException {
    List<WorstTrial> found = new ArrayList<>();
    for (PlacementFiles.Stored each : PlacementFiles.in(slice.folder().path())) {
      if (each.cell() < slice.cells().size() && found.size() < TextTable.MOST_ROWS) {
        String outcome = each.comment().replaceFirst("\\.$", "");
        String where = slice.describe(slice.open(), slice.cells().get(each.cell()));
        String command = PlacementFiles.replayCommand(each.file(), slice.folder().plugins());
        found.add(new WorstTrial("Cell " + each.cell(), outcome, where, command));
      }
    }
    return found;
  }

  /** The heading of each that has any value, and its text for each row of summary.csv. */
  private static JsonObject measures(Slice slice) {
    JsonObject all = new JsonObject();
    for (Measure measure :
        Iterables.filter(
            Iterables.concat(
                MeasureCatalogue.BY_COLUMN.values(), MeasureCatalogue.OF_STUDIES.values()),
            slice::has)) {
      List<String> texts =
          slice
              .summaries()
              .map(
                  summary ->
                      MeasureTable.text(
                          measure, summary.estimate(measure).value(), Caveat.of(measure, summary)))
              .toList();
      all.add(measure.name(), Page.object("title", slice.heading(measure), "texts", texts));
    }
    return all;
  }

  /** The same in every trial, unless nodes fail with a probability. */
  private static long healthy(Summary summary) {
    return Math.round(summary.reach().value() / summary.coverageMean());
  }

  /**
   * For each protocol, the trials that left the largest share unreached; failing that, the slowest.
   */
  private static List<WorstTrial> worstTrials(Slice slice) {
    String replay = "./gausscast replay " + Pasteable.word(slice.folder().path().toString());
    String plugins = Pasteable.flags("--plugin", slice.folder().plugins());
    Results results = slice.results();
    List<Dimension> open = slice.open();
    List<WorstTrial> worst = new ArrayList<>();
    for (String protocol : results.protocols()) {
      Comparator<Summary> worstFirst =
          Comparator.<Summary>comparingDouble(
                  summary -> (double) summary.reachMin() / healthy(summary))
              .thenComparingDouble(summary -> -summary.stepsMax());
      List<CellResult> ranked =
          results.cells().stream()
              .filter(cell -> cell.protocol(protocol).broadcasts() > 0)
              .sorted(Comparator.comparing(cell -> cell.protocol(protocol), worstFirst))
              .limit(WORST_PER_PROTOCOL)
              .toList();
      for (int rank = 0; rank < ranked.size(); rank++) {
        CellResult cell = ranked.get(rank);
        Summary summary = cell.protocol(protocol);
        boolean failed = summary.successes() < summary.broadcasts();
        if (failed || rank == 0) {
          String outcome =
              failed
                  ? "reached "
                      + Decimals.grouped(summary.reachMin())
                      + (cell.facts().hasNodeProbability()
                          ? " nodes at its least"
                          : " of " + Words.count(healthy(summary), "healthy node"))
                  : "never failed; its slowest broadcast took "
                      + Decimals.plain(summary.stepsMax())
                      + " steps";
          String command =
              replay
                  + " --cell "
                  + cell.facts().number()
                  + " --trial "
                  + summary.worstTrial()
                  + plugins;
          worst.add(new WorstTrial(protocol, outcome, slice.describe(open, cell), command));
        }
      }
    }
    return worst;
  }
}
