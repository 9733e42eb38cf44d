package org.gausscast.metrics;

import com.google.common.collect.ImmutableMap;
import java.math.BigInteger;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongToDoubleFunction;

/**
 * One protocol's measures less those of a reference, on the same broadcasts. A trial is one
 * observation however many broadcasts it has, so each mean is a ratio: of the trials' summed
 * differences to their numbers of broadcasts.
 */
final class PairedSums {
  /** The sums for one measure. */
  private static final class Difference {
    final Moments ofTrials;

    /** Each trial's difference times its broadcasts after the first, which is mostly none. */
    final Moments timesOthers;

    long inTrial;

    Difference(NamedSums sums, String name, double parts) {
      ofTrials = sums.moments(name, parts);
      timesOthers = sums.moments(name + ".times_others", parts);
    }

    void endTrial(long broadcasts) {
      ofTrials.addParts(inTrial);
      if (broadcasts > 1) {
        timesOthers.addProduct(inTrial, broadcasts - 1);
      }

      inTrial = 0;
    }
  }

  private final Moments broadcasts;
  private final Difference success;
  private final Difference reach;
  private final Difference steps;
  private final Difference messages;
  private long broadcastsInTrial;

  PairedSums(NamedSums sums, String name) {
    broadcasts = sums.moments(name + ".broadcasts", 1);
    success = new Difference(sums, name + ".success", 1);
    reach = new Difference(sums, name + ".reach", 1);
    steps = new Difference(sums, name + ".steps", Measures.TICKS);
    messages = new Difference(sums, name + ".messages", 1);
  }

  void add(Measures own, Measures reference) {
    broadcastsInTrial++;
    success.inTrial += (own.success() ? 1 : 0) - (reference.success() ? 1 : 0);
    reach.inTrial += own.reach() - reference.reach();
    steps.inTrial += (long) Math.rint((own.steps() - reference.steps()) * Measures.TICKS);
    messages.inTrial += own.messages() - reference.messages();
  }

  void endTrial() {
    if (broadcastsInTrial > 0) {
      broadcasts.addParts(broadcastsInTrial);
      success.endTrial(broadcastsInTrial);
      reach.endTrial(broadcastsInTrial);
      steps.endTrial(broadcastsInTrial);
      messages.endTrial(broadcastsInTrial);
    }
    broadcastsInTrial = 0;
  }

  /** The trials in which any pair was measured. */
  long trials() {
    return broadcasts.count;
  }

  /**
   * The mean differences, with 95% bounds.
   *
   * @param student {@link Estimate#student}, which is slow enough that callers remember it
   */
  Map<Measure, Estimate> estimates(double mostHealthy, LongToDoubleFunction student) {
    double quantile = student.applyAsDouble(Math.max(2, trials()));
    return ImmutableMap.of(
        MeasureCatalogue.SUCCESS, bounded(success, 1, quantile),
        MeasureCatalogue.REACH, bounded(reach, mostHealthy - 1, quantile),
        MeasureCatalogue.STEPS, student(steps, quantile),
        MeasureCatalogue.MESSAGES, student(messages, quantile));
  }

  private double mean(Difference difference) {
    return difference.ofTrials.total() / broadcasts.total();
  }

  /** The sum over the trials of (d − mean × n)², worked out in whole numbers to lose no digit. */
  private double deviations(Difference difference) {
    BigInteger d = difference.ofTrials.sum().value();
    BigInteger n = broadcasts.sum().value();
    BigInteger scaled =
        difference
            .ofTrials
            .squares()
            .value()
            .multiply(n.pow(2))
            .subtract(
                difference.timesOthers.sum().value().add(d).multiply(d).multiply(n).shiftLeft(1))
            .add(broadcasts.squares().value().multiply(d.pow(2)));
    return scaled.doubleValue() / Math.pow(n.doubleValue() * difference.ofTrials.parts, 2);
  }

  private Estimate student(Difference difference, double quantile) {
    double n = (double) trials();
    double margin = quantile * Math.sqrt(deviations(difference) * n / (n - 1)) / broadcasts.total();
    double mean = mean(difference);
    return new Estimate(mean, mean - margin, mean + margin);
  }

  /**
   * For differences from −limit to limit that may be rare but large. Each bound is Student's after
   * one more trial at that limit, so trials that all agree still leave some doubt.
   */
  private Estimate bounded(Difference difference, double limit, double quantile) {
    double n = (double) trials();
    double mean = mean(difference);
    double deviations = deviations(difference) / Math.pow(broadcasts.mean(), 2);
    DoubleUnaryOperator bound =
        extreme -> {
          double gap = extreme - mean;
          double error = Math.sqrt((deviations + gap * gap * n / (n + 1)) / (n * (n + 1)));
          return mean + gap / (n + 1) + Math.signum(extreme) * quantile * error;
        };
    return new Estimate(
        mean,
        Math.max(-limit, bound.applyAsDouble(-limit)),
        Math.min(limit, bound.applyAsDouble(limit)));
  }
}
