package org.gausscast.metrics;

import com.google.common.collect.ImmutableMap;
import java.math.BigInteger;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;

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
      ofTrials.addUnits(inTrial);
      if (broadcasts > 1) {
        timesOthers.addProduct(inTrial, broadcasts - 1);
      }
      inTrial = 0;
    }
  }

  /** The sums over the pairs that meet some condition. */
  private static final class Pairs {
    final Moments broadcasts;
    final Difference steps;
    final Difference messages;
    long inTrial;

    Pairs(NamedSums sums, String name) {
      broadcasts = sums.moments(name + ".broadcasts", 1);
      steps = new Difference(sums, name + ".steps", Measures.TICKS);
      messages = new Difference(sums, name + ".messages", 1);
    }

    void add(long ticks, long sent) {
      inTrial++;
      steps.inTrial += ticks;
      messages.inTrial += sent;
    }

    void endTrial() {
      if (inTrial > 0) {
        broadcasts.addUnits(inTrial);
        steps.endTrial(inTrial);
        messages.endTrial(inTrial);
        inTrial = 0;
      }
    }
  }

  private final Pairs all;
  private final Pairs bothSucceeded;
  private final Difference success;
  private final Difference reach;

  // A trial's squared differences, less the square of their sum: 0 if it has one broadcast.
  private final Moments successExcess;
  private final Moments reachExcess;
  private long successSquares;
  private long reachSquares;

  PairedSums(NamedSums sums, String name) {
    all = new Pairs(sums, name);
    bothSucceeded = new Pairs(sums, name + ".both_succeeded");
    success = new Difference(sums, name + ".success", 1);
    reach = new Difference(sums, name + ".reach", 1);
    successExcess = sums.moments(name + ".success.excess_squares", 1);
    reachExcess = sums.moments(name + ".reach.excess_squares", 1);
  }

  void add(Measures own, Measures reference) {
    long successes = (own.success() ? 1L : 0) - (reference.success() ? 1 : 0);
    long nodes = (long) own.reach() - reference.reach();
    success.inTrial += successes;
    reach.inTrial += nodes;
    successSquares += successes * successes;
    reachSquares += nodes * nodes;
    long ticks = (long) Math.rint((own.steps() - reference.steps()) * Measures.TICKS);
    all.add(ticks, own.messages() - reference.messages());
    if (own.success() && reference.success()) {
      bothSucceeded.add(ticks, own.messages() - reference.messages());
    }
  }

  void endTrial() {
    if (all.inTrial > 1) {
      successExcess.addProduct(successSquares, 1);
      successExcess.addProduct(success.inTrial, -success.inTrial);
      reachExcess.addProduct(reachSquares, 1);
      reachExcess.addProduct(reach.inTrial, -reach.inTrial);
    }
    if (all.inTrial > 0) {
      success.endTrial(all.inTrial);
      reach.endTrial(all.inTrial);
    }
    successSquares = 0;
    reachSquares = 0;
    all.endTrial();
    bothSucceeded.endTrial();
  }

  /** The trials in which any pair was measured. */
  long trials() {
    return all.broadcasts.count;
  }

  /**
   * The mean differences, with 95% bounds.
   *
   * @param independent whether the broadcasts of a trial succeed or fail independently
   * @param student {@link Estimate#student}, which is slow enough that callers remember it
   */
  Map<Measure, Estimate> estimates(
      double mostHealthy, boolean independent, LongToDoubleFunction student) {
    return ImmutableMap.of(
        MeasureCatalogue.SUCCESS, bounded(success, independent ? successExcess : null, 1, student),
        MeasureCatalogue.REACH,
            bounded(reach, independent ? reachExcess : null, mostHealthy - 1, student),
        MeasureCatalogue.STEPS, student(all.steps, all.broadcasts, student),
        MeasureCatalogue.MESSAGES, student(all.messages, all.broadcasts, student),
        MeasureCatalogue.STEPS_WHERE_BOTH_SUCCEEDED,
            student(bothSucceeded.steps, bothSucceeded.broadcasts, student),
        MeasureCatalogue.MESSAGES_WHERE_BOTH_SUCCEEDED,
            student(bothSucceeded.messages, bothSucceeded.broadcasts, student));
  }

  /** The sum over the trials of (d − mean × n)², worked out in whole numbers to lose no digit. */
  private static double deviations(Difference difference, Moments broadcasts) {
    BigInteger d = difference.ofTrials.sum().value();
    BigInteger n = broadcasts.sum().value();
    BigInteger dd = difference.ofTrials.squares().value();
    BigInteger dn = difference.timesOthers.sum().value().add(d);
    BigInteger nn = broadcasts.squares().value();
    BigInteger cross = dn.multiply(d).multiply(n).shiftLeft(1);
    BigInteger scaled = dd.multiply(n.pow(2)).subtract(cross).add(nn.multiply(d.pow(2)));
    return scaled.doubleValue() / Math.pow(n.doubleValue() * difference.ofTrials.unitsInOne, 2);
  }

  private static Estimate student(
      Difference difference, Moments broadcasts, LongToDoubleFunction student) {
    double n = (double) broadcasts.count;
    double margin =
        student.applyAsDouble(Math.max(2, broadcasts.count))
            * Math.sqrt(deviations(difference, broadcasts) * n / (n - 1))
            / broadcasts.total();
    double mean = difference.ofTrials.total() / broadcasts.total();
    return new Estimate(mean, mean - margin, mean + margin);
  }

  /**
   * For differences from −limit to limit that may be rare but large. Each bound is Student's after
   * one more observation at that limit, so those that all agree still leave some doubt.
   *
   * @param excess null if a trial is one observation, and not each of its broadcasts
   */
  private Estimate bounded(
      Difference difference, @Nullable Moments excess, double limit, LongToDoubleFunction student) {
    double n = excess == null ? (double) trials() : all.broadcasts.total();
    double mean = difference.ofTrials.total() / all.broadcasts.total();
    double deviations;
    if (excess == null) {
      deviations = deviations(difference, all.broadcasts) / Math.pow(all.broadcasts.mean(), 2);
    } else {
      BigInteger squares = difference.ofTrials.squares().value().add(excess.sum().value());
      deviations = Math.max(0, squares.doubleValue() - n * mean * mean);
    }
    double quantile = student.applyAsDouble(Math.max(2, (long) n));
    DoubleUnaryOperator bound =
        extreme -> {
          double gap = extreme - mean;
          double error = Math.sqrt((deviations + gap * gap * n / (n + 1)) / (n * (n + 1)));
          return mean + gap / (n + 1) + Math.signum(extreme) * quantile * error;
        };
    double low = Math.max(-limit, bound.applyAsDouble(-limit));
    return new Estimate(mean, low, Math.min(limit, bound.applyAsDouble(limit)));
  }
}
