package org.gausscast.traffic;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.gausscast.kernel.ConcurrentBroadcasts;
import org.gausscast.metrics.TrialLoad.Steadiness;
import org.gausscast.protocol.Setting;

/**
 * Watches whether queues grow, whatever the cause. It compares the second half of a span with the
 * part from an eighth to a quarter, which is four times earlier. A steady queue is as long in both.
 * At capacity it grows with the root of the time, and so doubles, and past capacity it grows in
 * proportion.
 */
final class QueueGrowth {
  private static final int SAMPLES = 64;

  /** No queue can grow without bound unless it is busy all the time, give or take chance. */
  private static final double LEAST_BUSY = 0.95;

  private final double serviceTime;

  /** About the wait that chance alone brings to a queue that is just full. */
  final double chance;

  private final double[] longest = new double[SAMPLES];

  /**
   * The mean wait at as many queues as a broadcast meets in a row. An overload that is spread over
   * them all shows in no single one.
   */
  private final double[] alongPath = new double[SAMPLES];

  /**
   * The longest wait outside a router. Buffers that are full push a jam back to there, long before
   * any link is.
   */
  private final double[] outside = new double[SAMPLES];

  /**
   * The root of the sum of their squares. It follows one that grows, and is far steadier than the
   * longest where many are alike.
   */
  private final double[] allOutside = new double[SAMPLES];

  /**
   * Samples a network for {@code span} steps from the time {@code start}, and shows {@code watcher}
   * each longest wait as a multiple of what chance brings.
   */
  QueueGrowth(
      ConcurrentBroadcasts network,
      Setting setting,
      double start,
      double span,
      DoubleConsumer watcher) {
    serviceTime = setting.links().serviceTime();
    chance = Math.sqrt(serviceTime * span);
    int hops = setting.topology().tree(0).height();
    for (int i = SAMPLES / 8; i < SAMPLES && serviceTime > 0; i++) {
      int at = i;
      network.at(
          start + span * (i + 0.5) / SAMPLES,
          () -> {
            for (DoubleSummaryStatistics waits : network.waits()) {
              longest[at] = Math.max(longest[at], waits.getMax());
              alongPath[at] = Math.max(alongPath[at], hops * waits.getAverage());
            }
            for (double wait : network.waitsOutside()) {
              outside[at] = Math.max(outside[at], wait);
              allOutside[at] = Math.sqrt(allOutside[at] * allOutside[at] + wait * wait);
            }
            watcher.accept(Math.max(longest[at], outside[at]) / chance);
          });
    }
  }

  private static double late(double[] waits) {
    return Arrays.stream(waits, SAMPLES / 2, SAMPLES).average().orElseThrow();
  }

  /** A wait of one message is no queue. */
  private boolean hasDoubled(double[] waits) {
    return late(waits)
        > 2 * Arrays.stream(waits, SAMPLES / 8, SAMPLES / 4).average().orElseThrow() + serviceTime;
  }

  /**
   * Whether the longest queue has grown faster than it would at capacity. There it is as likely as
   * not.
   */
  boolean isPastCapacity() {
    return hasDoubled(longest) || (hasDoubled(allOutside) && late(outside) > chance);
  }

  /**
   * One trial's verdict, which must allow for chance. {@code busiest} is the load on the busiest
   * link or port in a window of {@code duration}.
   */
  Steadiness verdict(double busiest, double duration) {
    double blur = Math.sqrt(serviceTime / duration);
    // A batch or a fault can leave an early queue that hides the growth.
    boolean isSwamped = busiest > 1 + 6 * blur;
    for (double[] waits : List.of(longest, alongPath)) {
      if (late(waits) > 2 * chance && (isSwamped || (hasDoubled(waits) && busiest >= LEAST_BUSY))) {
        return Steadiness.SATURATED;
      }
    }
    if (late(outside) > 2 * chance && hasDoubled(allOutside)) {
      return Steadiness.SATURATED;
    }
    return late(outside) > chance / 2 || (serviceTime > 0 && busiest > 1 - 2 * blur)
        ? Steadiness.UNDECIDED
        : Steadiness.STEADY;
  }
}
