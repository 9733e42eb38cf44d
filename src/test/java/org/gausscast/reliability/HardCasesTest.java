package org.gausscast.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.math.LongMath;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.gausscast.cli.Cli;
import org.gausscast.experiment.Experiment;
import org.gausscast.metrics.Estimate;
import org.gausscast.metrics.Summary;
import org.gausscast.scenario.Scenario;
import org.gausscast.testing.Fixtures;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Cases on which the method once gave tight and wrong bounds, with values that are known otherwise.
 */
@Tag("slow")
class HardCasesTest {
  @TempDir Path folder;

  private List<FailureChance> find(String keys, Reliability study) {
    return Experiment.of(Fixtures.yaml(folder, "{" + keys + "}")).run(study);
  }

  private Estimate chance(String keys, long budget) {
    return find(keys, new Reliability().withBudget(budget)).get(0).chance();
  }

  private static long held(List<FailureChance> found, double truth) {
    return found.stream()
        .map(FailureChance::chance)
        .filter(each -> each.low() <= truth && truth <= each.high())
        .count();
  }

  private void writeCompleteGraph(int nodes) {
    StringBuilder links = new StringBuilder();
    for (int a = 0; a < nodes; a++) {
      for (int b = 0; b < a; b++) {
        links.append(a).append(' ').append(b).append('\n');
      }
    }
    Fixtures.write(folder, "complete.txt", links.toString());
  }

  /** The tree has 60 messages to lose. The last two losses are too rare for the budget to see. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 1e-6, 1e-12})
  void aRareLossIsWithinTheBounds(double loss) {
    Estimate found =
        chance(
            "network: {k: 5}, faults: {node_probability: 1e-6}, links: {loss: "
                + loss
                + "}, protocols: reroot",
            Fixtures.size(50_000, 10_000_000));
    assertThat(-Math.expm1(60 * Math.log1p(-loss))).isBetween(found.low(), found.high());
  }

  /** The connected graphs on ten labelled nodes are counted in OEIS A001187. */
  @Test
  void theCompleteGraphIsEstimatedWithoutBias() {
    writeCompleteGraph(10);
    int seeds = Fixtures.size(2, 100);
    double truth = 1 - 34_496_488_594_816.0 / Math.pow(2, 45);
    List<FailureChance> found =
        find(
            "network: file:complete.txt, faults: {link_probability: 0.5}, protocols: flood, seed: 1.."
                + seeds,
            new Reliability().withPrecision(0.05));
    assertThat(held(found, truth)).isGreaterThanOrEqualTo(Math.round(0.9 * seeds));
    assertThat(found.stream().mapToDouble(each -> each.chance().value()).average().orElseThrow())
        .isCloseTo(truth, withinPercentage(Fixtures.size(4, 2)));
  }

  /** Any of 20 nodes is cut off by its 19 links, which no ladder of long steps would reach. */
  @Test
  @EnabledIfSystemProperty(named = "thorough", matches = "true")
  void aLargeCutIsFollowedDown() {
    writeCompleteGraph(20);
    Estimate found =
        chance(
            "network: file:complete.txt, faults: {link_probability: 1e-3}, protocols: flood",
            10_000_000);
    assertThat(20e-57).isBetween(found.low(), found.high());
    assertThat(found.value()).isCloseTo(20e-57, withinPercentage(50));
  }

  /**
   * Twenty cells leave each few descents. With 5 nodes and 6 links gone, a broadcast fails if one
   * of the other five nodes has lost its four links.
   */
  @Test
  void aCountThatFewDescentsReachHasWideBounds() {
    writeCompleteGraph(10);
    int seeds = Fixtures.size(10, 100);
    List<FailureChance> found =
        find(
                "network: file:complete.txt, faults: {nodes: [0, 2, 5, 9], links: [0, 3, 6, 12, 21]}, protocols: flood, seed: 1.."
                    + seeds,
                new Reliability().withBudget(10_000))
            .stream()
            .filter(
                each ->
                    each.cell().faults().nodeCount() == 5 && each.cell().faults().linkCount() == 6)
            .toList();
    // Or, in ten ways, if two have lost their six links to the other three.
    double truth = (5.0 * LongMath.binomial(41, 2) + 10) / LongMath.binomial(45, 6);
    assertThat(held(found, truth)).isGreaterThanOrEqualTo(Math.round(0.9 * seeds));
  }

  @Test
  void anUnderflowIsNotZeroAndTablesCountNoZeros() throws IOException {
    Cli result =
        Cli.onKeys(
            "reliability",
            folder,
            "network: {k: 2}, faults: {node_probability: [1e-30, 1e-100]}, protocols: flood");
    assertThat(result.out().replace('\n', ' '))
        .contains(" 1e-30 ", "9e-120", "below 1e-300")
        .doesNotContain("00000");
    Map<String, String> row = Fixtures.csv(folder.resolve("out/summary.csv")).get(1);
    assertThat(row).containsEntry("failure_rate", "").containsEntry("failure_low", "0");
    assertThat(Double.valueOf(row.get("failure_high"))).isEqualTo(1e-300);
    Cli.ok("table", folder.resolve("out"), "--out", folder.resolve("t.md"));
    assertThat(folder.resolve("t.md")).content().contains("1e-100").doesNotContain("00000");
  }

