package org.gausscast.crosscheck;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.gausscast.experiment.Engine;
import org.gausscast.experiment.Experiment;
import org.gausscast.experiment.TrialResult;
import org.gausscast.metrics.Estimate;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.reliability.FailureChance;
import org.gausscast.reliability.Reliability;
import org.gausscast.results.CellResult;
import org.gausscast.scenario.Scenario;
import org.gausscast.testing.DrawnScenario;
import org.gausscast.testing.DrawnScenario.Accepted;
import org.gausscast.testing.Fixtures;
import org.gausscast.worst.WorstCase;
import org.gausscast.worst.WorstSearch;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The studies of lone broadcasts against plain trials. */
class SearchesAgreeWithTrialsTest {
  @TempDir Path folder;

  /** The budget is small, so that even a small network is sampled and not listed. */
  @Test
  @Tag("slow")
  void reliabilityAgreesWithRun() {
    Coverage coverage = new Coverage();
    for (long seed : Seeds.of(6, 100)) {
      Reliability study =
          new Reliability().withBudget(seed % 2 == 0 ? 10_000 : 40_000).withPrecision(0.15);
      Accepted<List<FailureChance>> found =
          DrawnScenario.of(seed, 12 + (int) (seed % 29), folder)
              .untilAccepted(scenario -> Experiment.of(scenario).run(study));
      CellResult plain =
          Experiment.of(found.scenario().without("precision").with("trials", 40_000).load())
              .run()
              .cells()
              .get(0);
      for (FailureChance row : found.result()) {
        Estimate seen = plain.estimate(MeasureCatalogue.FAILURE, row.protocol().name());
        Estimate own = row.chance();
        // Where the trials are the tighter by far, their value is the truth. Elsewhere they err
        // too, and the doubt is widened so that an exact value is not blamed for their 5%.
        double doubt =
            own.high() - own.low() > 4 * (seen.high() - seen.low()) && seen.value() > 0
                ? 0
                : own.high() - own.low() < (seen.high() - seen.low()) / 4 ? 2.5 : 0.5;
        coverage.add(
            own,
            seen.value() - doubt * (seen.value() - seen.low()),
            seen.value() + doubt * (seen.high() - seen.value()),
            seed + " " + row.protocol().name() + " " + found.scenario());
      }
    }
    coverage.check("reliability");
  }

  @Test
  void worstAgreesWithEveryPlacement() {
    for (long seed : Seeds.of(10)) {
      DrawnScenario drawn =
          DrawnScenario.of(seed, 6 + (int) (seed % 5), folder).without("precision");
      // Blocks cannot be listed.
      drawn = drawn.toString().contains("block") ? drawn.without("faults.mode") : drawn;
      DrawnScenario fromOneSource =
          drawn.keys.get("source").getAsString().equals("random")
              ? drawn.without("source", "faults.fixed")
              : drawn;
      Accepted<List<WorstCase>> found =
          fromOneSource.untilAccepted(
              scenario -> Experiment.of(scenario).run(new WorstSearch(3000)));
      Scenario all = found.scenario().with("trials", "all").load();
      if (all.trials() <= 100_000) {
        CellResult listed = Experiment.of(all).run().cells().get(0);
        List<TrialResult> rows = Fixtures.rows(all, Engine.AUTO);
        for (WorstCase worst : found.result()) {
          int least = listed.protocol(worst.protocol().name()).reachMin();
          String what = seed + " " + found.scenario();
          assertThat(worst.exhaustive()).as(what).isEqualTo(all.trials() <= 3000);
          assertThat(worst.measures().reach()).as(what).isGreaterThanOrEqualTo(least);
          if (worst.exhaustive()) {
            double steps =
                rows.stream()
                    .filter(
                        row ->
                            row.protocol().equals(worst.protocol().name())
                                && row.measures().reach() == least)
                    .mapToDouble(row -> row.measures().steps())
                    .max()
                    .orElseThrow();
            assertThat(List.of(worst.measures().reach(), worst.measures().steps()))
                .as(what)
                .isEqualTo(List.of(least, steps));
          }
        }
      }
    }
  }
}
