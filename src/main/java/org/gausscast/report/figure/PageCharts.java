package org.gausscast.report.figure;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gausscast.metrics.CellTotals;
import org.gausscast.metrics.Measure;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.report.analysis.DataPoint;
import org.gausscast.report.analysis.Dimension;
import org.gausscast.report.analysis.Distribution;
import org.gausscast.report.analysis.Slice;
import org.gausscast.report.page.Page;
import org.gausscast.scenario.Scenario;

/** The charts of {@code plot} as data, for the report to paint. It decides nothing of its own. */
public final class PageCharts {
  // A panel's size on a screen, in markers.
  private static final double WIDTH = 32;
  private static final double HEIGHT = 20;

  private static final int CURVE_POINTS = 48;

  /** Charts are left out beyond so many points, those of the measures in view last. */
  private static final long MOST_POINTS = 300_000;

  private static final long MOST_POINTS_OF_OTHERS = 4000;

  private final Slice slice;
  private final List<Measure> shown;
  private final List<Measure> others;
  private long points;

  /** {@code others} are charted only when the reader asks for one. */
  public PageCharts(Slice slice, List<Measure> shown, List<Measure> others) {
    this.slice = slice;
    this.shown = shown;
    this.others = others;
  }

  /**
   * For each key that x can show, the usual one first: a view for each value of the keys that are
   * held.
   */
  public JsonArray sweeps() {
    List<Dimension> keys = slice.open();
    JsonArray sweeps = new JsonArray();
    for (Dimension x :
        Stream.concat(LinePlot.usualKey(slice).stream(), keys.stream()).distinct().toList()) {
      List<Dimension> held =
          keys.stream().filter(key -> !key.key().equals("mode") && !slice.follows(key, x)).toList();
      JsonArray views = new JsonArray();
      slice.groups(held).forEach(cells -> views.add(view(slice.only(cells), x)));
      sweeps.add(
          Page.object(
              "key",
              x.key(),
              "title",
              x.title(),
              "held",
              Lists.transform(held, keys::indexOf),
              "views",
              views));
    }
    return sweeps;
  }

  private JsonObject view(Slice part, Dimension x) {
    LinePlot plot = new LinePlot(part, Optional.of(x));
    JsonObject charts = new JsonObject();
    for (Measure measure : Iterables.concat(shown, others)) {
      if (points < (shown.contains(measure) ? MOST_POINTS : MOST_POINTS_OF_OTHERS)) {
        points += (long) part.cells().size() * part.protocols().size();
        charts.add(
            measure.name(),
            Page.array(
                List.of(
                    json(plot.chart(measure, plot.isSqueezed(), false)),
                    json(plot.chart(measure, plot.isSqueezed(), true)))));
      }
    }
    // The x axes, linear and logarithmic, span every cell, whatever a measure lacks.
    List<JsonObject> axes =
        (plot.numeric ? Stream.of(false, true) : Stream.of(false))
            .map(log -> json(plot.chart(MeasureCatalogue.TRIALS, log, false).xScale(5)))
            .toList();
    return Page.object(
        "cells",
        Lists.transform(part.cells(), cell -> cell.facts().number()),
        "xs",
        axes,
        "logX",
        plot.isSqueezed(),
        "charts",
        charts);
  }

  /** Of steps or coverage, in a slice of one cell. */
  public static JsonObject distribution(Slice cell, CellTotals totals, Measure measure) {
    List<List<DataPoint>> tails = Distribution.tails(totals, measure, CURVE_POINTS / 2);
    return json(
        Curves.distribution(
            cell, measure, "auto", (unused, protocol) -> tails.get(cell.place(protocol))));
  }

  public static JsonObject growth(Slice cell, Scenario scenario, long trials) {
    return json(Curves.growth(cell, scenario, unused -> trials, "auto", CURVE_POINTS));
  }

  private static JsonObject json(Chart chart) {
    PanelMarks marks = new PanelMarks(chart, chart.xScale(5), chart.yScale(), WIDTH, HEIGHT);
    JsonArray panels = new JsonArray();
    for (Chart.Panel panel : chart.panels()) {
      List<?> series =
          Lists.transform(
              marks.of(panel),
              runs -> Lists.transform(runs, run -> Lists.transform(run, PageCharts::json)));
      panels.add(
          Page.object(
              "title",
              panel.title(),
              "series",
              series,
              "saturated",
              Lists.transform(panel.series(), Chart.Series::saturated),
              "rules",
              Lists.transform(panel.rules(), rule -> List.of(rule.x(), rule.label()))));
    }
    JsonObject json =
        Page.object("y", json(marks.y()), "panels", panels, "caption", chart.caption());
    if (chart.joining() != Chart.Joining.MEASURED) {
      json.add("x", json(marks.x()));
    }
    return json;
  }

  private static List<Number> json(PanelMarks.Mark mark) {
    DataPoint point = mark.point;
    List<Number> all =
        List.of(point.x(), point.y(), mark.size, point.cell(), point.low(), point.high());
    return all.subList(0, point.cell() < 0 ? 3 : point.low() < point.high() ? 6 : 4);
  }

  private static JsonObject json(Scale scale) {
    return Page.object(
        "title",
        scale.axis().title(),
        "log",
        scale.axis().logarithmic(),
        "named",
        !scale.axis().categories().isEmpty(),
        "ends",
        List.of(scale.low(), scale.high(), scale.zero()),
        "ticks",
        scale.ticks(),
        "labels",
        Lists.transform(scale.ticks(), scale::label));
  }
}
