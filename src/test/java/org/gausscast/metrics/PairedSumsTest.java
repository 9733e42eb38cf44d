package org.gausscast.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PairedSumsTest {
  private static Measures reaching(int nodes) {
    return new Measures(0, 1000, nodes, 0, 0, 1, 0, 0, 0, 0);
  }

  /** One protocol is better by {@code size} with one chance, and worse by 1 with another. */
  @ParameterizedTest
  @CsvSource({
    "10, 0.3, 0.1, 1",
    "100, 0.02, 0, 1",
    "1000, 0.002, 0.001, 1",
    "30, 0.97, 0, 1",
    "100, 0.01, 0.3, 300",
    "1000, 0.003, 0.5, 300"
  })
  void theBoundsHoldRareAndLargeDifferences(int trials, double better, double worse, int size) {
    Random random = new Random(1);
    double quantile = Estimate.student(trials);
    int held = 0;
    for (int run = 0; run < 1000; run++) {
      PairedSums sums = new PairedSums(new NamedSums(), "paired");
      for (double draw : random.doubles(trials).toArray()) {
        int difference = draw < better ? size : draw < better + worse ? -1 : 0;
        sums.add(reaching(2 + difference), reaching(2));
        sums.endTrial();
      }
      Estimate estimate =
          sums.estimates(size + 1, false, unused -> quantile).get(MeasureCatalogue.REACH);
      held +=
          estimate.low() <= better * size - worse && better * size - worse <= estimate.high()
              ? 1
              : 0;
    }
    assertThat(held).isGreaterThanOrEqualTo(930);
  }

  @Test
  void independentBroadcastsCountAsTrialsOfTheirOwn() {
    Random random = new Random(1);
    PairedSums grouped = new PairedSums(new NamedSums(), "paired");
    PairedSums single = new PairedSums(new NamedSums(), "paired");
    for (int broadcast = 0; broadcast < 900; broadcast++) {
      Measures own = reaching(1 + random.nextInt(9));
      grouped.add(own, reaching(6));
      single.add(own, reaching(6));
      single.endTrial();
      if (broadcast % 300 == 299) {
        grouped.endTrial();
      }
    }
    assertThat(grouped.estimates(10, true, Estimate::student).get(MeasureCatalogue.REACH).low())
        .isCloseTo(
            single.estimates(10, false, Estimate::student).get(MeasureCatalogue.REACH).low(),
            within(1e-9));
  }
}
