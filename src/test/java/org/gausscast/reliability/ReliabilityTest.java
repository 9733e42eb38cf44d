package org.gausscast.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.Lists;
import com.google.common.math.BigIntegerMath;
import com.google.common.math.LongMath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gausscast.cli.Cli;
import org.gausscast.experiment.Experiment;
import org.gausscast.experiment.TrialRunner;
import org.gausscast.metrics.Estimate;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.results.CellResult;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Scenario;
import org.gausscast.testing.Fixtures;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Splitting against exact values, which come from listing every set. */
class ReliabilityTest {
  private static final List<Double> PROBABILITIES = List.of(1e-9, 1e-3, 0.1);

  @TempDir Path folder;

  private Scenario scenario(String keys) {
    // No three faults cut a thick ring, but five more nodes hang from its far side by three links.
    for (int ring : List.of(36, 80)) {
      StringBuilder links = new StringBuilder();
      for (int node = 0; node < ring; node++) {
        links.append("%s %s\n%1$s %s\n".formatted(node, (node + 1) % ring, (node + 2) % ring));
      }
      for (int a = 0; a < 5; a++) {
        links.append(a < 3 ? (ring / 2 + 3 * a) + " " + (ring + a) + "\n" : "");
        for (int b = 0; b < a; b++) {
          links.append(ring + a).append(' ').append(ring + b).append('\n');
        }
      }
      Fixtures.write(folder, "cut" + ring + ".txt", links.toString());
    }
    return Fixtures.yaml(folder, "{" + keys + "}");
  }

  private static List<FailureChance> find(Scenario scenario, long budget) {
    return Experiment.of(scenario).run(new Reliability().withBudget(budget));
  }

  private Cli command(String keys, Object... flags) {
    return Cli.onKeys("reliability", folder, keys, flags);
  }

  /**
   * The failing sets of each size while they can be listed, and beyond that a large plain sample of
   * them.
   */
  private double[] failingShares(String keys, String noun, int elements) {
    double[] shares =
        new double
            [Math.min(elements, (int) (0.1 * elements + 4.5 * Math.sqrt(0.09 * elements)) + 3) + 1];
    for (int count = 0; count < shares.length; count++) {
      String trials =
          LongMath.binomial(elements, count) <= Fixtures.size(100_000, 9_000_000)
              ? "all"
              : "" + Fixtures.size(20_000, 1_000_000);
      shares[count] =
          1
              - Experiment.of(
                      scenario(
                          "%s, trials: %s, faults: {%ss: %s}".formatted(keys, trials, noun, count)))
                  .run()
                  .cells()
                  .get(0)
                  .protocols()
                  .values()
                  .iterator()
                  .next()
                  .success()
                  .value();
    }
    return shares;
  }

  static Stream<String> cases() {
    return Stream.of(
            "link|network: file:cut36.txt, source: 0, protocols: flood",
            "node|network: file:cut80.txt, source: 0, protocols: flood",
            "node|network: mesh:8x8, source: [3, 3], protocols: flood",
            "link|network: mesh:5x5, protocols: flood",
            "node|network: ej:3, protocols: flood",
            "link|network: ej:2, protocols: reroot",
            "node|network: gaussian:5, protocols: baseline",
            "node|network: gaussian:5, protocols: reroot",
            "node|network: gaussian:5, protocols: independent-trees",
            "node|network: gaussian:5, protocols: flood",
            "link|network: gaussian:3, protocols: flood")
        .limit(Fixtures.size(1, 99));
  }

