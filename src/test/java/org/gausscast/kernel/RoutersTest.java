package org.gausscast.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.gausscast.cli.Cli;
import org.gausscast.experiment.Experiment;
import org.gausscast.experiment.capacity.Capacity;
import org.gausscast.experiment.capacity.CapacityResult;
import org.gausscast.experiment.capacity.TrafficAxis;
import org.gausscast.metrics.Summary;
import org.gausscast.scenario.Scenario;
import org.gausscast.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Routers through scenarios, against figures from a separate simulator and from BookSim. {@link
 * KernelTest} holds each event to the rules.
 */
class RoutersTest {
  private static final String G5 = "network: {k: 5}, protocols: baseline, record: none, ";

  @TempDir Path folder;

  private Scenario scenario(String keys) {
    return Fixtures.yaml(folder, "{" + keys + "}");
  }

  private Summary run(String keys) {
    return Iterables.getOnlyElement(
        Experiment.of(scenario(keys)).run().cells().get(0).protocols().values());
  }

  private CapacityResult capacity(String keys, TrafficAxis axis) {
    return Experiment.of(scenario(keys)).run(new Capacity(axis)).get(0);
  }

  @Test
  void allToAllOnOneSlotDeadlocksAtOnceAndItsBroadcastsStayInTheTotals() {
    String keys = G5 + "trials: 1, traffic: {sources: all}, links: {buffer: 1, channels: %s}";
    Summary stuck = run(keys.formatted(1));
    assertThat(stuck.columns())
        .containsAllEntriesOf(
            Map.of(
                "deadlock_rate",
                1.0,
                "cycle_rate",
                1.0,
                "broadcasts",
                61.0,
                "successes",
                0.0,
                "messages_mean",
                244 / 61.0,
                "steps_max",
                1.0,
                "throughput",
                0.0,
                "link_load_max",
                3.0));
    assertThat(run(keys.formatted(4)).columns())
        .containsAllEntriesOf(Map.of("deadlock_rate", 0.0, "cycle_rate", 0.0, "successes", 61.0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mesh:6x5|1",
        "mesh:3x3x3|1",
        "hypercube:4|1",
        "torus:5x6|2",
        "torus:3x4x5|2",
        "circulant:30:1,7|2",
        "{k: 5, tree: dimension-order}|2",
        "gaussian:5|4",
        "ej:3|4"
      })
  void theFewestChannelsWithNoCycleAreThoseOfTheManual(String network, int fewest) {
    for (String traffic :
        List.of(
            "sources: all",
            "unicast: 0.3, ties: " + (network.startsWith("torus") ? "split" : "tree"))) {
      String keys =
          "trials: 1, protocols: baseline, network: "
              + (network.startsWith("{") ? network : "'" + network + "'")
              + ", traffic: {"
              + traffic
              + "}, links: {channels: %s}";
      assertThat(run(keys.formatted("auto")).columns())
          .containsEntry("channels_used", (double) fewest)
          .containsEntry("cycle_rate", 0.0);
      for (int channels = 1; channels < fewest; channels++) {
        assertThat(run(keys.formatted(channels)).columns())
            .as("%s", channels)
            .containsEntry("cycle_rate", 1.0);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"dimension-order, 2", "pinwheel, 4"})
  void rerootingNeedsNoMoreChannelsThanItsTree(String tree, double channels) {
    Summary all =
        run(
            "trials: all, network: {k: %s, tree: %s}, faults: {nodes: 2}, protocols: reroot, record: none, links: {channels: auto}, traffic: {sources: all}"
                .formatted(Fixtures.size(3, 5), tree));
    assertThat(all.success().value()).isEqualTo(1);
    assertThat(all.columns()).containsEntry("channels_used", channels);
  }

  /** Both counts are samples, so they may differ by three deviations. */
  @ParameterizedTest
  @CsvSource({
    "1, 0.1, 22",
    "1, 0.3, 40",
    "2, 0.3, 0",
    "2, 0.4, 13",
    "2, 0.5, 40",
    "4, 0.5, 0",
    "4, 0.7, 26"
  })
  void streamsOnOneChannelDeadlockAsOftenAsInTheSeparateSimulator(
      int buffer, double load, int of40) {
    int trials = Fixtures.size(4, 200);
    double rate =
        run(G5
                + "trials: %s, links: {buffer: %s, channels: 1}, traffic: {load: %s, warm_up: 200, duration: 1000}"
                    .formatted(trials, buffer, load))
            .columns()
            .get("deadlock_rate");
    double pooled = (rate * trials + of40) / (trials + 40);
    System.out.printf("buffer %s at load %s: %.1f of 40 deadlock%n", buffer, load, 40 * rate);
    assertThat(rate)
        .isCloseTo(
            of40 / 40.0, within(3 * Math.sqrt(pooled * (1 - pooled) * (1.0 / trials + 1 / 40.0))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "buffer: 1|0.15|8.35|protocols: baseline",
        "buffer: 2|0.4|8.10|protocols: baseline",
        "buffer: 2, arbitration: transit-first|0.4|8.22|protocols: baseline",
        "buffer: 2, credit_delay: 1|0.25|7.74|protocols: baseline",
        "buffer: 2|0.25|8.43|protocols: [{type: reroot, selector: nearest}], faults: {fixed: [{node: [1, 1]}]}"
      })
  void meanStepsAreThoseOfTheSeparateSimulator(
      String links, double load, double steps, String rest) {
    Summary found =
        run(
            "network: {k: 5}, record: none, trials: %s, links: {%s}, traffic: {load: %s, duration: 4000}, %s"
                .formatted(Fixtures.size(2, 40), links, load, rest));
    System.out.printf("%s at load %s: %.2f steps%n", links, load, found.steps().value());
    assertThat(found.steps().value()).isCloseTo(steps, withinPercentage(Fixtures.size(6, 2)));
  }

  @ParameterizedTest
  @EnabledIfSystemProperty(named = "thorough", matches = "true")
  @CsvSource({
    "1, fifo, 0.22, 0.18",
    "2, fifo, 0.49, 0.35",
    "4, fifo, 0.71, 0.33",
    "1, transit-first, 0.26, 0.25",
    "2, transit-first, 0.63, 0.61",
    "4, transit-first, 0.81, 0.71"
  })
  void soAreTheCapacities(int buffer, String arbitration, double load, double overload) {
    CapacityResult found =
        capacity(
            G5 + "links: {buffer: %s, arbitration: %s}".formatted(buffer, arbitration),
            TrafficAxis.LOAD);
    System.out.printf("buffer %s, %s: %s%n", buffer, arbitration, found.columns());
    assertThat(found.capacity().value()).isCloseTo(load, withinPercentage(4));
    assertThat(found.overloadThroughput()).isCloseTo(overload, withinPercentage(15));
  }

  /** BookSim 2 at commit 28f4329, in flits a node a cycle; docs/routers.md has its settings. */
  @ParameterizedTest
  @EnabledIfSystemProperty(named = "thorough", matches = "true")
  @CsvSource({"1, 0.204", "2, 0.363", "4, 0.444"})
  void unicastOnAMeshSaturatesWhereBookSimDoes(int buffer, double flits) {
    CapacityResult found =
        capacity(
            "network: mesh:8x8, protocols: baseline, links: {occupancy: 16, delay: 4, credit_delay: 3, channels: 1, buffer: "
                + buffer
                + "}",
            TrafficAxis.UNICAST);
    System.out.printf("buffer %s: %.3f flits%n", buffer, 16 * found.capacity().value());
    assertThat(16 * found.capacity().value()).isCloseTo(flits, withinPercentage(5));
  }

  @Test
  void aJamIsSaturationThoughNoLinkIsFull() {
    Summary jammed = run(G5 + "trials: 3, links: {buffer: 1}, traffic: {load: 0.3}");
    assertThat(jammed.columns().get("link_load_max")).isLessThan(0.5);
    assertThat(jammed.columns())
        .containsEntry("saturated_rate", 1.0)
        .containsEntry("deadlock_rate", 0.0);
    assertThat(
            run("network: {k: 3}, protocols: baseline, trials: 2, links: {buffer: 1, delay: 100}, traffic: {rate: 0.05, warm_up: 100, duration: 500}")
                .columns())
        .containsEntry("saturated_rate", 1.0);
    assertThat(run(G5 + "trials: 3, links: {buffer: 1}, traffic: {load: 0.17}").columns())
        .containsEntry("saturated_rate", 0.0);
  }

  @Test
  void aNetworkThatCanDeadlockHasNoSafeLoad() throws IOException {
    Cli result =
        Cli.onKeys(
            "capacity",
            folder,
            "network: 'circulant:5:1', protocols: baseline, links: {buffer: 2, channels: [1, 2]}");
    List<Map<String, String>> rows = Fixtures.csv(folder.resolve("out/summary.csv"));
    assertThat(rows.get(0)).containsEntry("capacity_low", "0").containsEntry("cycle_rate", "1");
    assertThat(rows.get(1))
        .doesNotContainEntry("capacity_low", "0")
        .containsEntry("cycle_rate", "0");
    assertThat(result.out()).contains("!0.", "A ! marks a network that can deadlock");
    Cli.ok("plot", folder.resolve("out"), "--out", folder.resolve("f.tex"));
    assertThat(folder.resolve("f.tex")).content(UTF_8).contains("{Can deadlock}");
  }

  @Test
  void aDeadlockIsExplainedMarkedAndDrawn() throws IOException {
    Cli result =
        Cli.onKeys(
            "run",
            folder,
            "network: 'circulant:4:1', trials: 1, protocols: baseline, traffic: {sources: all}, links: {buffer: 1, channels: [1, 2]}");
    assertThat(result.err())
        .contains(
            "at time 1.",
            "0->1 #0",
            "1->2 #0",
            "2->3 #0",
            "3->0 #0",
            "'channels: 2' would prevent it");
    assertThat(result.out()).contains("!1.00", "A ! marks deadlock");
    Path out = folder.resolve("out");
    assertThat(out.resolve("report.html")).content(UTF_8).contains("would prevent it", "!1.00");
    Cli.ok("plot", out, "--y", "steps", "--out", folder.resolve("f.tex"));
    assertThat(folder.resolve("f.tex")).content(UTF_8).contains("{Deadlocked}");
    Cli.ok("replay", out, "--cell", 0, "--out", folder.resolve("r.svg"));
    assertThat(folder.resolve("r.svg"))
        .content(UTF_8)
        .contains("deadlock of 4 channels at time 1", "each full link waits");
  }

  @Test
  void aComparisonAndAPlainTableShowDeadlockToo() throws IOException {
    Cli.onKeys(
        "run",
        folder,
        "network: {k: 3}, trials: 4, faults: {nodes: 1}, protocols: [baseline, repair], links: {buffer: 1, channels: 1}, traffic: {load: 0.1, duration: 300, unicast: 0.02}");
    Cli.ok(
        "compare", folder.resolve("out"), "--against", "baseline", "--out", folder.resolve("c.md"));
    assertThat(folder.resolve("c.md"))
        .content(UTF_8)
        .containsPattern("!\\S?\\d")
        .contains("marks deadlock");
    Cli.ok("table", folder.resolve("out"), "--out", folder.resolve("t.csv"));
    assertThat(Fixtures.csv(folder.resolve("t.csv")).get(0)).containsKey("deadlock");
  }

  @Test
  void aDeadlockOfPacketsAloneIsDrawnToo() {
    assertThat(
            Cli.onKeys(
                    "run",
                    folder,
                    "network: torus:5x5, trials: 1, protocols: baseline, traffic: {unicast: 0.9}, links: {buffer: 1, channels: 1}")
                .err())
        .contains("all of unicast");
    Cli.ok("replay", folder.resolve("out"), "--out", folder.resolve("r.html"));
    Cli.ok("replay", folder.resolve("out"), "--out", folder.resolve("r.svg"));
    assertThat(folder.resolve("r.svg"))
        .content(UTF_8)
        .contains("Packets only", "deadlock of 5 channels");
  }

  @Test
  void theColumnsAreEmptyWithoutRoutersAndABufferGivesLinksAnOccupancy() {
    assertThat(run(G5 + "trials: 1, links: {buffer: unlimited}").columns().get("cycle_rate"))
        .isNaN();
    assertThat(
            scenario(
                    "network: {k: 2}, links: [{buffer: [2, unlimited]}, {buffer: unlimited}, {channels: 2}]")
                .cells())
        .extracting(cell -> cell.setting().links().occupancy())
        .containsExactly(1.0, 1.0, 0.0, 0.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "network: {k: 2}, links: {buffer: 0}|links.buffer: ",
        "network: {k: 2}, links: {channels: 1.5}|links.channels: ",
        "network: {k: 2}, links: {arbitration: transit-first}|links.arbitration: 'transit-first' needs a buffer",
        "network: {k: 2}, links: {credit_delay: 1}|links.credit_delay: does nothing",
        "network: {topology: ej, k: 2, tree: dimension-order}|network.tree",
        "network: {k: 2, tree: dimension-order}, protocols: independent-trees|protocols.independent-trees: "
      })
  void whatMakesNoSenseIsRefusedByName(String keys, String message) {
    Cli refused = Cli.onKeys("run", folder, keys);
    assertThat(refused.exit() + refused.err())
        .startsWith("2")
        .contains("s.yaml:1:", message)
        .hasLineCount(1);
  }
}
