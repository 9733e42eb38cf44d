package org.gausscast.report.analysis;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apiguardian.api.API;
import org.gausscast.results.TrialsCsv;

/**
 * How often a measure takes each value. Fractions keep four digits, so memory stays bounded.
 *
 * @hidden
 */
@API(status = INTERNAL)
public final class Distribution {
  private static final double EXACT_UP_TO = 100_000;

  private final RowMeasure measure;
  private final Map<Double, long[]> counts = new HashMap<>();
  private long total;

  public Distribution(RowMeasure measure) {
    this.measure = measure;
  }

  public void add(TrialsCsv row) {
    double value = measure.of(row);
    // What matters of coverage is how far it falls short.
    counts
        .computeIfAbsent(
            measure == RowMeasure.COVERAGE ? 1 - rounded(1 - value) : rounded(value),
            unused -> new long[1])[0]++;
    total++;
  }

  private static double rounded(double value) {
    if (value <= 0 || (value == Math.rint(value) && value <= EXACT_UP_TO)) {
      return value;
    }
    double scale = Math.pow(10, 3 - Math.floor(Math.log10(value)));
    return Math.rint(value * scale) / scale;
  }

  public long total() {
    return total;
  }

  /** The least value that so many in a hundred do not exceed; NaN if there is none. */
  public double percentile(int percent) {
    long seen = 0;
    for (Map.Entry<Double, long[]> count : new TreeMap<>(counts).entrySet()) {
      seen += count.getValue()[0];
      if (100 * seen >= percent * total) {
        return count.getKey();
      }
    }
    return Double.NaN;
  }

  /** Whether it is the high values that are bad. */
  public static boolean hasUpperTail(RowMeasure measure) {
    return measure == RowMeasure.STEPS || measure == RowMeasure.MESSAGES;
  }

  /** Each value from the least, with the share of all that are that bad or worse. */
  public List<DataPoint> tail() {
    List<DataPoint> tail = new ArrayList<>();
    long below = 0;
    for (Map.Entry<Double, long[]> count : new TreeMap<>(counts).entrySet()) {
      long here = count.getValue()[0];
      tail.add(
          DataPoint.at(
              count.getKey(),
              (double) (hasUpperTail(measure) ? total - below : below + here) / (double) total));
      below += here;
    }
    return tail;
  }

  /**
   * At most about so many of a tail's points, evenly spread on a log scale and along the values.
   */
  public static List<DataPoint> thinned(List<DataPoint> tail, int most) {
    if (tail.size() <= most) {
      return tail;
    }
    DataPoint first = tail.get(0);
    DataPoint last = tail.get(tail.size() - 1);
    List<DataPoint> kept = new ArrayList<>(List.of(first));
    for (DataPoint dot : tail.subList(1, tail.size() - 1)) {
      DataPoint before = kept.get(kept.size() - 1);
      double moved =
          (dot.x() - before.x()) / (last.x() - first.x())
              + Math.log(dot.y() / before.y()) / Math.log(last.y() / first.y());
      if (moved * most >= 2) {
        kept.add(dot);
      }
    }
    kept.add(last);
    return kept;
  }
}
