package org.gausscast.report.analysis;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.gausscast.metrics.Measure;
import org.gausscast.metrics.Summary;
import org.gausscast.metrics.Totals;
import org.gausscast.results.CellResult;
import org.gausscast.text.BadInputException;

/** Some cells taken together, each trial, or under traffic each broadcast, weighing the same. */
public record Pool(List<CellResult> cells, Function<String, Optional<Totals>> merged) {
  /** One for each group. Their totals are read once, and only if a measure needs them. */
  public static List<Pool> of(Slice slice, List<List<CellResult>> groups) {
    Supplier<List<Map<String, Totals>>> totals = Suppliers.memoize(() -> merge(slice, groups));
    return IntStream.range(0, groups.size())
        .mapToObj(
            index ->
                new Pool(
                    groups.get(index),
                    protocol ->
                        slice.sources().folders().isEmpty()
                            ? Optional.empty()
                            : Optional.ofNullable(totals.get().get(index).get(protocol))))
        .toList();
  }

  private static List<Map<String, Totals>> merge(Slice slice, List<List<CellResult>> groups) {
    IdentityHashMap<CellResult, Map<String, Totals>> byCell = new IdentityHashMap<>();
    List<Map<String, Totals>> merged = new ArrayList<>();
    for (List<CellResult> group : groups) {
      Map<String, Totals> totals = new HashMap<>();
      merged.add(totals);
      group.forEach(cell -> byCell.put(cell, totals));
    }
    slice.totals(
        0,
        "a pooled percentile",
        (cell, own) -> {
          Map<String, Totals> pool = requireNonNull(byCell.get(cell));
          slice
              .protocolsOf(cell)
              .forEach(
                  protocol ->
                      own.addTo(
                          pool.computeIfAbsent(protocol, unused -> new Totals()),
                          slice.place(cell, protocol)));
          return pool;
        });
    return merged;
  }

  public boolean isSaturated(String protocol) {
    return cells.stream().anyMatch(cell -> cell.protocol(protocol).isSaturated());
  }

  /**
   * NaN if it has none.
   *
   * @throws BadInputException if the measure cannot be pooled
   */
  public double value(Measure measure, String protocol) {
    ToDoubleFunction<CellResult> value = cell -> cell.estimate(measure, protocol).value();
    List<CellResult> filled =
        cells.stream().filter(cell -> !Double.isNaN(value.applyAsDouble(cell))).toList();
    if (cells.size() == 1 || filled.isEmpty()) {
      return value.applyAsDouble(cells.get(0));
    }
    DoubleSummaryStatistics values = filled.stream().mapToDouble(value).summaryStatistics();
    ToDoubleFunction<ToLongFunction<Summary>> meanBy =
        weight ->
            filled.stream()
                    .mapToDouble(
                        cell ->
                            (double) weight.applyAsLong(cell.protocol(protocol))
                                * value.applyAsDouble(cell))
                    .sum()
                / filled.stream()
                    .mapToDouble(cell -> (double) weight.applyAsLong(cell.protocol(protocol)))
                    .sum();

    return switch (measure.pooling()) {
      case SUM -> values.getSum();
      case LEAST -> values.getMin();
      case MOST -> values.getMax();
      case MEAN_OF_TRIALS -> meanBy.applyAsDouble(Summary::trials);
      case MEAN_OF_BROADCASTS -> meanBy.applyAsDouble(Summary::broadcasts);
      case MEAN_OF_SUCCESSES -> meanBy.applyAsDouble(Summary::successes);
      case FROM_TOTALS -> merged.apply(protocol).map(measure::of).orElse(Double.NaN);
      case NONE ->
          throw new BadInputException(
              "--pool: '" + measure.column() + "' belongs to one cell, and cannot be pooled");
    };
  }
}
