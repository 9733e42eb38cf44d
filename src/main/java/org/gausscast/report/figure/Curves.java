package org.gausscast.report.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.gausscast.metrics.Measure;
import org.gausscast.metrics.Measure.Unit;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.report.analysis.Caveat;
import org.gausscast.report.analysis.CoverageGrowth;
import org.gausscast.report.analysis.DataPoint;
import org.gausscast.report.analysis.Dimension;
import org.gausscast.report.analysis.Distribution;
import org.gausscast.report.analysis.Slice;
import org.gausscast.report.figure.Chart.Joining;
import org.gausscast.results.CellResult;
import org.gausscast.scenario.Cell;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;

/** The charts that have a panel for each cell, and in it a curve for each protocol. */
record Curves(Slice slice, Lines lines, String log) {

  /** {@code tails} are those of {@link Distribution}. */
  Chart distribution(Measure measure, BiFunction<CellResult, String, List<DataPoint>> tails) {
    String share =
        (measure.isCost() ? "CCDF: share of %ss ≥ x" : "CDF: share of %ss ≤ x")
            .formatted(slice.unit());
    String kind = measure.isCost() ? "The complementary cumulative distribution" : "";
    return new Chart(
        Axis.of(slice.heading(measure), measure.unit() == Unit.SHARE, log.contains("x"), false),
        Axis.of(share, true, log.equals("auto") || log.contains("y"), true),
        measure.isCost() ? Joining.FALLING : Joining.RISING,
        panels(measure, tails),
        Figures.sentences(lines.caption(), kind, saturation()));
  }

  /** Runs {@code trials} trials of each cell again. */
  Chart growth(
      Function<CellResult, Cell> cells, ToLongFunction<CellResult> trials, int mostPoints) {
    BiFunction<CellResult, String, List<DataPoint>> points =
        (cell, protocol) ->
            CoverageGrowth.of(
                cells.apply(cell), protocol, trials.applyAsLong(cell), horizon(cell), mostPoints);
    return new Chart(
        Axis.of("Time in steps", false, log.contains("x"), true),
        Axis.of(slice.heading(MeasureCatalogue.COVERAGE), true, log.contains("y"), true),
        Joining.CURVE,
        panels(MeasureCatalogue.COVERAGE, points),
        Figures.sentences(lines.caption(), meanOfReruns(slice, trials), saturation()));
  }

  /** When the last of these protocols reached its last node. */
  private double horizon(CellResult cell) {
    DoubleStream last =
        slice.protocols().stream().mapToDouble(protocol -> cell.protocol(protocol).stepsMax());
    return last.filter(Double::isFinite).max().orElse(0);
  }

  static String meanOfReruns(Slice slice, ToLongFunction<CellResult> trials) {
    LongSummaryStatistics counts = slice.cells().stream().mapToLong(trials).summaryStatistics();
    return "Mean of "
        + (counts.getMin() < counts.getMax() ? Decimals.grouped(counts.getMin()) + " to " : "")
        + Words.count(counts.getMax(), "trial");
  }

  private String saturation() {
    List<Measure> times = List.of(MeasureCatalogue.STEPS);
    Predicate<String> isUnsteady =
        protocol -> !slice.with(List.of(protocol)).caveats(times).isEmpty();
    List<String> names =
        slice.protocols().stream().filter(isUnsteady).map(slice.names()::of).toList();
    String cause =
        slice.caveats(times).contains(Caveat.DEADLOCKED) ? "Deadlock or saturation" : "Saturation";
    return names.isEmpty() ? "" : cause + " leaves no steady times for " + Words.list(names);
  }

  private List<Chart.Panel> panels(
      Measure measure, BiFunction<CellResult, String, List<DataPoint>> points) {
    List<Dimension> open = lines.openBesides(List.of());
    List<Chart.Panel> panels = new ArrayList<>();
    for (List<CellResult> cells : slice.groups(open)) {
      List<Chart.Series> series = new ArrayList<>();
      for (Lines.Line line : lines.all) {
        Stream<List<DataPoint>> curves =
            Lines.cellsOn(line, cells).stream().map(cell -> points.apply(cell, line.protocol()));
        List<List<DataPoint>> runs = curves.filter(run -> !run.isEmpty()).toList();
        series.add(
            new Chart.Series(
                line.name(), line.style(), lines.note(line, measure), runs, List.of()));
      }
      panels.add(new Chart.Panel(slice.describe(open, cells.get(0)), series, List.of()));
    }
    return panels;
  }
}