  @ParameterizedTest
  @MethodSource("cases")
  @Tag("slow")
  void theBoundsHoldTheExactValueAndTheEstimatesCentreOnIt(String text) {
    String noun = text.substring(0, 4);
    String keys = text.substring(5);
    int elements =
        FaultSets.elements(scenario(keys + ", faults: {" + noun + "s: 1}").cells().get(0)).total();
    double[] shares = failingShares(keys, noun, elements);
    int seeds = Fixtures.size(10, 100);
    List<FailureChance> found =
        find(
            scenario(
                "%s, seed: 1..%s, faults: {%s_probability: %s}"
                    .formatted(keys, seeds, noun, PROBABILITIES)),
            10_000_000);
    // The quick oracle has too few samples for the middle probability.
    for (int i = 0; i < PROBABILITIES.size(); i += Fixtures.size(2, 1)) {
      double p = PROBABILITIES.get(i);
      double exact =
          IntStream.range(0, shares.length)
              .mapToDouble(
                  count ->
                      BigIntegerMath.binomial(elements, count).doubleValue()
                          * Math.pow(p, count)
                          * Math.pow(1 - p, elements - count)
                          * shares[count])
              .sum();
      // The oracle's own samples, and the counts that it leaves out, are good to this.
      double doubt = p < 1e-3 ? 1e-5 : 2e-3;
      List<Estimate> estimates =
          Lists.transform(found.subList(i * seeds, (i + 1) * seeds), FailureChance::chance);
      long held =
          estimates.stream()
              .filter(
                  each -> each.low() <= exact * (1 + doubt) && exact * (1 - doubt) <= each.high())
              .count();
      double mean = estimates.stream().mapToDouble(Estimate::value).average().orElseThrow();
      System.out.printf(
          "%s at %s: held for %s of %s seeds; mean %.3f of exact; listed up to %s%n",
          text, p, held, seeds, mean / exact, found.get(0).exactUpTo());
      assertThat(held).isGreaterThanOrEqualTo(Fixtures.size(8, 90));
      assertThat(mean).isCloseTo(exact, withinPercentage(Fixtures.size(10, 3)));
    }
  }

  /** The counts of sets are from enumeration. With no weights, splitting gives 42 for 57. */
  @ParameterizedTest
  @CsvSource({
    "5, flood, 4, 57",
    "5, flood, 5, 3136",
    "5, independent-trees, 4, 15120",
    "5, reroot, 3, 4408",
    "2, flood, 4, 9",
    "2, flood, 6, 182"
  })
  @Tag("slow")
  void aDescentIsUnbiased(int k, String protocol, int faults, long failing) {
    Cell cell =
        scenario("network: {k: %s}, faults: {nodes: 1}, protocols: %s".formatted(k, protocol))
            .cells()
            .get(0);
    Splitting splitting =
        new Splitting(new FaultSets(cell, new TrialRunner(cell)), 1024, new Random(1));
    List<Counts> counts =
        Stream.of(18, 14, 11, 8, 6, 5, 4, 3)
            .filter(count -> count >= faults && count < cell.topology().nodes() - 2)
            .map(count -> new Counts(count, 0))
            .toList();
    double share =
        DoubleStream.generate(() -> splitting.descend(counts, List.of()).share(counts.size() - 1))
            .limit(protocol.equals("reroot") ? Fixtures.size(4, 25) : 25)
            .average()
            .orElseThrow();
    assertThat(share * (double) LongMath.binomial(cell.topology().nodes() - 1, faults))
        .isCloseTo((double) failing, withinPercentage(8));
  }

  @Test
  void floodFailsWhenFourNodesCutOneOff() {
    int k = Fixtures.size(6, 25);
    FailureChance found =
        find(
                scenario(
                    "network: {k: " + k + "}, faults: {node_probability: 1e-9}, protocols: flood"),
                10_000_000)
            .get(0);
    assertThat(found.chance().value())
        .isCloseTo((2 * k * (k + 1) - 3) * 1e-36, withinPercentage(10));
    assertThat(found.smallest().orElseThrow().faults().size()).isEqualTo(4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "network: mesh:4x3, source: random, faults: {nodes: [1, 3, 9]}, protocols: [flood, reroot]",
        "network: gaussian:2, faults: {link_probability: [0.05, 0.6]}, links: {loss: 0.02}, detection: reported, protocols: repair",
        "network: gaussian:2, faults: {node_probability: [0.3, 0.9]}, protocols: [flood, multi-root]"
      })
  void itAgreesWithPlainTrials(String keys) {
    Scenario scenario = scenario("trials: " + Fixtures.size(6000, 20_000) + ", " + keys);
    List<CellResult> plain = Experiment.of(scenario).run().cells();
    for (FailureChance found : find(scenario, Fixtures.size(20_000, 200_000))) {
      Estimate seen =
          plain
              .get(found.cell().index())
              .estimate(MeasureCatalogue.FAILURE, found.protocol().name());
      assertThat(found.chance().low()).isLessThanOrEqualTo(seen.high());
      assertThat(found.chance().high()).isGreaterThanOrEqualTo(seen.low());
    }
  }

