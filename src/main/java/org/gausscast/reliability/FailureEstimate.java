package org.gausscast.reliability;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.gausscast.metrics.Estimate;

/**
 * One cell's chance of failure: the sum over the counts of each one's chance and its share of
 * failing sets.
 */
final class FailureEstimate {
  /** No failure in n tries leaves a chance of up to this over n, at 97.5%. */
  private static final double UNSEEN = 3.7;

  /** Interpolated shares are trusted to this. */
  private static final double INTERPOLATION = 0.01;

  /** A search stops when its bounds are narrow, which they may be by luck. */
  private static final double STOPPING = 1.05;

  final FaultCount count;
  final int top;
  private final double[] chances;

  /** The chance of more faults than {@code top}, summed up to each count. */
  private final double[] above;

  // The plain samples of those counts.
  private long tried;
  private long failed;

  /** Splitting covers the counts up to {@code top}. */
  FailureEstimate(FaultCount count, int top) {
    this.count = count;
    this.top = top;
    chances = count.chances();
    above = Arrays.copyOfRange(chances, Math.min(chances.length, top + 1), chances.length);
    for (int i = 1; i < above.length; i++) {
      above[i] += above[i - 1];
    }
  }

  double chanceAbove() {
    return above.length == 0 ? 0 : above[above.length - 1];
  }

  /** A count above the top, with its own chance. */
  int drawAbove(RandomGenerator random) {
    double at = random.nextDouble() * chanceAbove();
    int found = Arrays.binarySearch(above, at);
    return top + 1 + Math.min(above.length - 1, found < 0 ? ~found : found);
  }

  void addSamples(long samples, long failures) {
    tried += samples;
    failed += failures;
  }

  /** The part of the sum that these shares give, for the counts from 0 up to the top. */
  double sum(double[] shares) {
    double sum = 0;
    for (int faults = 0; faults <= Math.min(top, chances.length - 1); faults++) {
      sum += chances[faults] * shares[faults];
    }
    return sum;
  }

  /** The doubt that the counts above the top leave. */
  double marginAbove() {
    double share = (failed + 2.0) / (tried + 4.0);
    return chanceAbove()
        * (tried == 0
            ? 1
            : 1.96 * Math.sqrt(share * (1 - share) / (tried + 4.0))
                + (failed == 0 || failed == tried ? 1.0 / tried : 0));
  }

  /** With no value if no failure was found, and some set is untried. */
  Estimate estimate(FailingShares shares) {
    double value = sum(shares.means()) + (tried == 0 ? 0 : chanceAbove() * failed / tried);
    if (value == 0) {
      double high = sum(shares.ceilings(UNSEEN)) + chanceAbove() * Math.min(1, UNSEEN / tried);
      return new Estimate(high == 0 ? 0 : Double.NaN, 0, high);
    }
    double margin =
        STOPPING * Math.hypot(shares.margin(this::sum), marginAbove())
            + INTERPOLATION * sum(shares.interpolated());
    // The estimates are skewed upwards, so the bounds are even on a log scale.
    return new Estimate(
        Math.min(1, value), value / (1 + margin / value), Math.min(1, value + margin));
  }
}
