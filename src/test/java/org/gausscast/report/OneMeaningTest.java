package org.gausscast.report;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gausscast.cli.Cli;
import org.gausscast.metrics.Measure;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.report.analysis.Slice;
import org.gausscast.results.ResultFolder;
import org.gausscast.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every output gives a measure one heading and one value, which is that of summary.csv. */
class OneMeaningTest {
  private static final String IDLE =
      "{trials: 200, network: {k: 5}, faults: {nodes: [3, 5], mode: near-source}, protocols: [reroot, repair]}";
  private static final String LOADED =
      "{trials: 3, network: {k: 2}, faults: {nodes: 1}, traffic: {load: [0.05, 0.1], unicast: 0.1, duration: 200}, protocols: [reroot, repair]}";

  @TempDir Path folder;

  private Path run(String yaml, String name, String... flags) {
    Path out = folder.resolve(name);
    Cli.ok(
        Stream.concat(
                Stream.of("run", Fixtures.write(folder, "s.yaml", yaml), "--out", out),
                Arrays.stream(flags))
            .toArray());
    return out;
  }

  static JsonObject reportData(Path out) throws IOException {
    String html = Files.readString(out.resolve("report.html"));
    int start = html.indexOf("id=\"data\">") + "id=\"data\">".length();
    return JsonParser.parseString(html.substring(start, html.indexOf("</script>", start)))
        .getAsJsonObject();
  }

  private static List<String> texts(JsonElement array) {
    return Lists.transform(array.getAsJsonArray().asList(), JsonElement::getAsString);
  }

  @Test
  void everyMeasureHasOneHeadingAndOneValueInEveryOutput() throws IOException {
    Set<Measure> seen = new HashSet<>();
    for (Path out :
        List.of(
            run(IDLE, "idle"),
            run(LOADED, "loaded"),
            run(
                "{trials: 1, network: {k: [2, 3]}, traffic: {sources: all}, links: {buffer: 1, channels: 1}}",
                "deadlock"))) {
      Slice slice = Slice.of(ResultFolder.open(out));
      List<Map<String, String>> summary = Fixtures.csv(out.resolve("summary.csv"));
      JsonObject report = reportData(out);
      for (Measure measure : MeasureCatalogue.BY_COLUMN.values()) {
        List<String> stored = summary.stream().map(row -> row.get(measure.column())).toList();
        if (!String.join("", stored).isEmpty()) {
          seen.add(measure);
          check(slice, measure, stored, report);
        }
      }
    }
    assertThat(seen).containsExactlyInAnyOrderElementsOf(MeasureCatalogue.BY_COLUMN.values());
    assertThat(seen).extracting(measure -> measure.heading("trials")).doesNotHaveDuplicates();
  }

  private void check(Slice slice, Measure measure, List<String> stored, JsonObject report)
      throws IOException {
    String heading = slice.heading(measure);
    // The share delivered follows each of unicast's times.
    boolean withShare = measure.column().startsWith("unicast_steps");
    Path out = slice.folder().path();
    JsonObject reported = report.getAsJsonObject("measures").getAsJsonObject(measure.name());
    List<String> shown = texts(reported.get("texts"));
    assertThat(reported.get("title").getAsString()).isEqualTo(heading);
    assertThat(shown).zipSatisfy(stored, OneMeaningTest::assertRounds);
    // In each table a cell's row has both protocols, unless the measure belongs to the cell.
    List<List<String>> rows =
        Lists.transform(
            Lists.partition(shown, 2),
            both -> measure.equals(MeasureCatalogue.TRIALS) ? both.subList(0, 1) : both);

    String console = ConsoleTables.comparison(slice, List.of(measure), 200).replaceAll(" +", " ");
    StringWriter latex = new StringWriter();
    Report.writeSummary(slice, List.of(measure), latex);
    Cli.ok("table", out, "--measures", heading, "--out", folder.resolve("t.md"));
    String markdown = Files.readString(folder.resolve("t.md"));
    assertThat(List.of(console, latex.toString(), markdown))
        .allMatch(table -> table.contains(Splitter.on(' ').splitToList(heading).get(0)));
    assertThat(markdown).contains(heading);
    assertThat(latex.toString().replace("\\\\", " ")).contains(heading);
    assertThat(console).containsPattern(Pattern.quote(heading));
    for (List<String> row : rows) {
      assertThat(console).contains(" " + String.join(" ", row) + "\n");
      assertThat(latex.toString())
          .contains("& " + String.join(" & ", row).replace("%", "\\%") + " \\\\");

      assertThat(markdown)
          .containsPattern(
              row.stream()
                  .map(value -> "\\| " + Pattern.quote(value) + " ")
                  .collect(joining(withShare ? "\\| [^|]+" : "")));
    }

    Cli.ok("table", out, "--measures", heading, "--out", folder.resolve("t.csv"));
    assertThat(Fixtures.csv(folder.resolve("t.csv")))
        .extracting(row -> Iterables.get(row.values(), row.size() - (withShare ? 2 : 1)))
        .isEqualTo(stored);
    Cli.ok("plot", out, "--y", heading, "--out", folder.resolve("f.svg"));
    // A long title takes two lines.
    assertThat(Files.readString(folder.resolve("f.svg")).replaceAll("</text>\n<text[^>]*>", " | "))
        .containsPattern(
            "[>|] ?" + Pattern.quote(heading).replace(" ", "\\E( \\|)? \\Q") + " ?[<|]");
    if (!measure.isBound()) {
      // A deadlocked time is marked above the scale.
      assertCharted(report, measure, heading, stored, !slice.caveats(List.of(measure)).isEmpty());
    }
  }

