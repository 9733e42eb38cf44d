package org.gausscast.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import com.google.common.io.Resources;
import com.google.common.primitives.Doubles;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.gausscast.metrics.Estimate;
import org.gausscast.metrics.Percentiles;
import org.gausscast.metrics.Summary;
import org.gausscast.report.analysis.Dimension;
import org.gausscast.report.figure.SeriesStyle;
import org.gausscast.report.page.Page;
import org.gausscast.results.CellResult;
import org.gausscast.results.ResultFolder;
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
    FutureTask<JsonObject> views = new FutureTask<>(() -> CellViews.of(folder));
    Thread thread = new Thread(views, "gausscast-views");
    thread.setDaemon(true);
    thread.start();
    AtomicFile.writeText(
        folder.path().resolve(ResultFolder.TABLE),
        out -> LatexTable.write(folder.name(), results, out));
    Map<String, Object> fields = new HashMap<>();
    fields.put("name", folder.name());
    fields.put("finding", Finding.of(results));
    fields.put("cells", Words.count(results.cells().size(), "cell"));
    String shared = Dimension.shared(results);
    fields.put("shared", shared);
    fields.put("hasShared", !shared.isEmpty());
    fields.put(
        "hasTraffic",
        results.cells().get(0).protocol(results.protocols().get(0)).traffic().isPresent());
    fields.put("version", folder.version());
    fields.put("worst", worstTrials(folder));
    fields.put(
        "scenario",
        Pasteable.yaml(JsonParser.parseString(folder.scenarioJson()).getAsJsonObject(), ""));
    JsonObject data = data(folder);
    Page page =
        new Page(Report.class, "report", List.of("chart", "export", "views", "panels", "table"));
    data.add("views", Tasks.await(views));
    String html = page.fill(fields, data);
    AtomicFile.write(folder.path().resolve(ResultFolder.REPORT), out -> writeWithCharts(html, out));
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

  private static JsonObject data(ResultFolder folder) {
    Results results = folder.results();
    List<Dimension> dimensions = Dimension.of(results);
    JsonArray cells = new JsonArray();
    for (CellResult cell : results.cells()) {
      JsonArray summaries = new JsonArray();
      cell.protocols().values().forEach(summary -> summaries.add(measures(summary)));
      JsonObject entry = new JsonObject();
      entry.add(
          "at",
          Page.texts(
              dimensions.stream().map(dimension -> dimension.valueIn(cell.columns())).toList()));
      entry.add("results", summaries);
      cells.add(entry);
    }
    JsonObject data = new JsonObject();
    data.addProperty("name", folder.name());
    data.add("keys", Page.texts(Lists.transform(dimensions, Dimension::key)));
    data.add("titles", Page.texts(Lists.transform(dimensions, Dimension::title)));
    data.add("protocols", Page.texts(results.protocols()));
    data.add("cells", cells);
    data.addProperty("shared", Dimension.shared(results));
    data.addProperty("folder", Pasteable.word(folder.path().toString()));
    data.addProperty("plugins", pluginFlags(folder));
    data.add("styles", styles(results.protocols()));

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

  private static JsonObject measures(Summary summary) {
    JsonObject measures = new JsonObject();
    measures.addProperty("trials", summary.trials());
    measures.addProperty("radius", summary.radiusUsed());
    measures.add("validRoot", Page.numbers(summary.validRootRate()).get(0));
    measures.add("relocation", Page.numbers(summary.relocationMean()).get(0));
    measures.add("success", numbers(summary.success()));
    measures.add("reach", numbers(summary.reach()));
    measures.add("steps", numbers(summary.steps()));
    measures.add("messages", numbers(summary.messages()));
    summary
        .traffic()
        .ifPresent(
            load -> {
              measures.addProperty("broadcasts", load.broadcasts());
              measures.add("saturated", Page.numbers(load.saturatedRate()).get(0));
              measures.add(
                  "link_load_max", Page.numbers(load.linkLoadMax(), Double.NaN, Double.NaN));
              measures.add("throughput", Page.numbers(load.throughput(), Double.NaN, Double.NaN));
              measures.add(
                  "unicast_steps", Page.numbers(load.unicastStepsMean(), Double.NaN, Double.NaN));
            });
    measures.add("coverage", numbers(summary.coverage()));
    measures.add("steps_success", numbers(summary.successSteps()));
    Percentiles steps = summary.stepPercentiles();
    measures.add("steps_p50", Page.numbers(steps.p50(), Double.NaN, Double.NaN));
    measures.add("steps_p90", Page.numbers(steps.p90(), Double.NaN, Double.NaN));
    measures.add("steps_p99", Page.numbers(steps.p99(), Double.NaN, Double.NaN));
    return measures;
  }

  private static JsonArray numbers(Estimate estimate) {
    return Page.numbers(estimate.value(), estimate.low(), estimate.high());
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
                      + (cell.column("node_faults").isEmpty()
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

    return "./gausscast replay "
        + Pasteable.word(folder.path().toString())
        + " --cell "
        + Pasteable.word(cell.column("cell"))
        + " --trial "
        + summary.worstTrial()
        + pluginFlags(folder);
  }
}
