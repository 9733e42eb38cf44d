package org.gausscast.report.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.gausscast.cli.Cli;
import org.gausscast.experiment.Simulation;
import org.gausscast.fault.Trial;
import org.gausscast.protocol.BuiltInProtocol;
import org.gausscast.protocol.ProtocolType;
import org.gausscast.report.analysis.DataPoint;
import org.gausscast.report.analysis.NumberRange;
import org.gausscast.report.analysis.Slice;
import org.gausscast.report.replay.BroadcastTrace;
import org.gausscast.report.replay.ReplayedBroadcast;
import org.gausscast.results.ResultFolder;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;
import org.gausscast.scenario.Extensions;
import org.gausscast.scenario.Scenario;
import org.gausscast.testing.Fixtures;
import org.gausscast.text.Decimals;
import org.gausscast.topology.Link;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The values that are drawn, against those worked out from trials.csv by another reader. */
class PlotTest {
  @TempDir static Path folder;
  private static Path out;
  private static List<Map<String, String>> rows;

  @BeforeAll
  static void run() throws IOException {
    out = folder.resolve("out");
    String scenario =
        """
        trials: 150
        network: {k: 4}
        faults: {nodes: [1, 3], links: 1, time: [0, 2]}
        links: {loss: [0, 0.001, 0.01, 0.2]}
        protocols: [baseline, repair, flood]
        """;
    Cli.ok("run", Fixtures.write(folder, "s.yaml", scenario), "--out", out);
    rows = Fixtures.csv(out.resolve("trials.csv"));
  }

  private static Plot plot(String kind, String measure, String... where) {
    return plot(out, kind, measure, where);
  }

  private static Plot plot(Path of, String kind, String measure, String... where) {
    ResultFolder results = ResultFolder.open(of);
    Scenario scenario = results.scenario(Extensions.standard(), warning -> {});
    return new Plot(
        Slice.of(results).where(List.of(where)),
        kind,
        Optional.ofNullable(measure),
        Optional.empty(),
        Optional.empty(),
        "auto",
        OptionalLong.empty(),
        new Look(
            Figures.COLUMN,
            OptionalDouble.empty(),
            Optional.empty(),
            Optional.empty(),
            NumberRange.ALL,
            NumberRange.ALL,
            Optional.empty(),
            true),
        cell -> scenario.cells().get(cell.facts().number()));
  }

  private static List<Map<String, String>> rows(String protocol, String... columnsAndValues) {
    List<Map<String, String>> kept =
        rows.stream()
            .filter(row -> row.get("protocol").equals(protocol))
            .filter(
                row ->
                    IntStream.range(0, columnsAndValues.length / 2)
                        .allMatch(
                            i ->
                                row.get(columnsAndValues[2 * i])
                                    .equals(columnsAndValues[2 * i + 1])))
            .toList();
    assertThat(kept).hasSize(150);
    return kept;
  }

