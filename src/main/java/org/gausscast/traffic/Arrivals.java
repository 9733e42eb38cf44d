package org.gausscast.traffic;

import java.util.function.DoublePredicate;
import java.util.random.RandomGenerator;
import org.gausscast.kernel.ConcurrentBroadcasts;
import org.gausscast.metrics.Measures;
import umontreal.ssj.probdist.ExponentialDist;

/** A Poisson process at each of some sources, drawn as one stream that picks a source each time. */
final class Arrivals {
  /** What arrives. */
  interface Action {
    void at(double time, int source);
  }

  private final ConcurrentBroadcasts network;
  private final int[] sources;
  private final double totalRate;
  private final RandomGenerator random;
  private final DoublePredicate isOpen;
  private final Action action;
  private double exactTime;

  private Arrivals(
      ConcurrentBroadcasts network,
      int[] sources,
      double rate,
      RandomGenerator random,
      DoublePredicate isOpen,
      Action action) {
    this.network = network;
    this.sources = sources;
    this.totalRate = rate * sources.length;
    this.random = random;
    this.isOpen = isOpen;
    this.action = action;
  }

  /** Goes on until the first arrival at a time that is not {@code isOpen}. */
  static void begin(
      ConcurrentBroadcasts network,
      int[] sources,
      double rate,
      RandomGenerator random,
      DoublePredicate isOpen,
      Action action) {
    if (rate > 0) {
      new Arrivals(network, sources, rate, random, isOpen, action).scheduleNext();
    }
  }

  private void scheduleNext() {
    exactTime += ExponentialDist.inverseF(totalRate, random.nextDouble());
    // To the six decimals that the results keep.
    double time = Math.rint(exactTime * Measures.TICKS) / Measures.TICKS;
    network.at(
        time,
        () -> {
          if (isOpen.test(time)) {
            action.at(time, sources[random.nextInt(sources.length)]);
            scheduleNext();
          }
        });
  }
}