  @ParameterizedTest
  @CsvSource({"node, 0", "link, 1"})
  void whereEverythingFailsTheOneSetIsTried(String noun, double truth) {
    FailureChance found =
        find(
                "network: {k: 30}, faults: {" + noun + "_probability: 1}, protocols: flood",
                new Reliability())
            .get(0);
    assertThat(found.chance()).isEqualTo(Estimate.exactly(truth));
    assertThat(found.broadcasts()).isLessThan(20_000);
  }

  /**
   * To first order, a tree fails by any link and any node but a leaf, and a flood by the four
   * neighbours or links of one node.
   */
  @ParameterizedTest
  @CsvSource({"1e-6, 1e-6", "1e-5, 1e-8", "1e-9, 1e-6"})
  void nodesAndLinksTogetherFollowTheFormulas(double p, double q) {
    int k = Fixtures.size(3, 10);
    int n = 2 * k * (k + 1) + 1;
    List<FailureChance> found =
        find(
            "network: {k: %s}, faults: {node_probability: %s, link_probability: %s}, protocols: [baseline, flood]"
                .formatted(k, p, q),
            new Reliability().withPrecision(0.07));
    assertThat(found.get(0).chance().value())
        .isCloseTo((n - 1 - 4 * k) * p + (n - 1) * q, withinPercentage(1));
    Estimate flood = found.get(1).chance();
    double formula = (n - 4) * Math.pow(p + q, 4) + 4 * q * Math.pow(p + q, 3);
    System.out.printf(
        "flood at p = %s and q = %s: %.3f of the formula%n", p, q, flood.value() / formula);
    assertThat(flood.value()).isCloseTo(formula, withinPercentage(10));
    assertThat(formula).isBetween(flood.low(), flood.high());
  }

  /** The budget is too small to list three faults, so they are sampled. */
  @Test
  @EnabledIfSystemProperty(named = "thorough", matches = "true")
  void nodesAndLinksTogetherAgreeWithEnumeration() {
    double p = 2e-3;
    double q = 1e-4;
    double truth = 0;
    for (int nodes = 0; nodes <= 4; nodes++) {
      for (int links = 0; nodes + links <= 4 && links <= 2; links++) {
        Summary all =
            Experiment.of(
                    Scenario.builder()
                        .gaussian(3)
                        .nodeFaults(nodes)
                        .linkFaults(links)
                        .protocols("reroot")
                        .allPlacements()
                        .build())
                .run()
                .cells()
                .get(0)
                .protocol("reroot");
        truth +=
            (double) (all.trials() - all.successes())
                * Math.pow(p, nodes)
                * Math.pow(1 - p, 24 - nodes)
                * Math.pow(q, links)
                * Math.pow(1 - q, 50 - links);
      }
    }
    int seeds = 200;
    List<FailureChance> found =
        find(
            "network: {k: 3}, faults: {node_probability: %s, link_probability: %s}, protocols: reroot, seed: 1..%s"
                .formatted(p, q, seeds),
            new Reliability().withBudget(100_000));
    assertThat(found).allMatch(each -> each.exactUpTo() == 2);
    assertThat(held(found, truth)).isGreaterThanOrEqualTo(Math.round(0.9 * seeds));
    assertThat(found.stream().mapToDouble(each -> each.chance().value()).average().orElseThrow())
        .isCloseTo(truth, withinPercentage(3));
  }

  /**
   * Two nodes, of 4001, cut off a third. Four cut off any other, and are all that a short search
   * meets.
   */
  @Test
  void aSmallSetThatWasNeverMetIsWithinTheBounds() {
    StringBuilder links = new StringBuilder("4000 1000\n4000 3000\n");
    for (int node = 0; node < 4000; node++) {
      links.append("%s %s\n%1$s %s\n".formatted(node, (node + 1) % 4000, (node + 63) % 4000));
    }
    Fixtures.write(folder, "g.txt", links.toString());
    int seeds = Fixtures.size(10, 100);
    List<FailureChance> found =
        find(
            "network: file:g.txt, source: 0, faults: {node_probability: 1e-9}, protocols: flood, seed: 1.."
                + seeds,
            new Reliability().withBudget(10_000));
    assertThat(found).anyMatch(each -> each.smallest().orElseThrow().faults().size() > 2);
    assertThat(held(found, 1e-18)).isGreaterThanOrEqualTo(Math.round(0.9 * seeds));
  }

  /**
   * Nothing but the theorem rules out a failing pair among the thousands. It is not claimed where
   * messages queue.
   */
  @ParameterizedTest
  @CsvSource({"0, true", "1, false"})
  void onlyAProofLiftsTheDoubtThatSamplingLeaves(int occupancy, boolean isTight) {
    FailureChance found =
        find(
                "network: {k: 20}, links: {occupancy: "
                    + occupancy
                    + "}, faults: {node_probability: 1e-9}, protocols: reroot",
                new Reliability().withBudget(100_000))
            .get(0);
    assertThat(found.spread() <= 0.1).isEqualTo(isTight);
    assertThat(found.chance().low()).isGreaterThan(0.8 * found.chance().value());
  }
}
