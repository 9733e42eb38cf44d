package org.gausscast.reliability;

import com.google.common.math.Stats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.gausscast.metrics.Estimate;

/**
 * For each count of faults, the share of its sets that fail: listed where they are few, and
 * otherwise from descents.
 */
final class FailingShares {
  /** The jackknife leaves out one of these groups of descents at a time. */
  private static final int GROUPS = 64;

  /** Those at which a descent stops, from the top down. */
  private final List<Integer> counts;

  private final List<Double> exact = new ArrayList<>();
  private final double[][] sums;
  private int descents;

  /** The means with each group left out, until the next change. */
  private final List<double[]> replicates = new ArrayList<>();

  FailingShares(List<Integer> counts) {
    this.counts = counts;
    sums = new double[GROUPS][counts.size()];
  }

  /** −1 if no count has been listed. */
  int exactUpTo() {
    return exact.size() - 1;
  }

  /** The counts that a descent must still visit. */
  List<Integer> openCounts() {
    return counts.stream().filter(count -> count > exactUpTo()).toList();
  }

  /** Of the next count. */
  void addExact(double share) {
    exact.add(share);
    replicates.clear();
  }

  void addDescent(List<Double> shares) {
    for (int level = 0; level < shares.size(); level++) {
      sums[descents % GROUPS][level] += shares.get(level);
    }
    descents++;
    replicates.clear();
  }

  /** For every count from 0 to the top. */
  double[] means() {
    return meansWithout(GROUPS);
  }

  private double[] meansWithout(int group) {
    int kept = descents - (group == GROUPS ? 0 : (descents + GROUPS - 1 - group) / GROUPS);
    double[] shares = new double[counts.get(0) + 1];
    for (int level = 0; level < counts.size() && kept > 0; level++) {
      for (int other = 0; other < GROUPS; other++) {
        shares[counts.get(level)] += other == group ? 0 : sums[other][level];
      }
      shares[counts.get(level)] /= kept;
    }
    for (int count = 0; count <= Math.min(exactUpTo(), counts.get(0)); count++) {
      shares[count] = exact.get(count);
    }
    int fewest =
        IntStream.range(0, shares.length).filter(count -> shares[count] > 0).findFirst().orElse(0);
    for (int level = 1; level < counts.size(); level++) {
      fillBetween(Math.max(exactUpTo(), counts.get(level)), counts.get(level - 1), fewest, shares);
    }
    return shares;
  }

  /**
   * The expected number of ways to fail, −ln(1 − share), goes nearly as C(count, fewest): a power
   * of the count less about half the fewest.
   */
  private static void fillBetween(int low, int high, int fewest, double[] shares) {
    double shift = (Math.min(fewest, low) - 1) / 2.0;
    for (int count = low + 1; count < high; count++) {
      double along =
          StrictMath.log((count - shift) / (low - shift))
              / StrictMath.log((high - shift) / (low - shift));
      boolean smooth =
          Math.min(shares[low], shares[high]) > 0 && Math.max(shares[low], shares[high]) < 1;
      shares[count] =
          smooth
              ? -StrictMath.expm1(
                  -StrictMath.pow(-StrictMath.log1p(-shares[low]), 1 - along)
                      * StrictMath.pow(-StrictMath.log1p(-shares[high]), along))
              : shares[low] + along * (shares[high] - shares[low]);
    }
  }

  /** The means of the counts that are interpolated, and 0 for the others. */
  double[] interpolated() {
    double[] shares = means();
    Arrays.fill(shares, 0, Math.min(shares.length, exactUpTo() + 1), 0);
    counts.forEach(count -> shares[count] = 0);
    return shares;
  }

  /** Half the 95% interval of something worked out from the means, by the jackknife. */
  double margin(ToDoubleFunction<double[]> statistic) {
    int groups = Math.min(GROUPS, descents);
    if (groups < 2 || openCounts().isEmpty()) {
      return 0;
    }
    while (replicates.size() < groups) {
      replicates.add(meansWithout(replicates.size()));
    }
    Stats values = Stats.of(replicates.stream().mapToDouble(statistic));
    // Scaled, since the squares of such small numbers could underflow.
    return values.min() == values.max()
        ? 0
        : Estimate.student(groups)
            * values.max()
            * Math.sqrt(
                (groups - 1)
                    * Stats.of(
                            replicates.stream()
                                .mapToDouble(each -> statistic.applyAsDouble(each) / values.max()))
                        .populationVariance());
  }

  /**
   * Upper bounds where nothing failed: each descent could have found such a set, below the last
   * that it did.
   */
  double[] ceilings(double unseen) {
    double[] shares = means();
    double ceiling = 1;
    for (int count = shares.length - 1; count > exactUpTo(); count--) {
      ceiling = shares[count] > 0 ? shares[count] : ceiling;
      shares[count] = shares[count] > 0 ? shares[count] : Math.min(1, ceiling * unseen / descents);
    }
    return shares;
  }
}
