package org.gausscast.report.figure;

import static org.gausscast.report.canvas.Sheet.LINE;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.math.IntMath;
import com.google.common.primitives.Doubles;
import java.awt.geom.Rectangle2D;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.gausscast.report.canvas.Outline;
import org.gausscast.report.canvas.Pen;
import org.gausscast.report.canvas.Sheet;
import org.gausscast.report.canvas.TextStyle;

/** Puts a chart on a sheet: its legend, its panels with their axes, and its caption. */
final class ChartLayout {
  static final double GAP = 9;
  private static final double SATURATED_ROW = 5.5;
  private static final Pen AXIS = new Pen(Sheet.SOFT, 0.5);

  final Chart chart;
  private final Sheet sheet;

  final int columns;
  final int rows;
  private final Scale x;

  private final Scale y;

  private final double left;

  // Of a panel.
  final double width;
  final double height;

  private final List<String> yTitle;
  private final List<Rectangle2D> areas = new ArrayList<>();
  private boolean hasBars;

  /** {@code taller} is added to the panels' usual heights together. */
  ChartLayout(Chart chart, Sheet sheet, double taller) {
    this.chart = chart;
    this.sheet = sheet;

    // Named categories need the whole width.
    columns =
        chart.x().categories().size() > 2
            ? 1
            : Figures.columns(sheet.width(), chart.panels().size());
    y = chart.yScale();
    rows = IntMath.divide(chart.panels().size(), columns, RoundingMode.CEILING);
    double loneRow = Doubles.constrainToRange(0.6 * (sheet.width() - 35) / columns, 85, 130);
    height = taller / rows + (rows > 1 ? 85 : loneRow);
    yTitle = sheet.wrap(chart.y().title(), Figures.TEXT, Math.max(30, rows * height + 4));
    DoubleStream labelWidths =
        y.labels().stream().mapToDouble(label -> sheet.widthOf(label, Figures.TEXT));
    left = 6.5 + LINE * yTitle.size() + labelWidths.max().orElse(0);
    width = (sheet.width() - left - 6 - GAP * (columns - 1)) / columns;

    x = chart.xScale((int) Math.max(3, Math.min(8, width / 30)));
  }

  PanelMarks marks() {
    return new PanelMarks(chart, x, y, width / PanelPainter.MARKER, height / PanelPainter.MARKER);
  }

  /** {@code subject} opens the caption, unless the author has given another. */
  void draw(String subject, Optional<String> caption) {
    sheet.extend(2);
    if (!chart.namesSeriesOnX()) {
      drawKey();
    }
    for (List<Chart.Panel> row : Lists.partition(chart.panels(), columns)) {
      drawRow(row);
    }
    double middle = (areas.get(0).getY() + areas.get(areas.size() - 1).getMaxY()) / 2;
    for (int line = 0; line < yTitle.size(); line++) {
      sheet.text(yTitle.get(line), 8 + LINE * line, middle, Figures.CENTRED.turned());
    }
    for (String line : sheet.wrap(chart.x().title(), Figures.TEXT, sheet.width() - left - 6)) {
      sheet.text(line, (left + sheet.width() - 6) / 2, sheet.extend(LINE) + 8, Figures.CENTRED);
    }
    sheet.extend(2.5);
    boolean bounded = chart.dots().anyMatch(dot -> dot.high() > dot.low());
    String bars =
        hasBars
            ? "Error bars are 95% intervals"
            : bounded && chart.joining() != Chart.Joining.BARS
                ? "The 95% intervals are smaller than the markers"
                : "";
    Figures.caption(sheet, caption.orElse(Figures.sentences(subject, chart.notes(), bars)));
  }

  private void drawKey() {
    Legend key = new Legend(sheet);
    for (Chart.Series series : chart.panels().get(0).series()) {
      key.add(
          series.label(),
          chart.joining() == Chart.Joining.BARS ? 9 : 22,
          (atX, atY) -> drawSwatch(series.style(), atX, atY));
    }
    key.draw();
  }

  private void drawSwatch(SeriesStyle style, double atX, double atY) {
    if (chart.joining() == Chart.Joining.BARS) {
      Outline box = new Outline().box(atX - 4, atY - 2.5, 8, 5);
      sheet.fill(box, style.pale());
      sheet.draw(box, new Pen(style.colour(), 0.5));
      return;
    }
    if (!chart.x().isNamed()) {
      sheet.draw(new Outline().line(atX - 11, atY, atX + 11, atY), PanelPainter.pen(style));
    }
    PanelPainter.mark(sheet, style, atX, atY, 1);
  }

