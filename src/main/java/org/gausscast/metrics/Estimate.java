package org.gausscast.metrics;

import com.google.common.primitives.Ints;
import umontreal.ssj.probdist.BetaDist;
import umontreal.ssj.probdist.StudentDist;

/** A value with its 95% confidence bounds, which are NaN when one trial cannot give them. */
public record Estimate(double value, double low, double high) {
  private static final double TAIL = 0.025;

  static Estimate exactly(double value) {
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

  /** Student's interval. */
  static Estimate mean(double mean, double variance, long trials) {
    if (trials < 2) {
      return new Estimate(mean, Double.NaN, Double.NaN);
    }
    double t = StudentDist.inverseF(Ints.saturatedCast(trials - 1), 1 - TAIL);
    double margin = t * Math.sqrt(variance / trials);
    return new Estimate(mean, mean - margin, mean + margin);
  }
}
