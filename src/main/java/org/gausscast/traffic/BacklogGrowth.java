package org.gausscast.traffic;

import org.gausscast.metrics.TrialLoad.Steadiness;

/**
 * Tells whether a trial's backlog grows. The backlog at a time is how much longer it takes to
 * finish all that had started by then. That adds up the waits along the slowest path, so it also
 * sees an overload that is spread thinly over many links in a row, which no single queue shows.
 */
final class BacklogGrowth {
  /** The margin, in standard deviations of the work that chance alone brings to a full queue. */
  private static final double DEVIATIONS = 3;

  /** No queue can grow without bound unless it is busy all the time, give or take chance. */
  private static final double LEAST_BUSY = 0.95;

  private final double early;
  private final double late;
  private double earlyFinish;
  private double lateFinish;

  /** It compares the window's end with its start, or with a later time if the warm-up is short. */
  BacklogGrowth(Traffic traffic) {
    late = traffic.warmUp() + traffic.duration();
    early = traffic.isBatch() ? traffic.warmUp() : Math.max(traffic.warmUp(), late / 6);
    earlyFinish = early;
    lateFinish = late;
  }

  /** A broadcast or a packet that began at {@code start} is still under way at {@code time}. */
  void underWay(double start, double time) {
    if (start < late && time > lateFinish) {
      lateFinish = time;
    }
    if (start <= early && time > earlyFinish) {
      earlyFinish = time;
    }
  }

  /** {@code busiest} is the load on the busiest link or port. */
  Steadiness verdict(double serviceTime, double busiest) {
    double chance = DEVIATIONS * Math.sqrt(serviceTime * late);
    double blur = Math.sqrt(serviceTime / (late - early));
    double backlog = lateFinish - late;
    // Far past capacity even the early traffic waits for the final drain, which hides the growth.
    boolean isSwamped = busiest > 1 + 2 * DEVIATIONS * blur && backlog > chance;
    if (isSwamped || (busiest >= LEAST_BUSY && backlog - (earlyFinish - early) > chance)) {
      return Steadiness.SATURATED;
    }
    return serviceTime > 0 && busiest > 1 - 2 * blur ? Steadiness.UNDECIDED : Steadiness.STEADY;
  }
}
