package org.gausscast.traffic;

import java.util.List;
import java.util.function.DoublePredicate;
import java.util.random.RandomGenerator;
import org.gausscast.kernel.ConcurrentBroadcasts;
import org.gausscast.metrics.Measures;
import umontreal.ssj.probdist.ExponentialDist;

/**
 * A Poisson process at each of some sources, drawn as one stream that picks a source each time. It
 * goes on until the first arrival at a time that is not {@code isOpen}.
 */
record Arrivals(
    ConcurrentBroadcasts network,
    List<Integer> sources,
    double rate,
    RandomGenerator random,
    DoublePredicate isOpen,
    Action action) {
  /** What arrives. */
  interface Action {
    void at(double time, int source);
  }

  void begin(double time) {
    if (rate > 0) {
      scheduleAfter(time);
    }
  }

  private void scheduleAfter(double previous) {
    double exact = previous + ExponentialDist.inverseF(rate * sources.size(), random.nextDouble());
    double time = Measures.rounded(exact);
    network.at(
        time,
        () -> {
          if (isOpen.test(time)) {
            action.at(time, sources.get(random.nextInt(sources.size())));
            scheduleAfter(exact);
          }
        });
  }
}
