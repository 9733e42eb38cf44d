package org.gausscast.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Lists;
import java.util.List;
import org.gausscast.metrics.Summary;
import org.gausscast.scenario.Scenario;
import org.gausscast.scenario.ScenarioBuilder;
import org.gausscast.testing.Fixtures;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The bounds on reach, against means that enumeration gives exactly. */
class IntervalsTest {
  private static final int SEEDS = 400;

  @ParameterizedTest
  @CsvSource({"200, 1, baseline", "10, 2, baseline", "6, 3, reroot"})
  @Tag("slow")
  void holdASkewedMeanAndStayWithinItsLimits(int k, int faults, String protocol) {
    ScenarioBuilder builder = Scenario.builder().gaussian(k).nodeFaults(faults).protocols(protocol);
    double truth =
        Experiment.of(builder.allPlacements().build())
            .run()
            .cells()
            .get(0)
            .protocol(protocol)
            .reach()
            .value();
    double healthy = 2.0 * k * k + 2 * k + 1 - faults;
    for (int trials : Fixtures.THOROUGH ? List.of(10, 100, 1000) : List.of(10, 100)) {
      List<Summary> samples =
          Lists.transform(
              Experiment.of(builder.trials(trials).set("seed", "1.." + SEEDS).build())
                  .run()
                  .cells(),
              cell -> cell.protocol(protocol));
      long held =
          samples.stream()
              .filter(s -> s.reach().low() <= truth && truth <= s.reach().high())
              .count();
      System.out.println(
          protocol + ", k = " + k + ", " + trials + " trials: " + held + " of " + SEEDS + " hold");
      assertThat(held).isGreaterThanOrEqualTo(SEEDS * 93 / 100);
      assertThat(samples)
          .allSatisfy(
              sample -> {
                assertThat(sample.reach().low())
                    .isBetween(1.0, sample.reach().value())
                    .isLessThan(sample.reach().high());
                assertThat(sample.reach().high()).isBetween(sample.reach().value(), healthy);
                assertThat(sample.coverage().low())
                    .isCloseTo(sample.reach().low() / healthy, within(1e-12));
              });
    }
  }
}
