package org.gausscast.metrics;

/**
 * The values of one measure over some broadcasts. Under traffic those of one trial are not
 * independent, so it also keeps each trial's mean, and the bounds come from those.
 */
final class Sample {
  final Moments values;
  final Moments trialMeans;

  private double sumInTrial;
  private long countInTrial;

  Sample(NamedSums sums, String name, double parts, double partsOfMeans) {
    values = sums.moments(name, parts);
    trialMeans = sums.moments(name + ".trial_means", partsOfMeans);
  }

  void add(double value) {
    values.add(value);
    sumInTrial += value;
    countInTrial++;
  }

  /** Only under traffic. */
  void endTrial() {
    if (countInTrial > 0) {
      trialMeans.add(sumInTrial / (double) countInTrial);
    }
    sumInTrial = 0;
    countInTrial = 0;
  }

  Estimate student() {
    boolean isUnderTraffic = trialMeans.count > 0;
    return isUnderTraffic ? trialMeans.student().movedTo(values.mean()) : values.student();
  }

  Estimate boundedByTrials(double min, double max) {
    return trialMeans.bounded(min, max).widenedTo(values.mean());
  }
}
