package org.gausscast.report.analysis;

import com.google.common.primitives.Ints;
import java.util.Map;
import org.gausscast.metrics.Estimate;
import umontreal.ssj.probdist.StudentDist;

/** The mean of one protocol's measure less another's, trial by trial, with 95% bounds. */
final class PairedMean {
  /** Student's 97.5% point by degrees of freedom. It is slow to find, so many means share it. */
  private final Map<Long, Double> quantiles;

  private long trials;
  private double rows;
  private double sum;

  // Sums over the trials, about a first guess at the mean so that they lose no digits.
  private double guess;
  private double squares;
  private double products;
  private double rowSquares;

  PairedMean(Map<Long, Double> quantiles) {
    this.quantiles = quantiles;
  }

  /** Adds a trial of so many rows, whose differences come to {@code total}. */
  void add(double total, long count) {
    guess = trials++ == 0 ? total / (double) count : guess;
    double residual = total - guess * (double) count;
    rows += (double) count;
    sum += total;
    squares += residual * residual;
    products += residual * (double) count;
    rowSquares += (double) count * (double) count;
  }

  private double mean() {
    return sum / rows;
  }

  private double deviations() {
    double shift = mean() - guess;
    return Math.max(0, squares - 2 * shift * products + shift * shift * rowSquares);
  }

  Estimate exact() {
    return new Estimate(mean(), mean(), mean());
  }

  /** Student's bounds, in which a trial is one observation however many rows it has. */
  Estimate student() {
    double margin =
        trials < 2
            ? Double.NaN
            : quantile(trials - 1)
                * Math.sqrt(deviations() * (double) trials / (trials - 1.0))
                / rows;
    return new Estimate(mean(), mean() - margin, mean() + margin);
  }

  /**
   * For differences from −limit to limit that may be rare but large. Each bound is Student's after
   * one more trial at that limit, so trials that all agree still leave some doubt.
   */
  Estimate bounded(double limit) {
    return new Estimate(mean(), Math.max(-limit, bound(-limit)), Math.min(limit, bound(limit)));
  }

  private double bound(double extreme) {
    double gap = extreme - mean();
    double n = (double) trials;
    double spread = deviations() * (n / rows) * (n / rows) + gap * gap * n / (n + 1);
    return mean()
        + gap / (n + 1)
        + Math.signum(extreme) * quantile(trials - 1) * Math.sqrt(spread / (n * (n + 1)));
  }

  private double quantile(long freedom) {
    return quantiles.computeIfAbsent(
        Math.max(1, freedom), each -> StudentDist.inverseF(Ints.saturatedCast(each), 0.975));
  }
}
