package org.gausscast.report.analysis;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.gausscast.metrics.Measure;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.metrics.Summary;
import org.gausscast.metrics.Totals;
import org.gausscast.results.CellResult;
import org.gausscast.text.BadInputException;

/** Some cells taken together, each trial, or under traffic each broadcast, weighing the same. */
public record Pool(List<CellResult> cells, Supplier<Map<String, Totals>> totals) {
  /** One for each group. Their totals are read once, and only if a measure needs them. */
  public static List<Pool> of(Slice slice, List<List<CellResult>> groups) {
    Supplier<IdentityHashMap<CellResult, Map<String, Totals>>> merged =
        Suppliers.memoize(() -> merge(slice, groups));
    return groups.stream()
        .map(group -> new Pool(group, () -> requireNonNull(merged.get().get(group.get(0)))))
        .toList();
  }

  /** For each cell, the totals of its whole group by protocol. */
  private static IdentityHashMap<CellResult, Map<String, Totals>> merge(
      Slice slice, List<List<CellResult>> groups) {
    IdentityHashMap<CellResult, Map<String, Totals>> byCell = new IdentityHashMap<>();
    for (List<CellResult> group : groups) {
      Map<String, Totals> totals = new HashMap<>();
      group.forEach(cell -> byCell.put(cell, totals));
    }
    if (!slice.sources().folders().isEmpty()) {
      slice.readTotals(
          0,
          "a pooled percentile",
          (cell, own) -> {
            Map<String, Totals> pool = requireNonNull(byCell.get(cell));
            for (String protocol : slice.protocolsOf(cell)) {
              own.addTo(
                  pool.computeIfAbsent(protocol, unused -> new Totals()),
                  slice.place(cell, protocol));
            }
          });
    }
    return byCell;
  }

  /** The gravest in any of its cells. */
  public Optional<Caveat> caveat(Measure measure, String protocol) {
    return cells.stream()
        .flatMap(cell -> Caveat.of(measure, cell.protocol(protocol)).stream())
        .max(Comparator.naturalOrder());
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
    if (filled.size() > 1
        && filled.stream()
            .anyMatch(
                cell -> Double.isNaN(cell.estimate(MeasureCatalogue.TRIALS, protocol).value()))) {
      throw new BadInputException(
          "--pool: a study has no trials by which to weigh '"
              + measure.column()
              + "', so it cannot be pooled");
    }
    DoubleSummaryStatistics values = filled.stream().mapToDouble(value).summaryStatistics();
    ToDoubleFunction<ToLongFunction<Summary>> meanBy =
        count -> {
          ToDoubleFunction<CellResult> weight =
              cell -> (double) count.applyAsLong(cell.protocol(protocol));
          return filled.stream()
                  .mapToDouble(cell -> weight.applyAsDouble(cell) * value.applyAsDouble(cell))
                  .sum()
              / filled.stream().mapToDouble(weight).sum();
        };
    return switch (measure.pooling()) {
      case SUM -> values.getSum();
      case LEAST -> values.getMin();
      case MOST -> values.getMax();
      case MEAN_OF_TRIALS -> meanBy.applyAsDouble(Summary::trials);
      case MEAN_OF_BROADCASTS -> meanBy.applyAsDouble(Summary::broadcasts);
      case MEAN_OF_SUCCESSES -> meanBy.applyAsDouble(Summary::successes);
      case FROM_TOTALS ->
          Optional.ofNullable(totals.get().get(protocol)).map(measure::of).orElse(Double.NaN);
      case NONE ->
          throw new BadInputException(
              "--pool: '" + measure.column() + "' belongs to one cell, and cannot be pooled");
    };
  }
}
