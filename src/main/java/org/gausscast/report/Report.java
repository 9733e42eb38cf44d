package org.gausscast.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.io.Resources;
import com.google.common.primitives.Doubles;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.gausscast.metrics.Measure;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.metrics.Summary;
import org.gausscast.report.analysis.Dimension;
import org.gausscast.report.analysis.Slice;
import org.gausscast.report.figure.SeriesStyle;
import org.gausscast.report.page.Page;
import org.gausscast.report.table.Latex;
import org.gausscast.report.table.MeasureTable;
import org.gausscast.report.table.Table;
import org.gausscast.results.CellResult;
import org.gausscast.results.ResultFolder;
import org.gausscast.results.ResultWarnings;
import org.gausscast.results.Results;
import org.gausscast.text.AtomicFile;
import org.gausscast.text.Decimals;
import org.gausscast.text.Pasteable;
import org.gausscast.text.Tasks;
import org.gausscast.text.Words;

/** Writes {@code report.html} and {@code summary.tex} into a result folder. */
public final class Report {
  private static final int WORST_PER_PROTOCOL = 3;
  private static final String LIBRARY_TAG = "<script id=\"echarts\">";

  private Report() {}

  public static void write(ResultFolder folder) throws IOException {
    Results results = folder.results();
    Slice slice = Slice.of(folder);
    FutureTask<JsonObject> views = new FutureTask<>(() -> CellViews.of(folder));
    Thread thread = new Thread(views, "gausscast-views");
    thread.setDaemon(true);
    thread.start();
    AtomicFile.writeText(
        folder.path().resolve(ResultFolder.TABLE),
        out -> writeSummary(slice, MeasureTable.headline(slice), out));
    Map<String, Object> fields = new HashMap<>();
    fields.put("name", folder.name());
    fields.put("finding", Finding.of(results));
    fields.put("cells", Words.count(results.cells().size(), "cell"));
    String shared = Dimension.shared(results);
    fields.put("shared", shared);
    fields.put("hasShared", !shared.isEmpty());
    fields.put("hasTraffic", results.hasTraffic());
    fields.put(
        "warnings",
        Stream.concat(
                folder.quickScenario().stream().flatMap(scenario -> scenario.warnings().stream()),
                ResultWarnings.of(results, folder.quickScenario()).stream())
            .toList());
    fields.put("version", folder.version());
    fields.put("worst", worstTrials(folder));
    fields.put(
        "scenario",
        Pasteable.yaml(JsonParser.parseString(folder.scenarioJson()).getAsJsonObject(), ""));
    JsonObject data = data(slice);
    Page page =
        new Page(Report.class, "report", List.of("chart", "export", "views", "panels", "table"));
    data.add("views", Tasks.await(views));
    String html = page.fill(fields, data);
    AtomicFile.write(folder.path().resolve(ResultFolder.REPORT), out -> writeWithCharts(html, out));
  }

  static void writeSummary(Slice slice, List<Measure> measures, Writer out) throws IOException {
    Table table =
        new MeasureTable(slice, measures, Dimension.ofTable(slice.results()), List.of()).forPrint();
    Latex.writeDocument(table, table.size() / slice.cells().size(), out);
  }

  /**
   * The library is most of the page. Copied as bytes, it costs a short run a tenth of a second
   * less.
   */
  private static void writeWithCharts(String html, OutputStream out) throws IOException {
    int split = html.indexOf(LIBRARY_TAG) + LIBRARY_TAG.length();
    out.write(html.substring(0, split).getBytes(UTF_8));
    Resources.copy(Resources.getResource(Report.class, "echarts.common.min.js"), out);
    out.write(html.substring(split).getBytes(UTF_8));
  }

