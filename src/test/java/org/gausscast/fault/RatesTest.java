package org.gausscast.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.gausscast.experiment.Experiment;
import org.gausscast.kernel.Faults;
import org.gausscast.metrics.Estimate;
import org.gausscast.metrics.Summary;
import org.gausscast.results.CellResult;
import org.gausscast.results.Layout;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Scenario;
import org.gausscast.testing.Fixtures;
import org.gausscast.testing.Search;
import org.gausscast.text.BadInputException;
import org.gausscast.topology.Link;
import org.gausscast.topology.Topology;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Percentages, probabilities and blocks. */
class RatesTest {
  @TempDir Path folder;

  @Test
  void aPercentageIsOfEachNetworkAndGivesTheTrialsOfItsCount() {
    Scenario shares =
        Fixtures.yaml(
            folder, "{trials: 5, network: {k: [5, 10]}, faults: {nodes: 4%..5%, links: 2.5 %}}");
    assertThat(
            shares.cells().stream()
                .map(cell -> cell.faults().nodeCount() + "+" + cell.faults().linkCount()))
        .containsExactly("2+3", "3+3", "9+11", "11+11");
    assertThat(Layout.of(shares).columns(3))
        .containsEntry("faults.nodes", "5%")
        .containsEntry("faults.links", "2.5%");
    Scenario counts =
        Fixtures.yaml(folder, "{trials: 5, network: {k: 10}, faults: {nodes: 11, links: 11}}");
    assertThat(shares.cells().get(3).newTrialMaker().apply(4).faults().nodes())
        .isEqualTo(counts.cells().get(0).newTrialMaker().apply(4).faults().nodes());
  }

  /** The first three were computed with the TdZdd library, and the last is OEIS A359992. */
  @ParameterizedTest
  @CsvSource({
    "mesh:4x4, 0.1, 0.9440850444",
    "gaussian:2, 0.1, 0.9986790808",
    "gaussian:3, 0.1, 0.9974613395",
    "mesh:3x3, 0.5, 0.105224609375"
  })
  void aFloodSucceedsWithTheAllTerminalReliability(
      String network, double chance, double reliability) {
    Scenario scenario =
        Fixtures.yaml(
            folder,
            "{trials: 200000, network: "
                + network
                + ", faults: {link_probability: "
                + chance
                + "}, protocols: flood}");
    Estimate success = Experiment.of(scenario).run().cells().get(0).protocol("flood").success();
    assertThat(reliability).isBetween(success.low(), success.high());
  }

  @Test
  void onALineReachAndCoverageAreThoseOfEnumeration() {
    // From one end of a line of 6, a flood reaches up to the first failed node.
    double reach = 0;
    double coverage = 0;
    for (int failed = 0; failed < 32; failed++) {
      double chance =
          Math.pow(0.2, Integer.bitCount(failed)) * Math.pow(0.8, 5 - Integer.bitCount(failed));
      reach += chance * (1 + Integer.numberOfTrailingZeros(failed | 32));
      coverage +=
          chance
              * (1 + Integer.numberOfTrailingZeros(failed | 32))
              / (6 - Integer.bitCount(failed));
    }
    List<CellResult> cells =
        Experiment.of(
                Fixtures.yaml(
                    folder,
                    "{trials: 50000, network: mesh:6x1, faults: {node_probability: [0.2, 0, 1]}, protocols: flood}"))
            .run()
            .cells();
    Summary summary = cells.get(0).protocol("flood");
    assertThat(reach).isBetween(summary.reach().low(), summary.reach().high());
    assertThat(coverage).isBetween(summary.coverage().low(), summary.coverage().high());
    assertThat(cells.stream().skip(1).map(cell -> cell.protocol("flood").reach().value()))
        .containsExactly(6.0, 1.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gaussian:4", "ej:3", "mesh:6x5"})
  void aBlockIsWhatLiesNearestOneCentre(String network) {
    Cell cell =
        Fixtures.yaml(
                folder, "{network: " + network + ", faults: {nodes: 7, links: 6, mode: block}}")
            .cells()
            .get(0);
    Topology topology = cell.topology();
    List<int[]> distances =
        IntStream.range(0, topology.nodes())
            .mapToObj(centre -> Search.distances(topology, centre))
            .toList();
    Set<List<Integer>> blocks = new HashSet<>();
    for (int number = 0; number < 300; number++) {
      Faults faults = cell.newTrialMaker().apply(number).faults();
      assertThat(faults.nodes()).doesNotContain(0).doesNotHaveDuplicates().hasSize(7);
      assertThat(distances)
          .anyMatch(
              from -> {
                LongUnaryOperator toLink =
                    link -> (long) from[Link.low(link)] + from[Link.high(link)];
                int rim = Arrays.stream(faults.nodes()).map(node -> from[node]).max().orElseThrow();
                long linkRim = Arrays.stream(faults.links()).map(toLink).max().orElseThrow();
                return IntStream.range(1, from.length)
                        .allMatch(node -> from[node] >= rim || Ints.contains(faults.nodes(), node))
                    && LongStream.range(0, topology.links())
                        .map(topology::link)
                        .allMatch(
                            link ->
                                toLink.applyAsLong(link) >= linkRim
                                    || Longs.contains(faults.links(), link));
              });
      blocks.add(Ints.asList(faults.nodes()));
    }
    // More than one for each centre, since ties are drawn at random.
    assertThat(blocks.size()).isGreaterThan(topology.nodes());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "faults: {nodes: 101%}|faults.nodes: a percentage must be from 0% to 100%",
        "faults: {links: -1%}|faults.links: a percentage must be from 0% to 100%",
        "faults: {node_probability: 1.5}|faults.node_probability: must be at most",
        "faults: {nodes: 2, node_probability: 0.1}|faults.node_probability: cannot be combined with 'nodes'",
        "faults: {link_probability: 0.1, mode: block}|faults.link_probability: needs the mode 'random'",
        "trials: all, faults: {link_probability: 0.1}|trials: 'all' cannot be combined with a probability"
      })
  void badRatesAreRefusedByName(String keys, String message) {
    assertThatThrownBy(() -> Fixtures.yaml(folder, "{network: {k: 5}, " + keys + "}"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
