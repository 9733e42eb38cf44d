package org.gausscast.report.figure;

import com.google.common.base.Splitter;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.gausscast.report.analysis.DataPoint;
import org.gausscast.report.canvas.Outline;
import org.gausscast.report.canvas.Pen;
import org.gausscast.report.canvas.Sheet;

/** Puts one panel's marks on a sheet. */
record PanelPainter(Sheet sheet, Rectangle2D area, PanelMarks marks) {
  private static final double LINE_WIDTH = 0.85;
  private static final double MARKER_SCALE = 0.42;

  /** The width of a marker of the usual size, with a little room round it. */
  static final double MARKER = 4.8;

  static Pen pen(SeriesStyle style) {
    return new Pen(
        style.colour(),
        LINE_WIDTH,
        style.dashes().stream().map(length -> length * LINE_WIDTH).toList());
  }

  static void mark(Sheet sheet, SeriesStyle style, double x, double y, double size) {
    double scale = MARKER_SCALE * size;
    Outline outline = new Outline();
    if (style.marker().equals(SeriesStyle.CIRCLE)) {
      outline.circle(x, y, 4.6 * scale);
    } else {
      for (String stroke : Splitter.on('M').omitEmptyStrings().split(style.marker())) {
        Stream<String> numbers =
            Splitter.onPattern("[LZ ]").omitEmptyStrings().splitToStream(stroke);
        double[] points = numbers.mapToDouble(Double::parseDouble).toArray();
        Arrays.setAll(points, i -> (i % 2 == 0 ? x : y) + scale * points[i]);
        outline = stroke.endsWith("Z") ? outline.polygon(points) : outline.line(points);
      }
    }

    sheet.draw(outline, new Pen(style.colour(), 0.7));
  }

  private double across(double value) {
    return area.getX() + area.getWidth() * marks.x().position(value);
  }

  private double up(double value) {
    return area.getMaxY() - area.getHeight() * marks.y().position(value);
  }

  /** Returns whether it drew any error bar. */
  boolean draw(Chart.Panel panel) {
    for (Chart.Rule rule : panel.rules()) {
      double at = across(rule.x());
      Outline upright = new Outline().lineWithin(area, at, area.getY(), at, area.getMaxY());
      sheet.draw(upright, new Pen(Sheet.SOFT, 0.4, List.of(1.0, 1.5)));
    }
    boolean hasWhiskers = false;
    var all = marks.of(panel);
    for (int i = 0; i < all.size(); i++) {
      SeriesStyle style = panel.series().get(i).style();
      for (List<PanelMarks.Mark> run : all.get(i)) {
        DoubleStream.Builder line = DoubleStream.builder();
        run.forEach(mark -> line.add(across(mark.point.x())).add(up(mark.point.y())));
        sheet.draw(new Outline().lineWithin(area, line.build().toArray()), pen(style));
        for (PanelMarks.Mark mark : run) {
          if (marks.chart().joining() == Chart.Joining.BARS) {
            drawBar(mark.point, style);
          }
          Optional<PanelMarks.Whisker> whisker = marks.whisker(mark.point);
          whisker.ifPresent(each -> drawWhisker(mark, each, style));
          hasWhiskers |= whisker.filter(each -> each.high() > each.low()).isPresent();
          if (marks.hasMarker(mark)) {
            mark(sheet, style, across(mark.point.x()), up(mark.point.y()), mark.size);
          }
        }
      }
    }
    return hasWhiskers;
  }

  /** One that passes the scale has no lid. */
  private void drawBar(DataPoint point, SeriesStyle style) {
    double half = 0.44 * marks.slot() * area.getWidth() / marks.x().ticks().size();
    double left = across(point.x()) - half;
    double foot = area.getMaxY() - area.getHeight() * marks.y().share(0);
    double top = area.getMaxY() - area.getHeight() * marks.y().share(point.y());
    sheet.fill(new Outline().box(left, top, 2 * half, foot - top), style.pale());
    double right = left + 2 * half;
    double lid = up(point.y());
    sheet.draw(
        new Outline().lineWithin(area, left, foot, left, lid, right, lid, right, foot),
        new Pen(style.colour(), 0.5));
  }

  /** An open end is an arrowhead, and any other a cap. */
  private void drawWhisker(PanelMarks.Mark mark, PanelMarks.Whisker whisker, SeriesStyle style) {
    double low = up(whisker.low());
    double high = up(whisker.high());
    double at = across(mark.point.x());
    double arm = marks.arm(mark, whisker);
    double below = whisker.openBelow() ? low - 2.8 : low;
    double above = whisker.openAbove() ? high + 2.8 : high;
    Outline bar = new Outline().line(at, low, at, high);
    bar.line(at - arm, below, at, low, at + arm, below);
    bar.line(at - arm, above, at, high, at + arm, above);
    sheet.draw(bar, new Pen(style.colour(), 0.5));
  }
}