  private void drawRow(List<Chart.Panel> row) {
    List<List<String>> titles =
        row.stream().map(panel -> sheet.wrap(panel.title(), Figures.TEXT, width)).toList();
    sheet.extend(row.get(0).equals(chart.panels().get(0)) ? 0 : 3);
    double titleTop = sheet.extend(4 + LINE * titles.stream().mapToInt(List::size).max().orElse(0));
    int saturated = row.stream().mapToInt(panel -> panel.saturated().size()).max().orElse(0);
    double band = saturated == 0 ? 0 : Math.max(9, 3 + SATURATED_ROW * saturated);
    double top = sheet.extend(band + height) + band;
    double below = 0;
    for (int i = 0; i < row.size(); i++) {
      Rectangle2D area = new Rectangle2D.Double(left + i * (width + GAP), top, width, height);
      sheet.lines(titles.get(i), area.getCenterX(), titleTop, Figures.CENTRED);
      drawVertical(area, i == 0);
      areas.add(area);
      below = Math.max(below, drawHorizontal(area));
      drawSaturated(row.get(i), area, band);
      hasBars |= new PanelPainter(sheet, area, marks()).draw(row.get(i));
    }
    sheet.extend(3 + below);
  }

  private void drawVertical(Rectangle2D area, boolean labelled) {
    Outline grid = new Outline();
    double last = Double.POSITIVE_INFINITY;
    for (double tick : y.ticks()) {
      double at = area.getMaxY() - height * y.share(tick);
      grid.line(area.getX(), at, area.getMaxX(), at);
      if (labelled && last - at >= LINE) {
        last = at;
        sheet.text(
            y.label(tick), area.getX() - 2.5, at + 2.6, TextStyle.of(Figures.TEXT).flushRight());
      }
    }
    sheet.draw(grid, new Pen(Figures.FAINT, 0.4));
    double foot = area.getMaxY();
    sheet.draw(
        new Outline().line(area.getX(), area.getY(), area.getX(), foot, area.getMaxX(), foot),
        AXIS);
  }

  /** Returns the height that its labels take. */
  private double drawHorizontal(Rectangle2D area) {
    Outline ticks = new Outline();
    double foot = area.getMaxY();
    double[] places =
        x.ticks().stream().mapToDouble(tick -> area.getX() + width * x.share(tick)).toArray();
    Arrays.stream(places).forEach(at -> ticks.line(at, foot, at, foot + 2));
    if (!Double.isNaN(x.zero()) && places.length > 1) {
      // The usual sign that an axis is broken.
      double at = (places[0] + places[1]) / 2;
      ticks.line(at - 2.2, foot + 2, at - 0.2, foot - 2);
      ticks.line(at + 0.2, foot + 2, at + 2.2, foot - 2);
    }
    sheet.draw(ticks, AXIS);
    TickLabels labels = new TickLabels(sheet, area, Doubles.asList(places), x.labels());
    return chart.x().isNamed() ? labels.drawNames() : labels.drawNumbers();
  }

  /** A saturated time has no place on the scale, so it is marked in a band above it. */
  private void drawSaturated(Chart.Panel panel, Rectangle2D area, double band) {
    List<Chart.Series> marked = panel.saturated();
    if (marked.isEmpty()) {
      return;
    }
    double top = area.getY() - band;
    sheet.fill(new Outline().box(area.getX(), top, width, band - 0.5), 0xf1f3f5);
    double first =
        marked.stream()
            .flatMap(each -> each.saturated().stream())
            .map(x::share)
            .reduce(1.0, Math::min);
    if (first * width > sheet.widthOf(panel.band(), Figures.SMALL) + 6) {
      sheet.text(panel.band(), area.getX() + 2, top + band / 2 + 2, Figures.NOTE);
    }
    for (int i = 0; i < marked.size(); i++) {
      double level = top + band / 2 + SATURATED_ROW * (i - (marked.size() - 1) / 2.0);
      for (double at : Iterables.filter(marked.get(i).saturated(), x::shows)) {
        PanelPainter.mark(
            sheet, marked.get(i).style(), area.getX() + width * x.share(at), level, 1);
      }
    }
  }
}
