package org.gausscast.experiment.capacity;

import com.google.common.math.Stats;
import com.google.common.math.StatsAccumulator;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gausscast.metrics.Estimate;

/** Independent runs at one amount of traffic, and how full they find the busiest link or port. */
final class Probe {
  final double amount;
  private final List<LoadedRun.Result> runs = new ArrayList<>();

  Probe(double amount) {
    this.amount = amount;
  }

  void add(List<LoadedRun.Result> more) {
    runs.addAll(more);
  }

  int runs() {
    return runs.size();
  }

  /** Half the width of Student's interval for the mean of two or more values. */
  static double margin(Stats values) {
    return Estimate.student(values.count())
        * values.sampleStandardDeviation()
        / Math.sqrt((double) values.count());
  }

  double meanLoad(int queue) {
    return Stats.meanOf(runs.stream().mapToDouble(run -> run.loads()[queue]).toArray());
  }

  boolean isSaturated() {
    return 2 * runs.stream().filter(LoadedRun.Result::saturated).count() > runs.size();
  }

  /**
   * The busiest of many queues is high by luck. So each run measures the queue that is busiest in
   * the others, which luck does not raise; the busiest of all only gives the upper bound.
   */
  Estimate busiest() {
    int count = runs.size();
    double[] sums = new double[runs.get(0).loads().length];
    runs.forEach(run -> Arrays.setAll(sums, queue -> sums[queue] + run.loads()[queue]));
    StatsAccumulator measured = new StatsAccumulator();
    for (LoadedRun.Result run : runs) {
      int chosen = 0;
      for (int queue = 1; queue < sums.length; queue++) {
        chosen =
            sums[queue] - run.loads()[queue] > sums[chosen] - run.loads()[chosen] ? queue : chosen;
      }
      measured.add(run.loads()[chosen]);
    }
    double margin = margin(measured.snapshot());
    return new Estimate(
        measured.mean(),
        measured.mean() - margin,
        Math.max(measured.mean(), Doubles.max(sums) / count) + margin);
  }
}
