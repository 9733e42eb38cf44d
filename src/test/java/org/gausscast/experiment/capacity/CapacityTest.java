package org.gausscast.experiment.capacity;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gausscast.cli.Cli;
import org.gausscast.experiment.Experiment;
import org.gausscast.testing.Fixtures;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CapacityTest {
  @TempDir Path folder;

  private Cli capacity(String keys, Object... flags) {
    return Cli.onKeys("capacity", folder, keys, flags);
  }

  private void assertFinds(String keys, String vary, double truth) throws IOException {
    assertThat(capacity(keys, "--vary", vary, "-v").err()).contains("searches done");
    assertThat(Fixtures.csv(folder.resolve("out/summary.csv")))
        .isNotEmpty()
        .allSatisfy(
            row -> {
              assertThat(Double.parseDouble(row.get("capacity")))
                  .isCloseTo(truth, withinPercentage(3));
              assertThat(truth)
                  .isBetween(
                      Double.parseDouble(row.get("capacity_low")),
                      Double.parseDouble(row.get("capacity_high")));
            });
  }

  /** The true values come from counting each link's messages. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "network: {k: 2}, protocols: baseline, traffic: {load: [0.1, 5]}|load|1",
        "network: {k: 1}, protocols: baseline, links: {occupancy: 2}, traffic: {load: 3}|rate|0.5",
        "trials: 2, network: {k: 2}, protocols: reroot, faults: {nodes: 1, time: 3000}|load|0.25",
        "network: mesh:2x1, links: {ports: single, occupancy: 0}|unicast|1",
        "network: mesh:4x4, traffic: {pattern: complement}|unicast|0.5"
      })
  @Tag("slow")
  void findsCapacitiesThatCanBeCounted(String keys, String vary, double truth) throws IOException {
    assertFinds(keys, vary, truth);
  }

  @ParameterizedTest
  @EnabledIfSystemProperty(named = "thorough", matches = "true")
  @CsvSource(
      delimiter = '|',
      value = {
        "network: {k: 5}, protocols: baseline|load|1",
        "network: {k: 5}, protocols: baseline, traffic: {unicast: 0.7}|load|0.358333",
        "network: {k: 5}, protocols: reroot, faults: {nodes: 1}|load|0.25",
        "network: {k: 3}, protocols: baseline, links: {ports: single, occupancy: 4}|load|0.595",
        "network: {k: 2}, protocols: flood|rate|0.0769231",
        "network: {k: 5}, protocols: flood|load|0.245902",
        "network: {k: 10}|unicast|0.571429",
        "network: torus:8x8, traffic: {ties: tree}|unicast|0.7875",
        "network: torus:8x8, traffic: {ties: split}|unicast|0.984375",
        "network: mesh:8x8|unicast|0.492188",
        "network: mesh:8x8, traffic: {pattern: transpose}|unicast|0.142857",
        "network: mesh:8x8, traffic: {pattern: complement}|unicast|0.25",
        "network: {k: 5}, traffic: {pattern: hotspot, hotspot_share: 0.2}|unicast|0.267857"
      })
  void findsTheCapacitiesOfTheManual(String keys, String vary, double truth) throws IOException {
    assertFinds(keys, vary, truth);
  }

  @Test
  @Tag("slow")
  void theThreadsChangeNoByteAndPlotAndTableReadTheFolder() throws IOException {
    String keys =
        "trials: 2, faults: {nodes: 1}, protocols: [baseline, flood], network: "
            + (Fixtures.THOROUGH ? "{k: [1, 2]}" : "mesh:3x1");
    Path out = folder.resolve("out");
    assertThat(capacity(keys, "--threads", "1").out()).contains("Capacity in", "flood");
    String first = Files.readString(out.resolve("summary.csv"));
    capacity(keys, "--threads", "3");
    assertThat(out.resolve("summary.csv"))
        .hasContent(first)
        .content()
        .startsWith(
            "cell,topology,k,nodes,mode,node_faults,link_faults,protocol,capacity,capacity_low,capacity_high,overload_throughput,deadlock_rate,cycle_rate,channels_used\n");
    Cli.ok("plot", out, "--out", folder.resolve("f.svg"));
    Cli.ok("table", out, "--out", folder.resolve("t.csv"));
    assertThat(folder.resolve("f.svg")).content(UTF_8).contains("Capacity in offered load");
    assertThat(Fixtures.csv(folder.resolve("t.csv")))
        .extracting(row -> row.get("capacity_high"))
        .isEqualTo(
            Lists.transform(
                Fixtures.csv(out.resolve("summary.csv")), row -> row.get("capacity_high")));
    for (Cli refused :
        List.of(
            Cli.run("compare", out, "--against", "flood"),
            Cli.run("replay", out, "--cell", 0, "--trial", 0))) {
      assertThat(refused.exit() + refused.err())
          .startsWith("2")
          .contains("'capacity' wrote this folder");
    }
  }

  private CapacityResult search(String keys, TrafficAxis axis) {
    return Experiment.of(Fixtures.yaml(folder, "{" + keys + "}")).run(new Capacity(axis)).get(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"delay: 100000, occupancy: 100000", "occupancy: 0.01"})
  @Tag("slow")
  void theUnitOfTimePlaysNoPart(String links) throws IOException {
    assertFinds(
        "network: {k: " + Fixtures.size(1, 2) + "}, protocols: baseline, links: {" + links + "}",
        "load",
        1);
  }

  @Test
  void oneRandomPlacementHasNoBoundsAndSaysSo() throws IOException {
    Cli result = capacity("trials: 1, network: {k: 1}, faults: {nodes: 1}, protocols: baseline");
    assertThat(result.err()).contains("one random placement cannot show");
    assertThat(Fixtures.csv(folder.resolve("out/summary.csv")).get(0))
        .containsEntry("capacity_low", "")
        .containsEntry("capacity_high", "")
        .doesNotContainEntry("capacity", "");
  }

  /**
   * A packet is half-way round a ring of 4 one time in four. Its hops then go one way three times
   * as often as the other, unless ties are split.
   */
  @ParameterizedTest
  @CsvSource({"tree, 1.25", "split, 1.875"})
  @Tag("slow")
  void splittingTiesSharesBothWaysRoundARing(String ties, double truth) throws IOException {
    assertFinds("network: torus:4x4, traffic: {ties: " + ties + "}", "unicast", truth);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "torus:4x5|true",
        "torus:5x5|false",
        "torus:4x4, ties: tree|false",
        "mesh:4x4|false",
        "gaussian:3|false"
      })
  void tiesAreWarnedOfWhereTheyMatter(String given, boolean isWarned) {
    String keys =
        "trials: 1, network: " + given.replaceFirst("(,|$)", ", traffic: {unicast: 0.1,") + "}";
    assertThat(Cli.onKeys("run", folder, keys).err().contains("traffic.ties")).isEqualTo(isWarned);
  }

  /** A single full link goes on carrying all that it can. */
  @Test
  void overloadThroughputFallsWhereAJamFeedsItself() {
    CapacityResult flood = search("network: {k: 2}, protocols: flood", TrafficAxis.RATE);
    assertThat(flood.overloadThroughput())
        .isBetween(0.5 * flood.capacity().low(), flood.capacity().low());
    assertThat(search("network: mesh:2x1", TrafficAxis.UNICAST).overloadThroughput())
        .isCloseTo(1, withinPercentage(5));
  }

  @Test
  void aSourceWithNoNeighbourHasNoCapacity() {
    Cli result = capacity("network: mesh:2x1, faults: {fixed: [{node: 1}]}, protocols: repair");
    assertThat(result.exit() + result.err()).startsWith("0").contains("no amount that was tried");
    assertThat(folder.resolve("out/report.html")).exists();
  }

  @Test
  void aBackgroundThatSaturatesLeavesNone() {
    Cli result = capacity("network: {k: 1}, traffic: {unicast: 6}, protocols: baseline");
    assertThat(result.out()).contains("0.000");
    assertThat(result.err()).contains("the other traffic alone saturates");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "traffic: {sources: 2}|traffic.sources: a batch ends",
        "links: {occupancy: 0}|nothing ever waits",
        "faults: {nodes: 1}, trials: 1e6|trials: each placement takes a search"
      })
  void whatHasNoCapacityIsRefused(String keys, String message) {
    Cli result = capacity("network: {k: 2}, " + keys, "--vary", "rate");
    assertThat(result.exit() + result.err())
        .startsWith("2")
        .contains("s.yaml:1:", message)
        .hasLineCount(1);
    assertThat(folder.resolve("out")).doesNotExist();
  }
}
