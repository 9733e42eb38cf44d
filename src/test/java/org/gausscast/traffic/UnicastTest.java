package org.gausscast.traffic;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.math.StatsAccumulator;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.gausscast.cli.Cli;
import org.gausscast.experiment.Experiment;
import org.gausscast.experiment.Simulation;
import org.gausscast.fault.Trial;
import org.gausscast.report.replay.BroadcastTrace;
import org.gausscast.report.replay.ReplayedBroadcast;
import org.gausscast.report.replay.Tracer;
import org.gausscast.scenario.Cell;
import org.gausscast.testing.Fixtures;
import org.gausscast.topology.Lattice;
import org.gausscast.topology.Point;
import org.gausscast.topology.Topology;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnicastTest {
  @TempDir Path folder;

  private Map<String, Double> columns(String keys) {
    return Experiment.of(Fixtures.yaml(folder, "{protocols: baseline, " + keys + "}"))
        .run()
        .cells()
        .get(0)
        .protocol("baseline")
        .columns();
  }

  /** By following every pair's path. */
  private static double shareDelivered(Topology network, Set<Integer> failed, double loss) {
    StatsAccumulator chances = new StatsAccumulator();
    for (int to = 0; to < network.nodes(); to++) {
      for (int from = 0; from < network.nodes(); from++) {
        double chance = 1;
        for (int at = from; at != to; at = network.tree(to).parent(at)) {
          chance *= failed.contains(network.tree(to).parent(at)) ? 0 : 1 - loss;
        }
        if (from != to && !failed.contains(from)) {
          chances.add(chance);
        }
      }
    }
    return chances.mean();
  }

  @ParameterizedTest
  @CsvSource({"mesh:4x4, 0, 0.5", "gaussian:4, 7, 0", "torus:5x4, 3, 0.1", "ej:2, 0, 0"})
  void theShareDeliveredAndTheThroughputMatchACount(String network, int faults, double loss) {
    Set<Integer> failed = IntStream.rangeClosed(1, faults).map(i -> 3 * i).boxed().collect(toSet());
    double expected = shareDelivered(Fixtures.network(network), failed, loss);
    Map<String, Double> found =
        columns(
            "trials: 6, network: %s, faults: {fixed: %s}, links: {loss: %s}, traffic: {unicast: 0.25, duration: 4000}"
                .formatted(
                    network, failed.stream().map(node -> "{node: " + node + "}").toList(), loss));
    assertThat(found.get("unicast_delivered")).isCloseTo(expected, withinPercentage(1.5));
    assertThat(found.get("unicast_throughput")).isCloseTo(0.25 * expected, withinPercentage(2));
    assertThat(found.get("throughput")).isNaN();
    assertThat(found.get("unicast_steps_mean"))
        .isStrictlyBetween(found.get("unicast_steps_low"), found.get("unicast_steps_high"))
        .isLessThan(found.get("unicast_steps_p99"));
    if (loss == 0.5) {
      assertThat(expected).isCloseTo(0.2169, within(5e-5));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "TRANSPOSE, mesh:4x4, 1, 3, 3, 1", "TRANSPOSE, gaussian:3, 2, -1, -1, 2",
        "COMPLEMENT, torus:5x4, 1, 0, 3, 3",
    "COMPLEMENT, ej:2, 1, 2, -1, -2", "TORNADO, torus:8x5, 6, 4, 1, 1",
        "TORNADO, mesh:3x2, 2, 1, 0, 1"
  })
  void aPatternSendsEachNodeToItsImage(
      UnicastPattern pattern, String spec, int x, int y, int toX, int toY) {
    Lattice network = (Lattice) Fixtures.network(spec);
    IntUnaryOperator destinations =
        pattern.destinations(network, 0, 0, new Random(1), new Random(1));
    assertThat(
            network.point(destinations.applyAsInt(network.nodeAt(new Point(x, y)).orElseThrow())))
        .isEqualTo(new Point(toX, toY));
    assertThat(IntStream.range(0, network.nodes()).map(destinations)).doesNotHaveDuplicates();
  }

  @Test
  void aPermutationIsAnyDerangementWithEqualChance() {
    Random random = new Random(2);
    Multiset<List<Integer>> seen = HashMultiset.create();
    for (int trial = 0; trial < 9000; trial++) {
      seen.add(
          IntStream.range(0, 4)
              .map(
                  UnicastPattern.PERMUTATION.destinations(
                      Fixtures.network("mesh:2x2"), 0, 0, random, random))
              .boxed()
              .toList());
    }
    assertThat(seen.elementSet())
        .hasSize(9)
        .allMatch(images -> IntStream.range(0, 4).noneMatch(node -> images.get(node) == node))
        .allMatch(images -> Math.abs(seen.count(images) - 1000) < 120);
  }

  @ParameterizedTest
  @CsvSource({
    "transpose, torus:4x3",
    "transpose, ej:2",
    "complement, circulant:9:1",
    "tornado, gaussian:3",
    "tornado, mesh:2x2"
  })
  void aPatternThatDoesNotSuitTheNetworkIsRefusedByName(String pattern, String network) {
    Cli result =
        Cli.run(
            "validate",
            Fixtures.write(
                folder,
                "s.yaml",
                "network: " + network + "\ntraffic: {unicast: 0.1, pattern: " + pattern + "}"));
    assertThat(result.exit() + result.err())
        .startsWith("2")
        .contains("s.yaml:2:", "traffic.pattern: '" + pattern + "' does not suit")
        .hasLineCount(1);
  }

  @Test
  void theirTimeIsNeverShownWithoutTheShareDelivered() {
    Path out = folder.resolve("out");
    String console =
        Cli.ok(
                "run",
                Fixtures.write(
                    folder,
                    "s.yaml",
                    "{trials: 2, network: {k: 3}, faults: {nodes: [0, 6]}, traffic: {unicast: 0.1}, protocols: baseline}"),
                "--out",
                out)
            .out();
    Cli.ok("plot", out, "--out", folder.resolve("f.svg"));
    Cli.ok("table", out, "--out", folder.resolve("t.md"));
    Cli.ok("table", out, "--measures", "unicast_steps_p99", "--out", folder.resolve("p.md"));
    assertThat(console).contains("delivered").containsPattern("As few as \\d");
    assertThat(folder.resolve("f.svg")).content(UTF_8).contains("Unicast steps", "As few as");
    assertThat(List.of("t.md", "p.md"))
        .allSatisfy(
            table ->
                assertThat(folder.resolve(table))
                    .content()
                    .contains("Unicast steps", "Packets delivered"));
  }

  /** The trace of every broadcast of a batch gives each wait, and so the length of each queue. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "{occupancy: 1}",
        "{occupancy: 2.5}",
        "{ports: single, occupancy: 3}",
        "{ports: single, occupancy: 0}"
      })
  void theLongestQueueIsThatOfTheTraces(String links) {
    String keys = "trials: 1, network: mesh:4x3, traffic: {sources: all}, links: " + links;
    Cell cell = Fixtures.yaml(folder, "{protocols: baseline, " + keys + "}").cells().get(0);
    Trial trial = new Simulation(cell).trial(0);
    List<Tracer.Hop> hops = new ArrayList<>();
    for (int source = 0; source < 12; source++) {
      hops.addAll(
          new BroadcastTrace(
                  new ReplayedBroadcast(cell, trial, source, source, 0), cell.protocols().get(0))
              .hops);
    }
    long longest =
        hops.stream()
            .mapToLong(
                hop -> {
                  double now = hop.departure() - hop.waited();
                  return hops.stream()
                      .filter(
                          other ->
                              other.from() == hop.from()
                                  && other.to() == hop.to()
                                  && other.departure() - other.waited() <= now
                                  && now < other.departure())
                      .count();
                })
            .max()
            .orElseThrow();
    assertThat(columns(keys).get("queue_max")).isEqualTo((double) longest).isGreaterThan(1);
  }
}
