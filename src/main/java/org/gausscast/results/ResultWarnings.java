package org.gausscast.results;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apiguardian.api.API;
import org.gausscast.metrics.LoadSummary;
import org.gausscast.metrics.Summary;
import org.gausscast.text.Words;

/**
 * Finds the cells whose figures need a word of warning.
 *
 * @hidden
 */
@API(status = INTERNAL)
public final class ResultWarnings {
  private static final int MOST_CELLS_NAMED = 8;

  private ResultWarnings() {}

  public static List<String> warnings(Results results) {
    List<String> warnings = new ArrayList<>();
    cellsWhere(results, ResultWarnings::isTooShort)
        .ifPresent(
            cells ->
                warnings.add(
                    "warning: traffic: in "
                        + cells
                        + ", the slowest 1% of broadcasts outlast warm_up or a quarter of duration,"
                        + " so the queues may not have settled; make both longer"));
    cellsWhere(
            results,
            summary ->
                summary.broadcasts() == 0 && summary.traffic().orElseThrow().offer().rate() > 0)
        .ifPresent(
            cells ->
                warnings.add(
                    "warning: traffic: in "
                        + cells
                        + ", no broadcast started in the measured window; make duration longer"));
    cellsWhere(results, summary -> summary.tooFewRootsRate() > 0)
        .ifPresent(
            cells ->
                warnings.add(
                    "warning: max_roots: in "
                        + cells
                        + ", some trials needed more roots than it allows; see too_few_roots_rate"));
    return warnings;
  }

  /** A batch has no window, and a saturated cell is marked as such. */
  private static boolean isTooShort(Summary summary) {
    double slow = summary.stepPercentiles().p99();
    return !summary.isSaturated()
        && summary
            .traffic()
            .map(LoadSummary::offer)
            .filter(
                offer -> offer.rate() > 0 && (slow > offer.warmUp() || 4 * slow > offer.duration()))
            .isPresent();
  }

  private static Optional<String> cellsWhere(Results results, Predicate<Summary> test) {
    List<String> cells =
        results.cells().stream()
            .filter(cell -> cell.protocols().values().stream().anyMatch(test))
            .map(cell -> cell.column("cell"))
            .toList();
    List<String> named =
        new ArrayList<>(cells.subList(0, Math.min(cells.size(), MOST_CELLS_NAMED)));
    if (cells.size() > named.size()) {
      named.add(cells.size() - named.size() + " more");
    }
    return cells.isEmpty()
        ? Optional.empty()
        : Optional.of((cells.size() == 1 ? "cell " : "cells ") + Words.list(named));
  }
}
