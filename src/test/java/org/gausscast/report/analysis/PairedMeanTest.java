package org.gausscast.report.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.gausscast.metrics.Estimate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PairedMeanTest {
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
    Map<Long, Double> quantiles = new HashMap<>();
    int held = 0;
    for (int run = 0; run < 1000; run++) {
      PairedMean mean = new PairedMean(quantiles);
      random
          .doubles(trials)
          .forEach(draw -> mean.add(draw < better ? size : draw < better + worse ? -1 : 0, 1));
      Estimate estimate = mean.bounded(size);
      held +=
          estimate.low() <= better * size - worse && better * size - worse <= estimate.high()
              ? 1
              : 0;
    }
    assertThat(held).isGreaterThanOrEqualTo(930);
  }
}
