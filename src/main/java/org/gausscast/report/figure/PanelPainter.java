package org.gausscast.report.figure;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import com.google.common.base.Splitter;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.gausscast.report.analysis.DataPoint;
import org.gausscast.report.canvas.Outline;
import org.gausscast.report.canvas.Pen;
import org.gausscast.report.canvas.Sheet;

/** Draws one panel's series, so that those that coincide can all be seen. */
record PanelPainter(
    Sheet sheet,
    Rectangle2D area,
    Scale x,
    Scale y,
    Chart.Joining joining,
    Map<String, SeriesStyle> styles) {
  private static final double LINE_WIDTH = 0.85;
  private static final double MARKER_SCALE = 0.42;

  /** Markers nearer than this would hide each other. */
  private static final double ROOM = 4.8;

  private static final int MARKERS_ON_CURVE = 3;

  private record Spot(SeriesStyle style, DataPoint dot, double x, double y) {}

  static Pen pen(SeriesStyle style) {
    return new Pen(
        style.colour(),
        LINE_WIDTH,
        style.dashes().stream().map(length -> length * LINE_WIDTH).toList());
  }

  static void mark(Sheet sheet, SeriesStyle style, double x, double y) {
    Outline outline = new Outline();
    if (style.marker().equals(SeriesStyle.CIRCLE)) {
      outline.circle(x, y, 4.6 * MARKER_SCALE);
    } else {
      for (String stroke : Splitter.on('M').omitEmptyStrings().split(style.marker())) {
        double[] points =
            Splitter.onPattern("[LZ ]")
                .omitEmptyStrings()
                .splitToStream(stroke)
                .mapToDouble(Double::parseDouble)
                .toArray();
        Arrays.setAll(points, i -> (i % 2 == 0 ? x : y) + MARKER_SCALE * points[i]);
        outline = stroke.endsWith("Z") ? outline.polygon(points) : outline.line(points);
      }
    }
    if (style.marker().endsWith("Z")) {
      sheet.fill(outline.path(), Sheet.WHITE);
    } else {
      sheet.stroke(outline.path(), new Pen(Sheet.WHITE, 2));
    }
    sheet.stroke(outline.path(), new Pen(style.colour(), 0.8));
  }

  private double across(double value) {
    return area.getX() + area.getWidth() * x.share(value);
  }

  private double up(double value) {
    return area.getMaxY() - area.getHeight() * y.share(value);
  }

  /** Returns whether it drew any error bar. */
  boolean draw(List<Chart.Series> all) {
    List<Spot> spots = new ArrayList<>();
    for (int place = 0; place < all.size(); place++) {
      SeriesStyle style = requireNonNull(styles.get(all.get(place).protocol()));
      if (x.axis().categories().isEmpty()) {
        all.get(place).runs().forEach(run -> sheet.stroke(line(run), pen(style)));
      }
      List<DataPoint> dots =
          all.get(place).dots().stream().filter(dot -> y.shows(dot.y())).toList();
      double turn = (place + 0.5) / all.size();
      if (joining != Chart.Joining.MEASURED) {
        dots = fewOf(dots, turn);
      }
      double shift =
          x.axis().categories().isEmpty() || x.axis().title().equals(LinePlot.PROTOCOL)
              ? 0
              : (turn - 0.5)
                  * Math.min(6.0 * all.size(), 0.85 * area.getWidth() / x.ticks().size());
      for (DataPoint dot : dots) {
        spots.add(new Spot(style, dot, across(dot.x()) + shift, up(dot.y())));
      }
    }
    // A shorter bar would lie under its marker.
    List<Spot> uncertain =
        spots.stream().filter(spot -> up(spot.dot.low()) - up(spot.dot.high()) > ROOM).toList();
    uncertain.forEach(this::drawBar);
    (x.axis().categories().isEmpty() ? apart(spots) : spots)
        .forEach(spot -> mark(sheet, spot.style, spot.x, spot.y));
    return !uncertain.isEmpty();
  }

  private Path2D line(List<DataPoint> run) {
    Path2D path = new Outline().path();
    boolean joined = false;
    for (int i = 0; i < run.size(); i++) {
      DataPoint dot = run.get(i);
      if (!y.shows(dot.y())) {
        joined = false;
        continue;
      }
      if (joined) {
        DataPoint before = run.get(i - 1);
        if (joining == Chart.Joining.FALLING || joining == Chart.Joining.RISING) {
          boolean falls = joining == Chart.Joining.FALLING;
          path.lineTo(across((falls ? before : dot).x()), up((falls ? dot : before).y()));
        }
      } else if (joining == Chart.Joining.FALLING) {
        path.moveTo(area.getX(), up(dot.y()));
      } else {
        path.moveTo(
            across(dot.x()), joining == Chart.Joining.RISING ? area.getMaxY() : up(dot.y()));
      }
      path.lineTo(across(dot.x()), up(dot.y()));
      // No line crosses the break in an axis.
      joined = dot.x() != 0 || Double.isNaN(x.zero());
    }
    if (joining == Chart.Joining.FALLING) {
      path.lineTo(across(run.get(run.size() - 1).x()), area.getMaxY());
    }
    return path;
  }

  /** A few dots, evenly along the curve; {@code turn} sets them off from those of other curves. */
  private List<DataPoint> fewOf(List<DataPoint> dots, double turn) {
    double[] lengths = new double[dots.size()];
    for (int i = 1; i < lengths.length; i++) {
      lengths[i] =
          lengths[i - 1]
              + Math.hypot(
                  across(dots.get(i).x()) - across(dots.get(i - 1).x()),
                  up(dots.get(i).y()) - up(dots.get(i - 1).y()));
    }
    return IntStream.range(0, dots.isEmpty() ? 0 : MARKERS_ON_CURVE)
        .map(
            i ->
                Arrays.binarySearch(
                    lengths, (i + turn) / MARKERS_ON_CURVE * lengths[lengths.length - 1]))
        .mapToObj(at -> dots.get(Math.min(dots.size() - 1, at < 0 ? ~at : at)))
        .distinct()
        .toList();
  }

  private void drawBar(Spot spot) {
    double low = up(spot.dot.low());
    double high = up(spot.dot.high());
    sheet.stroke(
        new Outline()
            .line(spot.x, low, spot.x, high)
            .line(spot.x - 1.2, low, spot.x + 1.2, low)
            .line(spot.x - 1.2, high, spot.x + 1.2, high)
            .path(),
        new Pen(spot.style.colour(), 0.5));
  }

  /** Markers that would pile up stand side by side if there is room, and otherwise take turns. */
  private List<Spot> apart(List<Spot> spots) {
    TreeMap<Double, List<Spot>> columns =
        spots.stream().collect(groupingBy(Spot::x, TreeMap::new, toList()));
    List<Spot> shown = new ArrayList<>();
    double last = Double.NEGATIVE_INFINITY;
    int turn = 0;
    for (Map.Entry<Double, List<Spot>> column : columns.entrySet()) {
      double at = column.getKey();
      if (joining == Chart.Joining.MEASURED && at - last < ROOM) {
        continue;
      }
      double gap =
          Math.min(
              at - last, requireNonNullElse(columns.higherKey(at), Double.POSITIVE_INFINITY) - at);
      last = at;
      turn++;
      for (List<Spot> pile : piles(column.getValue())) {
        if ((pile.size() + 1) * ROOM > gap
            && pile.size() > 1
            && columns.size() >= pile.size()
            && joining == Chart.Joining.MEASURED) {
          shown.add(pile.get(turn % pile.size()));
          continue;
        }
        double half = ROOM * (pile.size() - 1) / 2;
        double first =
            Math.max(area.getX() + 2.5, Math.min(at + half, area.getMaxX() + 3) - 2 * half);
        for (int i = 0; i < pile.size(); i++) {
          Spot spot = pile.get(i);
          shown.add(new Spot(spot.style, spot.dot, first + ROOM * i, spot.y));
        }
      }
    }
    return shown;
  }

  /** Each pile keeps the order of the series. */
  private static List<List<Spot>> piles(List<Spot> column) {
    List<List<Spot>> piles = new ArrayList<>();
    for (Spot spot : column) {
      Optional<List<Spot>> under =
          piles.stream().filter(pile -> Math.abs(pile.get(0).y - spot.y) < 0.55 * ROOM).findFirst();
      under.ifPresentOrElse(
          pile -> pile.add(spot), () -> piles.add(new ArrayList<>(List.of(spot))));
    }
    return piles;
  }
}
