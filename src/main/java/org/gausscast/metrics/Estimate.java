package org.gausscast.metrics;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.primitives.Ints;
import org.apiguardian.api.API;
import umontreal.ssj.probdist.BetaDist;
import umontreal.ssj.probdist.StudentDist;

/** A value with its 95% confidence bounds. Whatever the trials cannot give is NaN. */
public record Estimate(double value, double low, double high) {
  private static final double TAIL = 0.025;

  @API(status = INTERNAL)
  public static final Estimate NONE = exactly(Double.NaN);

  @API(status = INTERNAL)
  public static Estimate exactly(double value) {
    return new Estimate(value, value, value);
  }

  /** The Clopper–Pearson interval. */
  static Estimate proportion(long successes, long trials) {
    return new Estimate(
        (double) successes / trials, lowerBound(successes, trials), upperBound(successes, trials));
  }

  private static double lowerBound(long successes, long trials) {
    if (successes == 0 || successes == trials) {
      return successes == 0 ? 0 : StrictMath.pow(TAIL, 1.0 / trials);
    }
    return BetaDist.inverseF((double) successes, trials - successes + 1.0, TAIL);
  }

  private static double upperBound(long successes, long trials) {
    if (successes == 0 || successes == trials) {
      return successes == 0 ? -StrictMath.expm1(StrictMath.log(TAIL) / trials) : 1;
    }
    return BetaDist.inverseF(successes + 1.0, (double) (trials - successes), 1 - TAIL);
  }

  /** Student's interval, for a mean that cannot be negative. On skewed values it is approximate. */
  static Estimate mean(double mean, double variance, long trials) {
    if (trials < 2) {
      return new Estimate(mean, Double.NaN, Double.NaN);
    }
    double margin = student(trials) * Math.sqrt(variance / trials);
    return new Estimate(mean, Math.max(0, mean - margin), mean + margin);
  }

  /** The 97.5% point of Student's distribution, for the mean of {@code trials} values. */
  @API(status = INTERNAL)
  public static double student(long trials) {
    return StudentDist.inverseF(Ints.saturatedCast(trials - 1), 1 - TAIL);
  }

  /**
   * An interval for the mean of values from {@code min} to {@code max} that holds however skewed
   * they are. It approximates Gaffke's bound by a Beta distribution; docs/results.md has the rule.
   *
   * @param variance of the values as a population
   */
  static Estimate bounded(double mean, double variance, long trials, double min, double max) {
    double range = max - min;
    if (range == 0) {
      return exactly(mean);
    }
    double scaled = variance / (range * range);
    double low = min + range * lowerShare((mean - min) / range, scaled, trials);
    double high = max - range * lowerShare((max - mean) / range, scaled, trials);
    return new Estimate(mean, Math.min(low, mean), Math.max(high, mean));
  }

  /** The lower bound for values from 0 to 1, from them and one more at 0. */
  private static double lowerShare(double mean, double variance, long trials) {
    if (mean <= 0) {
      return 0;
    }
    double kept = trials / (trials + 1.0);
    double m = kept * mean;
    double spread = kept * (variance + mean * mean / (trials + 1.0));
    double size = m * (1 - m) * (trials + 2.0) / spread - 1;
    return BetaDist.inverseF(m * size, (1 - m) * size, TAIL);
  }

  /**
   * This Student interval of {@code trials} values, worked out again for values with known limits.
   */
  @API(status = INTERNAL)
  public Estimate rebounded(long trials, double min, double max) {
    double error = trials < 2 ? 0 : (high - value) / student(trials);
    return bounded(value, error * error * (trials - 1), trials, min, max);
  }

  /** The same in units of {@code whole}. */
  Estimate over(double whole) {
    return new Estimate(value / whole, low / whole, high / whole);
  }

  /** The same margin round another mean that cannot be negative. */
  Estimate movedTo(double mean) {
    return new Estimate(mean, Math.max(0, mean - (high - value)), mean + (high - value));
  }

  /** Another mean within these bounds, which give way to it if need be. */
  Estimate widenedTo(double mean) {
    return new Estimate(mean, Math.min(mean, low), Math.max(mean, high));
  }

  /** Whether nothing is uncertain, as when the trials are the whole population. */
  @API(status = INTERNAL)
  public boolean isExact() {
    return low == high;
  }
}
