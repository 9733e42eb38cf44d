package org.gausscast.report.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.BiFunction;
import java.util.function.ToLongFunction;
import org.gausscast.metrics.Measure;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.report.analysis.CoverageGrowth;
import org.gausscast.report.analysis.DataPoint;
import org.gausscast.report.analysis.Dimension;
import org.gausscast.report.analysis.Distribution;
import org.gausscast.report.analysis.Slice;
import org.gausscast.results.CellResult;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;

/** The charts that have a panel for each cell, and in it a curve for each protocol. */
final class Curves {
  private Curves() {}

  /** {@code tails} are those of {@link Distribution}. */
  static Chart distribution(
      Slice slice,
      Measure measure,
      String log,
      BiFunction<CellResult, String, List<DataPoint>> tails) {
    String share =
        "Share of "
            + slice.unit()
            + "s with "
            + (measure.isCost() ? "at least" : "at most")
            + " so many";
    return new Chart(
        Axis.of(
            slice.heading(measure), measure.unit() == Measure.Unit.SHARE, log.contains("x"), false),
        Axis.of(share, true, log.equals("auto") || log.contains("y"), true),
        measure.isCost() ? Chart.Joining.FALLING : Chart.Joining.RISING,
        panels(slice, tails),
        Figures.sentences(saturation(slice)));
  }

  /** From so many trials of each cell, run again. */
  static Chart growth(
      Slice slice,
      Scenario scenario,
      ToLongFunction<CellResult> trials,
      String log,
      int mostPoints) {
    return new Chart(
        Axis.of("Time in steps", false, log.contains("x"), true),
        Axis.of(slice.heading(MeasureCatalogue.COVERAGE), true, log.contains("y"), true),
        Chart.Joining.CURVE,
        panels(
            slice,
            (cell, protocol) ->
                CoverageGrowth.of(
                    scenario.cells().get(cell.facts().number()),
                    protocol,
                    trials.applyAsLong(cell),
                    horizon(cell, slice),
                    mostPoints)),
        Figures.sentences(meanOfReruns(slice, trials), saturation(slice)));
  }

  /** When the last of these protocols reached its last node. */
  private static double horizon(CellResult cell, Slice slice) {
    return slice.protocols().stream()
        .mapToDouble(protocol -> cell.protocol(protocol).stepsMax())
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  static String meanOfReruns(Slice slice, ToLongFunction<CellResult> trials) {
    LongSummaryStatistics counts = slice.cells().stream().mapToLong(trials).summaryStatistics();
    return "Mean of "
        + (counts.getMin() < counts.getMax() ? Decimals.grouped(counts.getMin()) + " to " : "")
        + Words.count(counts.getMax(), "trial");
  }

  private static String saturation(Slice slice) {
    List<String> saturated =
        slice.protocols().stream()
            .filter(protocol -> slice.with(List.of(protocol)).isSaturated())
            .toList();
    return saturated.isEmpty()
        ? ""
        : "Saturation leaves no steady times for " + Words.list(saturated);
  }

  private static List<Chart.Panel> panels(
      Slice slice, BiFunction<CellResult, String, List<DataPoint>> points) {
    List<Dimension> open = slice.cells().size() == 1 ? List.of() : slice.open();
    List<Chart.Panel> panels = new ArrayList<>();
    for (CellResult cell : slice.cells()) {
      List<Chart.Series> series =
          slice.protocols().stream()
              .map(protocol -> Chart.Series.of(protocol, points.apply(cell, protocol)))
              .toList();
      panels.add(new Chart.Panel(Dimension.describe(open, cell), series, List.of()));
    }
    return panels;
  }
}
