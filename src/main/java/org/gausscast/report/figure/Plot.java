package org.gausscast.report.figure;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import com.google.common.primitives.Longs;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.gausscast.metrics.Measure;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.metrics.Summary;
import org.gausscast.report.analysis.DataPoint;
import org.gausscast.report.analysis.Dimension;
import org.gausscast.report.analysis.Distribution;
import org.gausscast.report.analysis.Reruns;
import org.gausscast.report.analysis.Slice;
import org.gausscast.report.analysis.Sources;
import org.gausscast.report.canvas.Sheet;
import org.gausscast.report.table.Table;
import org.gausscast.results.CellResult;
import org.gausscast.scenario.Cell;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Words;

/**
 * What the {@code plot} command asks for.
 *
 * @param y a measure; each kind has its own by default
 * @param x a key or a measure
 * @param log {@code auto}, {@code none}, {@code x}, {@code y} or {@code xy}
 * @param trials how many to run again, where any are; by default as many as take a few seconds
 * @param cells for the kinds that need the network or run trials again
 */
public record Plot(
    Slice slice,
    String kind,
    Optional<String> y,
    Optional<String> x,
    Optional<String> series,
    String log,
    OptionalLong trials,
    Look look,
    Function<CellResult, Cell> cells) {
  public static final List<String> KINDS = List.of("line", "bar", "cdf", "growth", "map");

  private static final int MOST_POINTS = 400;
  private static final long USUAL_TRIALS = 1000;
  private static final double USUAL_MESSAGES = 5e7;
  private static final double LOWEST_PANEL = 30;

  public Sheet draw(Consumer<String> warnings) {
    Sheet sheet = new Sheet(slice.name(), look.width());
    if (kind.equals("map")) {
      new MapPlot(this).draw(sheet, warnings);
    } else {
      layout(sheet, warnings).draw(slice.shared(), look.caption());
    }
    return sheet;
  }

  /** The other kinds refuse a study's folder. */
  private void checkRuns(Consumer<String> warnings) {
    if (kind.matches("line|bar")) {
      slice.checkEachRunHas(List.of(measure()), warnings);
    }
  }

  private Measure measure() {
    return slice.measure("--y", y.orElse(slice.usualMeasure().name()));
  }

  /** The numbers that would be drawn. */
  public Table points(Consumer<String> warnings) {
    checkRuns(warnings);
    return kind.equals("map") ? new MapPlot(this).points() : chart().points();
  }

  public String pgfplots(Consumer<String> warnings) {
    if (kind.equals("map")) {
      throw new BadInputException(
          "--out: a map has no pgfplots form; give .pdf, or .csv for its numbers");
    }
    return new Pgfplots(layout(new Sheet("", look.width()), warnings))
        .source(slice.shared(), look.caption());
  }

  /** To reach a height it tries the layout twice, since the titles may wrap anew. */
  private ChartLayout layout(Sheet sheet, Consumer<String> warnings) {
    Chart chart = chart();
    checkRuns(warnings);
    double taller = 0;
    for (int pass = 0; pass < 2 && look.height().isPresent(); pass++) {
      Sheet trial = new Sheet("", look.width());
      ChartLayout tried = new ChartLayout(chart, trial, taller);
      tried.draw(slice.shared(), look.caption());
      double more = look.height().getAsDouble() - trial.height();
      if (tried.height + more / tried.rows < LOWEST_PANEL) {
        double least = trial.height() - tried.rows * (tried.height - LOWEST_PANEL);
        throw new BadInputException(
            "--height: this chart needs at least "
                + (long) Math.ceil(least * 25.4 / 72)
                + " millimetres");
      }
      taller += more;
    }
    if (chart.outside() > 0) {
      warnings.accept(
          "the ranges leave out %s of %s"
              .formatted(chart.outside(), Words.count(chart.dots().count(), "point")));
    }
    return new ChartLayout(chart, sheet, taller);
  }

  Chart chart() {
    Chart chart =
        look.applyTo(
            kind.equals("cdf") ? distribution() : kind.equals("growth") ? growth() : line());
    if (chart.dots().findAny().isEmpty()
        && chart.series().allMatch(each -> each.saturated().isEmpty())) {
      throw new BadInputException(
          "--kind: these cells measured no broadcast, so there is nothing to draw");
    }
    return chart;
  }

  /** Several runs share a chart, unless they are on its x axis. */
  private Optional<Dimension> seriesKey(Optional<Dimension> along) {
    Optional<Dimension> key = series.map(typed -> Dimension.named(slice.key("--series", typed)));
    if (key.isPresent() && key.equals(along)) {
      throw new BadInputException("--series: " + key.get().key() + " is already on the x axis");
    }
    if (key.isEmpty()) {
      return Optional.of(Dimension.named(Sources.RUN))
          .filter(run -> slice.open().contains(run) && !along.equals(Optional.of(run)));
    }
    boolean bySize = along.equals(Optional.of(Dimension.named("nodes")));
    return bySize && key.get().key().matches("topology|network")
        ? Optional.of(Dimension.FAMILY)
        : key;
  }

  private Chart line() {
    Measure measure = measure();
    Optional<Measure> across =
        x.filter(typed -> kind.equals("line"))
            .flatMap(typed -> slice.measureUnlessKey("--x", typed));
    Optional<Dimension> along =
        x.filter(typed -> across.isEmpty()).map(typed -> Dimension.named(slice.key("--x", typed)));
    LinePlot plot = new LinePlot(slice, along, seriesKey(along), kind.equals("bar"));
    plot.lines.hasNotes = look.hasNotes();
    Figures.checkPanels(plot.groups.size(), plot.parting, slice, "");
    boolean isAuto = log.equals("auto");
    boolean logY = log.contains("y") || (isAuto && kind.equals("line") && plot.isRare(measure));
    boolean logX = log.contains("x") || (isAuto && plot.suitsLogX(measure));
    return across
        .map(other -> plot.against(other, measure, log.contains("x"), logY))
        .orElseGet(() -> plot.chart(measure, logX, logY));
  }

  private Curves curves() {
    Lines lines = new Lines(slice, seriesKey(Optional.empty()));
    lines.hasNotes = look.hasNotes();
    List<Dimension> open = lines.openBesides(List.of());
    Figures.checkPanels(slice.groups(open).size(), open, slice, "");
    return new Curves(slice, lines, log);
  }

  private Chart distribution() {
    Set<Measure> spread =
        Sets.difference(MeasureCatalogue.OF_ROWS.keySet(), Set.of(MeasureCatalogue.SUCCESS));
    Measure measure = slice.measure("--y", y.orElse("steps"), spread);
    Curves curves = curves();
    IdentityHashMap<CellResult, List<List<DataPoint>>> tails =
        Distribution.tails(slice, measure, MOST_POINTS);
    return curves.distribution(
        measure,
        (cell, protocol) -> requireNonNull(tails.get(cell)).get(slice.place(cell, protocol)));
  }

  private Chart growth() {
    y.ifPresent(typed -> slice.measure("--y", typed, List.of(MeasureCatalogue.COVERAGE)));
    return curves().growth(cells, this::reruns, MOST_POINTS);
  }

  /** The same for all of a cell's protocols, so that they meet the same faults. */
  long reruns(CellResult cell) {
    List<String> protocols = slice.protocolsOf(cell);
    double cost =
        protocols.stream().mapToDouble(protocol -> Reruns.cost(cell, protocol)).max().orElse(1);
    // The mean load over many placements would show the hot spot of none.
    long usual =
        kind.equals("map") && cells.apply(cell).hasRandomPlacement()
            ? 1
            : Longs.constrainToRange((long) (USUAL_MESSAGES / cost), 1, USUAL_TRIALS);
    return Math.min(
        cell.protocols().values().stream().mapToLong(Summary::trials).max().orElseThrow(),
        trials.orElse(usual));
  }
}
