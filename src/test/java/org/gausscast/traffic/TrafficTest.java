package org.gausscast.traffic;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gausscast.cli.Cli;
import org.gausscast.experiment.Engine;
import org.gausscast.experiment.Experiment;
import org.gausscast.experiment.Simulation;
import org.gausscast.experiment.TrialResult;
import org.gausscast.metrics.Collector;
import org.gausscast.metrics.Estimate;
import org.gausscast.metrics.LoadSummary;
import org.gausscast.metrics.Outcome;
import org.gausscast.metrics.Summary;
import org.gausscast.results.CellResult;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;
import org.gausscast.scenario.Scenario;
import org.gausscast.selection.RootFinder;
import org.gausscast.selection.Selector;
import org.gausscast.testing.Fixtures;
import org.gausscast.topology.GaussianNetwork;
import org.gausscast.topology.Topology;
import org.gausscast.topology.Tree;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Queueing theory, lower bounds and capacities, with delay and occupancy 1. */
class TrafficTest {
  @TempDir Path folder;

  private List<CellResult> run(String yaml) {
    return Experiment.of(Fixtures.yaml(folder, yaml)).run().cells();
  }

  private static LoadSummary load(CellResult cell, String protocol) {
    return cell.protocol(protocol).traffic().orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.5, 0.8})
  void oneLinkIsAnMd1Queue(double load) {
    Estimate steps =
        run("{trials: 20, network: mesh:2x1, traffic: {load: "
                + load
                + ", duration: 15000}, protocols: baseline}")
            .get(0)
            .protocol("baseline")
            .steps();
    double expected = 1 + load / (2 * (1 - load));
    assertThat(steps.value())
        .isCloseTo(expected, within(1.5 * (steps.high() - steps.value())))
        .isCloseTo(expected, withinPercentage(3));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 5, 10, 15})
  void allToAllEndsAtTheLowerBound(int k) {
    Summary summary =
        run("{trials: 1, network: {k: " + k + "}, traffic: {sources: all}, protocols: baseline}")
            .get(0)
            .protocol("baseline");
    assertThat(summary.stepsMax()).isEqualTo(k * (k + 1) / 2.0);
    assertThat(summary.successes()).isEqualTo(2L * k * k + 2L * k + 1);
    assertThat(summary.traffic().orElseThrow().linkLoadMax()).isOne();
    assertThat(summary.isSaturated()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"0.2, 6.21, 0.06", "0.5, 8.63, 0.15", "0.8, 17.0, 1"})
  void latencyOnG5IsThatOfASeparateSimulator(double load, double steps, double tolerance) {
    assertThat(
            run("{trials: 10, network: {k: 5}, traffic: {load: "
                    + load
                    + ", duration: 3000}, protocols: baseline}")
                .get(0)
                .protocol("baseline")
                .steps()
                .value())
        .isCloseTo(steps, within(tolerance));
  }

  @Test
  void everyLinkCarriesTheLoadAndAFloodThreeTimesThat() {
    Cell cell =
        Fixtures.yaml(
                folder,
                "{network: {k: 4}, traffic: {load: 0.2, duration: 20000}, protocols: [baseline, flood]}")
            .cells()
            .get(0);
    Simulation simulation = new Simulation(cell);
    for (Contender protocol : cell.protocols()) {
      List<Double> loads = new ArrayList<>();
      simulation.runLoaded(
          simulation.trial(0),
          protocol,
          new LoadedTrials.Listener() {
            @Override
            public void ended(int broadcast, int source, double start, Outcome outcome) {}

            @Override
            public void linkLoad(int from, int to, double load) {
              loads.add(load);
            }
          });
      double expected = protocol.name().equals("flood") ? 0.2 * (3 * 41 + 1) / 40 : 0.2;
      assertThat(loads)
          .hasSize(4 * 41)
          .allSatisfy(load -> assertThat(load).isCloseTo(expected, withinPercentage(8)));
    }
  }

  @ParameterizedTest
  @CsvSource({"5, direct, 0.25", "5, nearest, 0.395", "10, nearest, 0.344"})
  void rerootingSaturatesAtItsRoot(int k, String selector, double capacity) {
    // The nearest root is the lowest label among equals, so its capacity depends on the fault.
    Topology network = new GaussianNetwork(k);
    int fault =
        IntStream.range(1, network.nodes())
            .filter(node -> Math.abs(capacity(network, node, selector) - capacity) < 5e-4)
            .findFirst()
            .orElseThrow();
    List<CellResult> cells =
        run(
            "{trials: 2, network: {k: %d}, faults: {fixed: [{node: %d}]}, traffic: {load: [%s, %s], duration: 3000}, protocols: [{type: reroot, selector: %s}]}"
                .formatted(k, fault, 0.9 * capacity, 1.12 * capacity, selector));
    assertThat(load(cells.get(0), "reroot").linkLoadMax()).isCloseTo(0.9, within(0.04));
    assertThat(cells.stream().map(cell -> load(cell, "reroot").saturatedRate()))
        .containsExactly(0.0, 1.0);
  }

  @Test
  void unicastTakesTheMeanDistanceAndSaturatesAtFourSevenths() {
    List<CellResult> cells =
        run(
            "{trials: 1, network: {k: 10}, traffic: {unicast: [0.005, 0.5, 0.65], duration: 2000}, protocols: baseline}");
    assertThat(load(cells.get(0), "baseline").unicastStepsMean()).isCloseTo(7, within(0.15));
    assertThat(cells.stream().map(cell -> load(cell, "baseline").saturatedRate()))
        .containsExactly(0.0, 0.0, 1.0);
    assertThat(load(cells.get(1), "baseline").linkLoadMax()).isBetween(0.875, 0.97);
  }

  @Test
  void aLoneSourceInABatchIsTheIdleBroadcast() {
    String faults =
        "trials: 40, network: {k: 6}, faults: {nodes: 3}, links: {occupancy: 0}, protocols: [baseline, reroot, repair, flood]";
    for (TrialResult row :
        Fixtures.rows(
            Fixtures.yaml(folder, "{traffic: {sources: 1}, " + faults + "}"), Engine.AUTO)) {
      Cell idle = Fixtures.yaml(folder, "{" + faults + "}").cells().get(0);
      Collector alone = new Collector(idle.topology().nodes());
      new Simulation(idle)
          .run(
              row.trial(),
              idle.protocols().stream()
                  .filter(p -> p.name().equals(row.protocol()))
                  .findFirst()
                  .orElseThrow(),
              alone);
      assertThat(row.measures()).isEqualTo(alone.measures());
    }
  }

  private static final String EVERYTHING =
      """
      trials: 3
      network: [gaussian:3, mesh:4x3, file:g.edges]
      faults: {nodes: 2, links: 1, time: {distribution: uniform, min: 0, max: 60}}
      detection: [known, reported]
      links: {delay: [1, {distribution: exponential, mean: 1}], loss: 0.01}
      traffic: [{load: 0.1, unicast: 0.02, warm_up: 20, duration: 80}, {sources: 3, unicast: 0.1}, {rate: 0}]
      protocols: [baseline, reroot, repair, flood]
      """;

  @Test
  @Tag("slow")
  void threadsAndShardsChangeNoByteAndTheRowsGiveTheSummary() throws IOException {
    Cli.ok("topology", "torus:4x4", "--export", folder.resolve("g.edges"));
    Path file = Fixtures.write(folder, "s.yaml", EVERYTHING);
    Cli.ok("run", file, "--threads", 1, "--out", folder.resolve("plain"));
    Cli.ok("run", file, "--shard", "1/2", "--out", folder.resolve("1"));
    Cli.ok("run", file, "--shard", "2/2", "--out", folder.resolve("2"));
    Cli.ok("merge", folder.resolve("1"), folder.resolve("2"), "--out", folder.resolve("merged"));
    Fixtures.assertSameCsvFiles(folder.resolve("merged"), folder.resolve("plain"));
    Cli.ok("report", folder.resolve("plain"));

    Map<String, List<Map<String, String>>> rows =
        Fixtures.csv(folder.resolve("plain/trials.csv")).stream()
            .collect(groupingBy(row -> row.get("cell") + row.get("protocol")));
    Function<String, List<String>> arrivals =
        key ->
            Lists.transform(
                rows.getOrDefault(key, List.of()),
                row ->
                    row.get("trial")
                        + " "
                        + row.get("broadcast")
                        + " "
                        + row.get("source")
                        + " "
                        + row.get("start"));
    for (Map<String, String> summary : Fixtures.csv(folder.resolve("plain/summary.csv"))) {
      String key = summary.get("cell") + summary.get("protocol");
      assertThat(arrivals.apply(key))
          .hasSize(Integer.parseInt(summary.get("broadcasts")))
          .isEqualTo(arrivals.apply(summary.get("cell") + "flood"));
      assertThat(summary.get("trials")).isEqualTo("3");
      if (rows.containsKey(key)) {
        assertThat(Double.parseDouble(summary.get("steps_mean")))
            .isCloseTo(
                rows.get(key).stream()
                    .mapToDouble(row -> Double.parseDouble(row.get("steps")))
                    .average()
                    .orElseThrow(),
                within(1e-8));
      } else {
        assertThat(
                summary.get("steps_mean") + summary.get("success_rate") + summary.get("reach_min"))
            .isEmpty();
      }
    }
  }

  @Test
  void intervalsComeFromTheTrialsMeans() {
    Scenario scenario =
        Fixtures.yaml(
            folder, "{trials: 3, network: {k: 3}, traffic: {load: 0.7}, protocols: baseline}");
    double[] means =
        Fixtures.rows(scenario, Engine.AUTO).stream()
            .collect(
                groupingBy(
                    row -> row.trial().number(),
                    Collectors.averagingDouble(row -> row.measures().steps())))
            .values()
            .stream()
            .mapToDouble(mean -> mean)
            .toArray();
    Estimate steps = Experiment.of(scenario).run().cells().get(0).protocol("baseline").steps();
    assertThat(steps.high() - steps.value())
        .isCloseTo(
            4.302653
                * com.google.common.math.Stats.of(means).sampleStandardDeviation()
                / Math.sqrt(3),
            within(1e-4));
  }

  @Test
  void aRunNamesSaturationWarnsOfCautionsAndReplaysOneBroadcast() throws IOException {
    Path file =
        Fixtures.write(
            folder,
            "s.yaml",
            "{trials: 2, network: {k: 5}, faults: {nodes: 1}, traffic: {load: [0.2, 0.3], warm_up: 5}}");
    Path out = folder.resolve("out");
    Cli run = Cli.ok("run", file, "--out", out);
    assertThat(run.out().replace('\n', ' '))
        .containsPattern("above load 0.3 for baseline and between load 0.2 and 0.3 for reroot")
        .containsPattern(" \\*\\d");
    assertThat(run.err())
        .contains("in cells 0 and 1, the slowest 1% of broadcasts outlast warm_up");

    Cli.ok(
        "replay",
        out,
        "--cell",
        1,
        "--trial",
        1,
        "--broadcast",
        300,
        "--out",
        folder.resolve("t.csv"));
    Map<String, String> row =
        Fixtures.csv(out.resolve("trials.csv")).stream()
            .filter(
                r ->
                    (r.get("cell") + r.get("trial") + r.get("protocol") + r.get("broadcast"))
                        .equals("11reroot300"))
            .findFirst()
            .orElseThrow();
    List<Map<String, String>> hops =
        Fixtures.csv(folder.resolve("t.csv")).stream()
            .filter(hop -> hop.get("protocol").equals("reroot"))
            .toList();
    assertThat(hops).hasSize(Integer.parseInt(row.get("messages")));
    // Each hop left when its sender had the payload and it had waited its turn.
    Map<String, Set<Long>> gotAt = new HashMap<>(Map.of(row.get("source"), Sets.newHashSet(0L)));
    for (Map<String, String> hop : hops) {
      assertThat(gotAt.get(hop.get("sender")))
          .contains(
              Math.round(
                  1e6
                      * (Double.parseDouble(hop.get("sent"))
                          - Double.parseDouble(hop.get("queued")))));
      gotAt
          .computeIfAbsent(hop.get("receiver"), unused -> new HashSet<>())
          .add(Math.round(1e6 * Double.parseDouble(hop.get("arrived"))));
    }
    assertThat(hops).anyMatch(hop -> Double.parseDouble(hop.get("queued")) > 10);
    assertThat(Cli.run("replay", out, "--cell", 1, "--trial", 1, "--broadcast", 99_999).err())
        .contains("--broadcast: 99999 is out of range");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "traffic: {load: 0.1, rate: 0.1}|traffic.rate: cannot be combined with 'load'",
        "traffic: {load: 0.1, sources: 2}|traffic.sources: cannot be combined with 'load'",
        "traffic: {load: -1}|traffic.load: must be at least 0",
        "traffic: {rate: .inf}|traffic.rate: expected a finite number",
        "traffic: {load: 0.1}, links: {occupancy: 0}|traffic.load: links have no capacity",
        "traffic: {sources: 61}, faults: {nodes: 1}|traffic.sources: is 61, but only 60 nodes",
        "traffic: {}|traffic: needs one of",
        "traffic: {load: 50000, duration: 1e6}|give a shorter duration"
      })
  void badTrafficIsRefusedByName(String keys, String message) {
    Cli result =
        Cli.run(
            "run",
            Fixtures.write(folder, "s.yaml", "{network: {k: 5}, " + keys + "}"),
            "--out",
            folder.resolve("out"));
    assertThat(result.err()).contains(message).hasLineCount(1);
    assertThat(result.exit()).isEqualTo(2);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  /** The load that fills the busiest link, by counting the links of every source's broadcast. */
  private static double capacity(Topology network, int fault, String selector) {
    Multiset<List<Integer>> uses = HashMultiset.create();
    RootFinder finder = new RootFinder(network, Selector.withId(selector));
    for (int source : IntStream.range(0, network.nodes()).filter(node -> node != fault).toArray()) {
      Tree tree = network.tree(finder.find(source, new int[] {fault}, new long[0]));
      for (int node = source; node != tree.root(); node = tree.parent(node)) {
        uses.add(List.of(node, tree.parent(node)));
      }
      IntStream.range(0, network.nodes())
          .filter(node -> node != tree.root())
          .forEach(node -> uses.add(List.of(tree.parent(node), node)));
    }
    return (network.nodes() - 1)
        / 4.0
        / uses.entrySet().stream().mapToInt(entry -> entry.getCount()).max().orElseThrow();
  }
}