  private static void assertRounds(String shown, String stored) {
    if (stored.isEmpty()) {
      assertThat(shown).isEqualTo("-");
    } else {
      BigDecimal value = new BigDecimal(shown.replaceAll("^!|%", ""));
      assertThat(
              new BigDecimal(stored)
                  .movePointRight(shown.endsWith("%") ? 2 : 0)
                  .setScale(value.scale(), RoundingMode.HALF_UP))
          .isEqualTo(value);
    }
  }

  /** The report's charts are those of plot, as data. */
  private static void assertCharted(
      JsonObject report, Measure measure, String heading, List<String> stored, boolean isInBand) {
    JsonObject view =
        report
            .getAsJsonArray("sweeps")
            .get(0)
            .getAsJsonObject()
            .getAsJsonArray("views")
            .get(0)
            .getAsJsonObject();
    JsonObject chart = view.getAsJsonObject("charts").getAsJsonObject(measure.name());
    assertThat(chart.getAsJsonObject("y").get("title").getAsString()).isEqualTo(heading);
    JsonArray series =
        chart.getAsJsonArray("panels").get(0).getAsJsonObject().getAsJsonArray("series");
    Float[] drawn = new Float[stored.size()];
    for (int protocol = 0; protocol < series.size(); protocol++) {
      for (JsonElement run : series.get(protocol).getAsJsonArray()) {
        for (JsonElement mark : run.getAsJsonArray()) {
          drawn[2 * mark.getAsJsonArray().get(3).getAsInt() + protocol] =
              mark.getAsJsonArray().get(1).getAsFloat();
        }
      }
    }
    assertThat(Arrays.asList(drawn))
        .isEqualTo(
            Lists.transform(
                stored, text -> text.isEmpty() || isInBand ? null : Float.valueOf(text)));
  }

  @Test
  void theTwoMeansOfStepsHaveTwoHeadings() throws IOException {
    Path out =
        run("{trials: 200, network: {k: 5}, faults: {nodes: 5}, protocols: [reroot]}", "out");
    Cli.ok(
        "table", out, "--measures", "latency,steps_success,p99", "--out", folder.resolve("t.md"));
    assertThat(folder.resolve("t.md"))
        .content()
        .contains(
            "reroot: Steps over all trials | reroot: Steps over successful trials | reroot: Steps p99",
            "| 5.46 | 8.41 |");
    assertThat(out.resolve("summary.tex")).content().contains("over successful trials", "8.41");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{trials: 9000, network: {k: 4}, faults: {nodes: [1, 3]}, protocols: [baseline, reroot, flood]}",
        "{trials: all, network: {k: 2}, faults: {links: 1..2}}",
        "{trials: 60, network: mesh:4x4, faults: {node_probability: [0.05, 0.1]}, links: {delay: {distribution: exponential, mean: 1}}}",
        LOADED
      })
  void theReportsDifferencesAndDistributionsAreOfEveryTrialWhateverIsRecorded(String yaml)
      throws IOException {
    Path all = run(yaml, "all");
    Path none = run(yaml, "none", "--set", "record=none");
    // Without its totals, a folder's figures come from its rows.
    Files.delete(all.resolve("totals.bin"));
    Cli.ok("report", all);
    JsonArray views = reportData(none).getAsJsonObject("views").getAsJsonArray("cells");
    assertThat(views).isEqualTo(reportData(all).getAsJsonObject("views").get("cells")).hasSize(2);
    String first = ResultFolder.open(all).results().protocols().get(0);
    for (int cell = 0; cell < views.size(); cell++) {
      JsonObject view = views.get(cell).getAsJsonObject();
      assertThat(view.keySet()).contains("steps", "coverage");
      List<String> differences =
          Lists.transform(view.getAsJsonArray("differences").asList(), each -> texts(each).get(0));
      assertThat(differences).isNotEmpty();
      for (Path out : List.of(all, none)) {
        assertThat(
                Cli.ok("compare", out, "--against", first, "--where", "cell=" + cell).out()
                    + Cli.ok(
                            "compare",
                            out,
                            "--against",
                            first,
                            "--where",
                            "cell=" + cell,
                            "--successful")
                        .out())
            .contains(differences);
      }
    }
  }
}