  @Test
  void theScenariosPrecisionIsTheGoalUnlessTheFlagGivesOne() {
    String keys =
        "network: {k: 3}, faults: {node_probability: 0.01}, protocols: flood, precision: {failure: 4%, steps: 1}";
    Cli own = command(keys);
    assertThat(own.out()).contains("within 4%");
    assertThat(own.err()).contains("scenario's precision.steps plays no part");
    Cli flagged = command(keys, "--precision", "20%");
    assertThat(flagged.out()).contains("within 20%");
    assertThat(flagged.err()).contains("scenario's precision plays no part");
  }

  @Test
  void theThreadsChangeNoByteAndTheFewestFaultsReplay() throws IOException {
    String keys =
        "network: {k: 4}, faults: {node_probability: {from: 1e-6, to: 0.01, factor: 100}}, protocols: [reroot, flood]";
    String out = command(keys, "--threads", 1).out();
    String first = Files.readString(folder.resolve("out/summary.csv"));
    assertThat(command(keys, "--threads", 3).out())
        .isEqualTo(out)
        .contains("reroot: the bounds are within 10%", "cell-0-flood.yaml");
    assertThat(folder.resolve("out/summary.csv"))
        .hasContent(first)
        .content()
        .contains("protocol,failure_rate,failure_low,failure_high,fewest_faults,exact_up_to\n");
    Cli.ok("run", folder.resolve("out/cell-0-flood.yaml"), "--out", folder.resolve("again"));
    assertThat(Fixtures.csv(folder.resolve("again/trials.csv")).get(1))
        .containsEntry("success", "false")
        .containsEntry("healthy", "37");
    Cli.ok("plot", folder.resolve("out"), "--out", folder.resolve("f.tex"));
    assertThat(folder.resolve("f.tex")).content().contains("xmode=log", "ymode=log", "{1e-6}");
    Cli.ok("table", folder.resolve("out"), "--out", folder.resolve("t.md"));
    assertThat(folder.resolve("t.md")).content().contains("Fewest faults found", "e-23");
  }

  @Test
  void withNoFailureFoundThereIsOnlyAnUpperBoundUnlessEverySetWasTried() throws IOException {
    assertThat(
            command(
                    "network: {k: 12}, faults: {nodes: [1, 3]}, protocols: flood",
                    "--budget",
                    40_000)
                .out()
                .replace('\n', ' '))
        .contains("the budget was spent", "cell 1 are not within 10%", "only an upper bound");
    List<Map<String, String>> rows = Fixtures.csv(folder.resolve("out/summary.csv"));
    assertThat(rows.get(0))
        .containsEntry("failure_rate", "0")
        .containsEntry("failure_high", "0")
        .containsEntry("exact_up_to", "1");
    assertThat(rows.get(1)).containsEntry("failure_rate", "");
    assertThat(Double.valueOf(rows.get(1).get("failure_high"))).isStrictlyBetween(0.0, 1e-3);
    Cli.ok("plot", folder.resolve("out"), "--out", folder.resolve("f.svg"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "traffic: {load: 0.1}|traffic: 'reliability' cannot handle",
        "faults: {nodes: 2, time: 1}|faults.time: ",
        "faults: {nodes: 2, mode: critical}|faults.mode: ",
        "faults: {fixed: [{node: 1}]}|faults.fixed: ",
        "faults: {node_probability: {from: 0, to: 1, factor: 2}}|must start above 0"
      })
  void whatItCannotHandleIsRefusedWithTheReason(String keys, String message) {
    Cli refused = command("network: {k: 3}, " + keys);
    assertThat(refused.exit() + refused.err()).startsWith("2").contains("s.yaml:1:", message);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void aRunThatSeesNoFailurePointsHere() {
    assertThat(
            Cli.ok(
                    "run",
                    Fixtures.write(
                        folder,
                        "s.yaml",
                        "{trials: 50, network: {k: 3}, faults: {link_probability: 1e-4}}"),
                    "--out",
                    folder.resolve("out"))
                .out()
                .replace('\n', ' '))
        .contains("'gausscast reliability'");
  }
}
