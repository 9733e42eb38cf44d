package org.gausscast.traffic;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.gausscast.kernel.ConcurrentBroadcasts;
import org.gausscast.metrics.TrialLoad.Steadiness;

/**
 * Watches whether the longest queue grows, whatever the cause. It compares the second half of a
 * span with the part from an eighth to a quarter, which is four times earlier. A steady queue is as
 * long in both. At capacity it grows with the root of the time, and so doubles, and past capacity
 * it grows in proportion.
 */
final class QueueGrowth {
  private static final int SAMPLES = 64;

  /** No queue can grow without bound unless it is busy all the time, give or take chance. */
  private static final double LEAST_BUSY = 0.95;

  private final double serviceTime;

  /** About the wait that chance alone brings to a queue that is just full. */
  private final double chance;

  private final double[] waits = new double[SAMPLES];

  /**
   * Samples a network's longest wait for {@code span} steps from the time {@code start}, and shows
   * {@code watcher} each as a multiple of what chance brings.
   */
  QueueGrowth(
      ConcurrentBroadcasts network,
      double start,
      double span,
      double serviceTime,
      DoubleConsumer watcher) {
    this.serviceTime = serviceTime;
    chance = Math.sqrt(serviceTime * span);
    for (int i = SAMPLES / 8; i < SAMPLES && serviceTime > 0; i++) {
      int sample = i;
      network.at(
          start + span * (i + 0.5) / SAMPLES,
          () -> {
            waits[sample] = network.longestWait();
            watcher.accept(waits[sample] / chance);
          });
    }
  }

  private double mean(int from, int to) {
    return Arrays.stream(waits, from, to).average().orElseThrow();
  }

  private double late() {
    return mean(SAMPLES / 2, SAMPLES);
  }

  /** Whether it has grown faster than it would at capacity. A wait of one message is no queue. */
  boolean hasDoubled() {
    return late() > 2 * mean(SAMPLES / 8, SAMPLES / 4) + serviceTime;
  }

  /** {@code busiest} is the load on the busiest link or port in a window of {@code duration}. */
  Steadiness verdict(double busiest, double duration) {
    double blur = Math.sqrt(serviceTime / duration);
    if (Boolean.getBoolean("features")) {
      System.out.println(
          "F "
              + mean(8, 16) / chance
              + " "
              + late() / chance
              + " "
              + busiest
              + " "
              + blur
              + " "
              + serviceTime / chance);
    }
    // A batch or a fault can leave an early queue that hides the growth.
    boolean isSwamped = busiest > 1 + 6 * blur;
    if (late() > 2 * chance && (isSwamped || (hasDoubled() && busiest >= LEAST_BUSY))) {
      return Steadiness.SATURATED;
    }
    return serviceTime > 0 && busiest > 1 - 2 * blur ? Steadiness.UNDECIDED : Steadiness.STEADY;
  }
}
