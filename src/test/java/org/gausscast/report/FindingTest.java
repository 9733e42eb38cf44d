package org.gausscast.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.gausscast.experiment.Experiment;
import org.gausscast.results.Results;
import org.gausscast.testing.Fixtures;
import org.gausscast.text.Decimals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FindingTest {
  @TempDir Path folder;

  private Results run(String yaml) {
    return Experiment.of(Fixtures.yaml(folder, yaml)).run();
  }

  @Test
  void neverPraisesASavingThatCostCoverage() {
    assertThat(
            Finding.of(
                run("{trials: 20000, network: {k: 10}, faults: {nodes: 1}, links: {loss: 0.02}}")))
        .startsWith("reroot reached")
        .contains("But it reached")
        .doesNotContain("times the");
  }

  @Test
  void namesNoWinnerWhileTheIntervalsOverlap() {
    Results results =
        run(
            "{network: {k: 10}, faults: {nodes: 1}, links: {loss: 0.001}, protocols: [reroot, repair]}");
    assertThat(results.cells().get(0).protocol("repair").successes())
        .isNotEqualTo(results.cells().get(0).protocol("reroot").successes());
    assertThat(Finding.of(results)).startsWith("These trials cannot tell").doesNotContain("fewest");
    assertThat(
            Finding.of(
                run(
                    "{trials: 3, network: {k: 9}, links: {delay: {distribution: exponential, mean: 1}}, protocols: [baseline, repair]}")))
        .endsWith("These trials do not rank their steps or messages.");
  }

  @Test
  void theLargestNetworkDoesNotDecideARatio() {
    Results results =
        run(
            "{trials: all, network: {k: [2, 30]}, faults: {nodes: 1}, protocols: [baseline, reroot]}");
    double[] ratios =
        results.cells().stream()
            .mapToDouble(
                cell ->
                    cell.protocol("reroot").messages().value()
                        / cell.protocol("baseline").messages().value())
            .toArray();
    assertThat(ratios[0] - ratios[1]).isGreaterThan(0.1);
    assertThat(Finding.of(results))
        .contains(Decimals.fixed(Math.sqrt(ratios[0] * ratios[1]), 2) + " times the messages");
  }
}