  private static JsonObject data(Slice slice) {
    ResultFolder folder = slice.folder();
    List<Dimension> dimensions = slice.open();
    JsonArray cells = new JsonArray();
    slice
        .cells()
        .forEach(
            cell -> cells.add(Page.texts(Lists.transform(dimensions, key -> key.valueIn(cell)))));
    JsonObject data = new JsonObject();
    data.addProperty("name", folder.name());
    data.add("keys", Page.texts(Lists.transform(dimensions, Dimension::key)));
    data.add("titles", Page.texts(Lists.transform(dimensions, Dimension::title)));
    data.add("protocols", Page.texts(slice.protocols()));
    data.add("cells", cells);
    data.add("measures", measures(slice));
    data.addProperty("shared", slice.shared());
    data.addProperty("folder", Pasteable.word(folder.path().toString()));
    data.addProperty("plugins", pluginFlags(folder));
    data.add("styles", styles(slice.protocols()));
    return data;
  }

  private static JsonArray styles(List<String> protocols) {
    Map<String, SeriesStyle> styles = SeriesStyle.of(protocols);
    JsonArray all = new JsonArray();
    for (String protocol : protocols) {
      SeriesStyle style = requireNonNull(styles.get(protocol));
      JsonObject entry = new JsonObject();
      entry.addProperty("colour", colour(style.colour()));
      entry.addProperty("marker", style.marker());
      entry.add("dash", Page.numbers(Doubles.toArray(style.dashes())));
      all.add(entry);
    }
    return all;
  }

  static String colour(int rgb) {
    return "#" + Integer.toHexString(1 << 24 | rgb).substring(1);
  }

  private static String pluginFlags(ResultFolder folder) {
    return folder.plugins().stream()
        .map(jar -> " --plugin " + Pasteable.word(jar))
        .collect(joining());
  }

  /** Each that has any value, with its value and its text for each row of summary.csv. */
  private static JsonObject measures(Slice slice) {
    JsonObject all = new JsonObject();
    for (Measure measure : Iterables.filter(MeasureCatalogue.BY_COLUMN.values(), slice::has)) {
      JsonArray values = new JsonArray();
      JsonArray texts = new JsonArray();
      for (CellResult cell : slice.cells()) {
        for (Summary summary : cell.protocols().values()) {
          double value = summary.estimate(measure).value();
          values.addAll(Page.numbers(value));
          texts.add(MeasureTable.text(measure, value, summary.isSaturated()));
        }
      }
      JsonObject entry = new JsonObject();
      entry.addProperty("key", measure.name());
      entry.addProperty("title", slice.heading(measure));
      entry.addProperty("share", measure.unit() == Measure.Unit.SHARE);
      entry.addProperty("isTime", measure.unit() == Measure.Unit.STEPS);
      entry.addProperty("isBound", measure.isBound());
      entry.add("values", values);
      entry.add("texts", texts);
      all.add(measure.name(), entry);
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
  private static List<Map<String, String>> worstTrials(ResultFolder folder) {
    Results results = folder.results();
    List<Dimension> dimensions = Dimension.of(results);
    List<Map<String, String>> worst = new ArrayList<>();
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
      for (CellResult cell : ranked) {
        Summary summary = cell.protocol(protocol);
        boolean failed = summary.successes() < summary.broadcasts();
        if (failed || cell.equals(ranked.get(0))) {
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
          String where =
              dimensions.stream()
                  .map(d -> d.key() + " = " + d.valueIn(cell.columns()))
                  .collect(joining(", "));
          worst.add(
              Map.of(
                  "protocol",
                  protocol,
                  "outcome",
                  outcome,
                  "where",
                  where,
                  "command",
                  replayCommand(folder, cell, summary)));
        }
      }
    }
    return worst;
  }

  private static String replayCommand(ResultFolder folder, CellResult cell, Summary summary) {

    return "./gausscast replay %s --cell %s --trial %s%s"
        .formatted(
            Pasteable.word(folder.path().toString()),
            Pasteable.word(cell.column("cell")),
            summary.worstTrial(),
            pluginFlags(folder));
  }
}