  private static double value(Map<String, String> row, String measure) {
    return switch (measure) {
      case "success" -> row.get("success").equals("true") ? 1 : 0;
      case "coverage" -> value(row, "reach") / value(row, "healthy");
      default -> Double.parseDouble(row.get(measure));
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"success", "coverage", "reach", "steps", "messages"})
  void aLineHasEachCellsMeanAndAPanelForEachOpenValue(String measure) {
    Chart chart = plot("line", measure, "faults.time=2").chart();
    assertThat(chart.x().logarithmic()).isTrue();
    assertThat(plot("line", measure, "faults.time=2").slice().shared()).contains("fault time = 2");
    assertThat(chart.panels())
        .extracting(Chart.Panel::title)
        .containsExactly("1 failed node", "3 failed nodes");
    assertThat(chart.dots()).hasSize(2 * 3 * 4);
    for (Chart.Panel panel : chart.panels()) {
      for (Chart.Series series : panel.series()) {
        for (DataPoint dot : series.dots()) {
          double mean =
              rows(
                      series.name(),
                      "faults.time",
                      "2",
                      "node_faults",
                      panel.title().substring(0, 1),
                      "links.loss",
                      Decimals.plain(dot.x()))
                  .stream()
                  .mapToDouble(row -> value(row, measure))
                  .average()
                  .orElseThrow();
          assertThat(dot.y()).isCloseTo(mean, within(1e-7)).isBetween(dot.low(), dot.high());
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"steps, 1", "coverage, -1"})
  void aDistributionHasTheShareThatIsAsBadOrWorse(String measure, int worse) {
    for (Chart.Series series : plot("cdf", measure, "cell=11").chart().series().toList()) {
      double[] values =
          rows(series.name(), "cell", "11").stream()
              .mapToDouble(row -> value(row, measure))
              .toArray();
      assertThat(series.dots()).hasSize((int) Arrays.stream(values).distinct().count());
      for (DataPoint dot : series.dots()) {
        assertThat(dot.y())
            .isEqualTo(
                Arrays.stream(values).filter(value -> worse * (value - dot.x()) > -1e-4).count()
                    / 150.0);
      }
    }
  }

  @Test
  void growthStartsAtTheSourceFollowsTheTracesAndEndsAtTheMeanCoverage() throws IOException {
    Cell cell =
        ResultFolder.open(out).scenario(Extensions.standard(), warning -> {}).cells().get(15);
    for (Chart.Series series : plot("growth", null, "cell=15").chart().series().toList()) {
      List<DataPoint> dots = series.dots();
      assertThat(dots.get(0).y()).isCloseTo(1.0 / 38, within(1e-9));
      assertThat(dots.get(dots.size() - 1).y())
          .isCloseTo(
              rows(series.name(), "cell", "15").stream()
                  .mapToDouble(row -> value(row, "coverage"))
                  .average()
                  .orElseThrow(),
              within(1e-9));
      Contender protocol =
          cell.protocols().get(List.of("baseline", "repair", "flood").indexOf(series.name()));
      long early = 0;
      for (int number = 0; number < 150; number++) {
        Trial trial = new Simulation(cell).trial(number);
        BroadcastTrace trace = new BroadcastTrace(ReplayedBroadcast.alone(cell, trial), protocol);
        early +=
            IntStream.range(0, 41)
                .filter(
                    node ->
                        trace.arrivals[node] <= 3 && !Ints.contains(trial.faults().nodes(), node))
                .count();
      }
      assertThat(dots.get(3).x()).isEqualTo(3);
      assertThat(dots.get(3).y()).isCloseTo(early / 150.0 / 38, within(1e-9));
    }
  }

  @Test
  void aMapHasTheMeanHarmOfEachNodeAndLink() {
    for (MapLayer layer : new MapPlot(plot("map", "reach", "cell=8")).layers) {
      Map<String, List<Double>> missed = new HashMap<>();
      for (Map<String, String> row : rows(layer.series(), "cell", "8")) {
        for (String fault :
            Splitter.on(' ').split(row.get("failed_nodes") + " " + row.get("failed_links"))) {
          missed
              .computeIfAbsent(fault, unused -> new ArrayList<>())
              .add(value(row, "healthy") - value(row, "reach"));
        }
      }
      assertThat(layer.values()).hasSameSizeAs(missed);
      layer
          .values()
          .forEach(
              (key, harm) ->
                  assertThat(harm)
                      .isCloseTo(
                          missed
                              .get(
                                  Link.low(key)
                                      + (Link.low(key) == Link.high(key)
                                          ? ""
                                          : ":" + Link.high(key)))
                              .stream()
                              .mapToDouble(each -> each)
                              .average()
                              .orElseThrow(),
                          within(1e-9)));
    }
  }

  @Test
  void withARandomSourceAMapIsDrawnAroundIt() {
    Path moved = folder.resolve("moved");
    Cli.ok(
        "run",
        Fixtures.write(
            folder,
            "r.yaml",
            "{trials: 600, network: {k: 3}, source: random, faults: {nodes: 1}, protocols: baseline}"),
        "--out",
        moved);

    // The source's neighbour heads a triangle of six nodes, and the boundary's twelve are leaves.
    Map<Long, Double> harms = new MapPlot(plot(moved, "map", null)).layers.get(0).values();
    assertThat(harms).hasSize(24).containsEntry(Link.of(3, 3), 5.0);
    assertThat(harms.values()).filteredOn(harm -> harm == 0).hasSize(12);
  }

  private static Map<String, SeriesStyle> styles(List<String> types) {
    return SeriesStyle.of(Maps.toMap(types, type -> type));
  }

  @Test
  void aProtocolKeepsItsLookUnderAnyNameAndWhateverRunsBesideIt() {
    List<String> all = Lists.transform(BuiltInProtocol.ALL, ProtocolType::name);
    assertThat(SeriesStyle.of(Map.of("Ours", "flood", "mine", "mine")))
        .containsEntry("Ours", styles(all).get("flood"))
        .containsEntry("mine", styles(List.of("mine")).get("mine"));
    Map<String, String> types =
        new HashMap<>(
            Maps.toMap(Iterables.concat(all, List.of("a", "h", "o", "b", "c", "d")), type -> type));
    types.put("another", "reroot");
    assertThat(SeriesStyle.of(types)).containsEntry("reroot", styles(all).get("reroot"));
    assertThat(SeriesStyle.of(types).values())
        .extracting(SeriesStyle::marker)
        .doesNotHaveDuplicates();
    assertThat(SeriesStyle.of(types).values())
        .extracting(SeriesStyle::dashes)
        .doesNotHaveDuplicates();
  }
}
