package org.gausscast.experiment.bitparallel;

import java.util.Arrays;
import org.gausscast.kernel.TimeLaw;

/** The time after each number of hops, added up and rounded hop by hop as the kernel does. */
final class HopTimes {
  private final double delay;
  private double[] times = {0};

  HopTimes(double delay) {
    this.delay = delay;
  }

  double after(int hops) {
    if (hops >= times.length) {
      int known = times.length;
      times = Arrays.copyOf(times, hops + hops / 2 + 1);
      for (int i = known; i < times.length; i++) {
        times[i] = TimeLaw.later(times[i - 1], delay);
      }
    }
    return times[hops];
  }
}
