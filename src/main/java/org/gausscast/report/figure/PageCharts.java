package org.gausscast.report.figure;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gausscast.metrics.CellTotals;
import org.gausscast.metrics.Measure;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.report.analysis.DataPoint;
import org.gausscast.report.analysis.Dimension;
import org.gausscast.report.analysis.Distribution;
import org.gausscast.report.analysis.Slice;
import org.gausscast.report.page.Page;
import org.gausscast.results.CellResult;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Scenario;

/** The charts of {@code plot} as data, for the report to paint. It decides nothing of its own. */
public final class PageCharts {
  // A panel's size on a screen, in markers.
  private static final double WIDTH = 32;
  private static final double HEIGHT = 20;

  private static final int CURVE_POINTS = 48;

  /** The most points that a report draws; charts past it are left out. */
  private static final long MOST_POINTS = 300_000;

  private final Slice slice;
  private final List<Measure> shown;
  private final List<Measure> others;
  private final Measure usual;
  private long points;

  /** {@code others} are charted only against the usual key, and shown when the reader asks. */
  public PageCharts(Slice slice, List<Measure> shown, List<Measure> others) {
    this.slice = slice;
    this.shown = shown;
    this.others = others;
    usual = slice.usualMeasure();
  }

  /**
   * For each key that x can show, the usual one first: a view for each value of the keys that are
   * held.
   */
  public JsonArray sweeps() {
    List<Dimension> keys = slice.open();
    JsonArray sweeps = new JsonArray();
    for (Dimension x :
        Stream.concat(LinePlot.usualKey(slice, keys).stream(), keys.stream()).distinct().toList()) {
      List<Dimension> held =
          keys.stream().filter(key -> !hasPanels(key, keys) && !slice.follows(key, x)).toList();
      JsonArray views = new JsonArray();
      for (List<CellResult> cells : slice.groups(held)) {
        views.add(view(slice.only(cells), x, sweeps.isEmpty() ? others : List.of()));
      }
      List<Integer> indices = Lists.transform(held, keys::indexOf);
      sweeps.add(Page.object("key", x.key(), "title", x.title(), "held", indices, "views", views));
    }
    return sweeps;
  }

  /** Fault modes stand side by side; or else networks do, if there are few enough. */
  private boolean hasPanels(Dimension key, List<Dimension> keys) {
    return keys.contains(Dimension.named("mode"))
        ? key.key().equals("mode")
        : key.key().matches("network|topology") && slice.values(key).size() <= Figures.MOST_PANELS;
  }

  private JsonObject view(Slice part, Dimension x, List<Measure> more) {
    LinePlot plot = new LinePlot(part, Optional.of(x), Optional.empty(), false);
    boolean logX = plot.numeric && plot.suitsLogX(usual);
    // The x axes, linear and logarithmic, span every cell, whatever a measure lacks.
    List<Scale> xs =
        (plot.numeric ? Stream.of(false, true) : Stream.of(false))
            .map(log -> plot.chart(MeasureCatalogue.OF_CELLS.get(0), log, false).xScale(5))
            .toList();
    Scale across = xs.get(logX ? 1 : 0);
    JsonObject charts = new JsonObject();
    for (Measure measure :
        points < MOST_POINTS ? Iterables.concat(shown, more) : List.<Measure>of()) {
      points += (long) part.cells().size() * part.protocols().size();
      Chart chart = plot.chart(measure, logX, false);
      JsonObject json = json(chart, across);
      // On a log axis the marks are the same, unless some value is 0.
      Chart onLog = chart.withAxes(chart.x(), chart.y().onLog());
      boolean isSame = chart.dots().allMatch(dot -> dot.y() > 0);
      json.add("log", isSame ? Page.object("y", json(onLog.yScale())) : json(onLog, across));
      charts.add(measure.name(), json);
    }
    List<Integer> cells = Lists.transform(part.cells(), cell -> cell.facts().number());
    List<JsonObject> scales = Lists.transform(xs, PageCharts::json);
    return Page.object(
        "cells", cells, "xs", scales, "logX", logX, "logY", plot.isRare(usual), "charts", charts);
  }

  /** Of steps or coverage, in a slice of one cell. */
  public static JsonObject distribution(Slice cell, CellTotals totals, Measure measure) {
    List<List<DataPoint>> tails = Distribution.tails(totals, measure, CURVE_POINTS / 2);
    return withX(
        curves(cell)
            .distribution(measure, (own, protocol) -> tails.get(cell.place(own, protocol))));
  }

  public static JsonObject growth(Slice cell, Scenario scenario, long trials) {
    Function<CellResult, Cell> cells = own -> scenario.cells().get(own.facts().number());
    return withX(curves(cell).growth(cells, unused -> trials, CURVE_POINTS));
  }

  private static Curves curves(Slice cell) {
    return new Curves(cell, new Lines(cell, Optional.empty()), "auto");
  }

  private static JsonObject withX(Chart chart) {
    Scale x = chart.xScale(5);
    JsonObject json = json(chart, x);
    json.add("x", json(x));
    return json;
  }

  private static JsonObject json(Chart chart, Scale x) {
    PanelMarks marks = new PanelMarks(chart, x, chart.yScale(), WIDTH, HEIGHT);
    JsonArray panels = new JsonArray();
    for (Chart.Panel panel : chart.panels()) {
      List<?> series =
          Lists.transform(
              marks.of(panel),
              runs -> Lists.transform(runs, run -> Lists.transform(run, PageCharts::json)));
      List<?> saturated = Lists.transform(panel.series(), Chart.Series::saturated);
      List<?> rules = Lists.transform(panel.rules(), rule -> List.of(rule.x(), rule.label()));
      JsonObject json = Page.object("series", series, "saturated", saturated, "rules", rules);
      json.addProperty("title", panel.title());
      json.addProperty("band", panel.band());
      panels.add(json);
    }
    String caption = Figures.sentences(chart.notes(), chart.seriesNotes());
    return Page.object("y", json(marks.y()), "panels", panels, "caption", caption);
  }

  private static List<Number> json(PanelMarks.Mark mark) {
    DataPoint point = mark.point;
    List<Number> all =
        List.of(point.x(), point.y(), mark.size, point.cell(), point.low(), point.high());
    return all.subList(0, point.cell() < 0 ? 3 : point.low() < point.high() ? 6 : 4);
  }

  private static JsonObject json(Scale scale) {
    return Page.object(
        "title", scale.axis().title(),
        "log", scale.axis().logarithmic(),
        "named", scale.axis().isNamed(),
        "ends", List.of(scale.low(), scale.high(), scale.zero()),
        "ticks", scale.ticks(),
        "labels", scale.labels());
  }
}
