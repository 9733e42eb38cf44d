package org.gausscast.report.figure;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.gausscast.report.analysis.DataPoint;
import org.gausscast.report.canvas.Outline;
import org.gausscast.report.canvas.Pen;
import org.gausscast.report.canvas.Sheet;

/** Puts one panel's marks on a sheet. */
record PanelPainter(
    Sheet sheet, Rectangle2D area, Scale x, Scale y, Map<String, SeriesStyle> styles) {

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
        double[] points =
            Splitter.onPattern("[LZ ]")
                .omitEmptyStrings()
                .splitToStream(stroke)
                .mapToDouble(Double::parseDouble)
                .toArray();
        Arrays.setAll(points, i -> (i % 2 == 0 ? x : y) + scale * points[i]);
        outline = stroke.endsWith("Z") ? outline.polygon(points) : outline.line(points);
      }
    }

    sheet.stroke(outline.path(), new Pen(style.colour(), 0.7));
  }

  private double across(double value) {
    return area.getX() + area.getWidth() * x.share(value);
  }

  private double up(double value) {
    return area.getMaxY() - area.getHeight() * y.share(value);
  }

  /** Returns whether it drew any error bar. */
  boolean draw(Chart chart, Chart.Panel panel) {
    for (Chart.Rule rule : panel.rules()) {
      sheet.stroke(
          new Outline()
              .line(across(rule.x()), area.getY(), across(rule.x()), area.getMaxY())
              .path(),
          new Pen(Sheet.SOFT, 0.4, List.of(1.0, 1.5)));
    }
    boolean hasBars = false;
    var all =
        new PanelMarks(chart, x, y, area.getWidth() / MARKER, area.getHeight() / MARKER).of(panel);
    for (int i = 0; i < all.size(); i++) {
      SeriesStyle style = requireNonNull(styles.get(panel.series().get(i).protocol()));
      for (List<PanelMarks.Mark> run : all.get(i)) {
        double[] line =
            run.stream()
                .flatMapToDouble(
                    mark -> DoubleStream.of(across(mark.point.x()), up(mark.point.y())))
                .toArray();
        sheet.stroke(new Outline().line(line).path(), pen(style));
        for (PanelMarks.Mark mark : run) {
          hasBars |= drawBar(mark.point, style);
          if (mark.size > 0) {
            mark(sheet, style, across(mark.point.x()), up(mark.point.y()), mark.size);
          }
        }
      }
    }
    return hasBars;
  }

  /** A shorter one would lie inside its marker. */
  private boolean drawBar(DataPoint point, SeriesStyle style) {
    double at = across(point.x());
    double low = up(point.low());
    double high = up(point.high());
    if (low - high > MARKER) {
      Outline bar =
          new Outline()
              .line(at, low, at, high)
              .line(at - 1.2, low, at + 1.2, low)
              .line(at - 1.2, high, at + 1.2, high);
      sheet.stroke(bar.path(), new Pen(style.colour(), 0.5));
    }
    return low - high > MARKER;
  }
}
