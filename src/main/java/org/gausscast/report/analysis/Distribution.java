package org.gausscast.report.analysis;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.gausscast.metrics.CellTotals;
import org.gausscast.metrics.Histogram;
import org.gausscast.metrics.Measure;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.metrics.Measures;
import org.gausscast.results.CellResult;
import org.gausscast.results.TrialsCsv;

/** How often a measure takes each value, as the share of broadcasts that were that bad or worse. */
public final class Distribution {
  private static final String PURPOSE = "a distribution";

  private Distribution() {}

  /** For each cell, the tail of each of the run's protocols, in at most {@code mostPoints}. */
  public static IdentityHashMap<CellResult, List<List<DataPoint>>> tails(
      Slice slice, Measure measure, int mostPoints) {
    IdentityHashMap<CellResult, List<List<DataPoint>>> tails = new IdentityHashMap<>();
    // A run's totals have these two distributions. The others are counted from its rows.
    if (measure.equals(MeasureCatalogue.STEPS) || measure.equals(MeasureCatalogue.COVERAGE)) {
      slice.readTotals(
          0, PURPOSE, (cell, totals) -> tails.put(cell, tails(totals, measure, mostPoints)));
      return tails;
    }
    ToDoubleFunction<Measures> value = requireNonNull(MeasureCatalogue.OF_ROWS.get(measure));
    BiConsumer<Histogram, TrialsCsv.Row> count =
        (counts, row) -> counts.add(bounded(value.applyAsDouble(row.measures())));
    Function<Histogram, List<DataPoint>> tail =
        counts -> thinned(tail(counts.sorted(), measure), mostPoints);
    slice
        .rows(PURPOSE, cell -> new Histogram(1), count)
        .forEach((cell, counts) -> tails.put(cell, counts.stream().map(tail).toList()));
    return tails;
  }

  /** Large counts keep four digits too, so that a histogram of them stays small. */
  private static double bounded(double count) {
    return count <= 100_000 ? count : new BigDecimal(count, new MathContext(4)).doubleValue();
  }

  /** Of steps or coverage. */
  public static List<List<DataPoint>> tails(CellTotals totals, Measure measure, int mostPoints) {
    return IntStream.range(0, totals.protocols().size())
        .mapToObj(
            protocol -> thinned(tail(totals.distribution(protocol, measure), measure), mostPoints))
        .toList();
  }

  /** Each value from the least, with the share of all that are that bad or worse. */
  private static List<DataPoint> tail(SortedMap<Double, Long> counts, Measure measure) {
    double total = (double) counts.values().stream().mapToLong(Long::longValue).sum();
    List<DataPoint> tail = new ArrayList<>();
    double below = 0;
    for (Map.Entry<Double, Long> count : counts.entrySet()) {
      double upToHere = below + (double) count.getValue();
      tail.add(DataPoint.at(count.getKey(), (measure.isCost() ? total - below : upToHere) / total));
      below = upToHere;
    }
    return tail;
  }

  /** About {@code most} of a tail's points, evenly spread on a log scale and along the values. */
  private static List<DataPoint> thinned(List<DataPoint> tail, int most) {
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
