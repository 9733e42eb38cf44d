package org.gausscast.report.figure;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import com.google.common.primitives.Longs;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Supplier;
import org.gausscast.metrics.Measure;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.report.analysis.DataPoint;
import org.gausscast.report.analysis.Dimension;
import org.gausscast.report.analysis.Distribution;
import org.gausscast.report.analysis.Reruns;
import org.gausscast.report.analysis.Slice;
import org.gausscast.report.canvas.Sheet;
import org.gausscast.results.CellResult;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.BadInputException;

/**
 * What the {@code plot} command asks for.
 *
 * @param y a measure; each kind has its own by default
 * @param log {@code auto}, {@code none}, {@code x}, {@code y} or {@code xy}
 * @param trials how many to run again, where any are; by default as many as take a few seconds
 * @param scenario for the kinds that need the network or run trials again
 */
public record Plot(
    Slice slice,
    Optional<String> y,
    Optional<String> x,
    String log,
    OptionalLong trials,
    Supplier<Scenario> scenario) {
  public static final List<String> KINDS = List.of("line", "cdf", "growth", "map");

  private static final int MOST_POINTS = 400;
  private static final long USUAL_TRIALS = 1000;
  private static final double USUAL_MESSAGES = 5e7;

  public Sheet draw(String kind, double width) {
    Sheet sheet = new Sheet(slice.folder().name(), width);
    if (kind.equals("map")) {
      new MapPlot(this, sheet).draw();
    } else {
      Chart chart = kind.equals("line") ? line() : kind.equals("cdf") ? distribution() : growth();
      if (chart.dots().findAny().isEmpty()
          && chart.series().allMatch(series -> series.saturated().isEmpty())) {
        throw new BadInputException(
            "--kind: these cells measured no broadcast, so there is nothing to draw");
      }
      new ChartLayout(chart, sheet, SeriesStyle.of(slice.folder().results().protocols()))
          .draw(slice.shared());
    }
    return sheet;
  }

  Chart line() {
    Measure measure = slice.measure("--y", y.orElse(slice.usualMeasure().name()));
    LinePlot plot = new LinePlot(slice, x.map(typed -> Dimension.named(slice.key("--x", typed))));
    Figures.checkPanels(plot.groups.size(), plot.parting, slice, "");
    return plot.chart(
        measure, log.contains("x") || (log.equals("auto") && plot.isSqueezed()), log.contains("y"));
  }

  Chart distribution() {
    Measure measure =
        slice.measure(
            "--y",
            y.orElse("steps"),
            Sets.difference(MeasureCatalogue.OF_ROWS.keySet(), Set.of(MeasureCatalogue.SUCCESS)));
    Figures.checkPanels(slice.cells().size(), slice.open(), slice, "");
    Map<Integer, List<List<DataPoint>>> tails = Distribution.tails(slice, measure, MOST_POINTS);
    return Curves.distribution(
        slice,
        measure,
        log,
        (cell, protocol) ->
            requireNonNull(tails.get(cell.facts().number())).get(slice.place(protocol)));
  }

  Chart growth() {
    Figures.checkPanels(slice.cells().size(), slice.open(), slice, "");
    return Curves.growth(slice, scenario.get(), this::reruns, log, MOST_POINTS);
  }

  /** The same for all of a cell's protocols, so that they meet the same faults. */
  long reruns(CellResult cell) {
    double cost =
        slice.protocols().stream()
            .mapToDouble(protocol -> Reruns.cost(cell, protocol))
            .max()
            .orElseThrow();
    return Math.min(
        cell.protocol(slice.protocols().get(0)).trials(),
        trials.orElse(Longs.constrainToRange((long) (USUAL_MESSAGES / cost), 1, USUAL_TRIALS)));
  }
}
