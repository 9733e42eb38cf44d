package org.gausscast.report.figure;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.math.IntMath;
import com.google.common.primitives.Doubles;
import java.awt.geom.Rectangle2D;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import org.gausscast.report.canvas.Outline;
import org.gausscast.report.canvas.Pen;
import org.gausscast.report.canvas.Sheet;
import org.gausscast.report.canvas.TextStyle;

/** Puts a chart on a sheet: its legend, its panels with their axes, and its caption. */
final class ChartLayout {
  private static final double GAP = 9;
  private static final double LINE = 8.5;
  private static final double SATURATED_ROW = 5.5;
  private static final Pen AXIS = new Pen(Sheet.SOFT, 0.5);

  private final Chart chart;
  private final Sheet sheet;
  private final Map<String, SeriesStyle> styles;
  private final int columns;
  private final Scale x;
  private final Scale y;
  private final double left;
  private final double width;
  private final double height;
  private final List<String> yTitle;
  private boolean hasBars;

  ChartLayout(Chart chart, Sheet sheet, Map<String, SeriesStyle> styles) {
    this.chart = chart;
    this.sheet = sheet;
    this.styles = styles;
    // Named categories need the whole width.
    columns = chart.x().categories().size() > 2 ? 1 : Figures.columns(sheet, chart.panels().size());
    y = chart.yScale();
    int rows = IntMath.divide(chart.panels().size(), columns, RoundingMode.CEILING);
    height =
        rows > 1 ? 85 : Doubles.constrainToRange(0.6 * (sheet.width() - 35) / columns, 85, 130);
    yTitle = sheet.wrap(chart.y().title(), Figures.TEXT, rows * height + 12);
    left =
        6.5
            + LINE * yTitle.size()
            + y.ticks().stream()
                .mapToDouble(tick -> sheet.widthOf(y.label(tick), Figures.TEXT))
                .max()
                .orElse(0);
    width = (sheet.width() - left - 6 - GAP * (columns - 1)) / columns;

    x = chart.xScale((int) Math.max(3, Math.min(8, width / 30)));
  }

  /** {@code subject} opens the caption. */
  void draw(String subject) {
    sheet.extend(2);
    drawKey();
    double top = sheet.height();
    for (List<Chart.Panel> row : Lists.partition(chart.panels(), columns)) {
      drawRow(row);
    }
    double middle = (top + sheet.height() - LINE) / 2;
    for (int line = 0; line < yTitle.size(); line++) {
      sheet.text(
          yTitle.get(line), 8 + LINE * line, middle, TextStyle.of(Figures.TEXT).centred().turned());
    }
    for (String line : sheet.wrap(chart.x().title(), Figures.TEXT, sheet.width() - left - 6)) {
      sheet.text(
          line,
          (left + sheet.width() - 6) / 2,
          sheet.extend(LINE) + 8,
          TextStyle.of(Figures.TEXT).centred());
    }
    sheet.extend(2.5);
    boolean bounded = chart.dots().anyMatch(dot -> dot.high() > dot.low());
    String bars =
        hasBars
            ? "Bars are 95% intervals"
            : bounded ? "The 95% intervals are smaller than the markers" : "";
    Figures.caption(
        sheet,
        (Figures.sentences(subject)
                + " "
                + (chart.caption() + " " + Figures.sentences(bars)).strip())
            .strip());
  }

  private void drawKey() {
    Legend key = new Legend(sheet);
    for (Chart.Series series :
        chart.x().title().equals(LinePlot.PROTOCOL)
            ? List.<Chart.Series>of()
            : chart.panels().get(0).series()) {
      SeriesStyle style = requireNonNull(styles.get(series.protocol()));
      key.add(
          series.label(),
          22,
          (atX, atY) -> {
            if (chart.x().categories().isEmpty()) {
              sheet.stroke(
                  new Outline().line(atX - 11, atY, atX + 11, atY).path(), PanelPainter.pen(style));
            }
            PanelPainter.mark(sheet, style, atX, atY, 1);
          });
    }
    key.draw();
  }

  private void drawRow(List<Chart.Panel> row) {
    List<List<String>> titles =
        row.stream()
            .map(
                panel ->
                    panel.title().isEmpty()
                        ? List.<String>of()
                        : sheet.wrap(panel.title(), Figures.TEXT, width))
            .toList();
    sheet.extend(row.get(0).equals(chart.panels().get(0)) ? 0 : 3);
    double titleTop = sheet.extend(4 + LINE * titles.stream().mapToInt(List::size).max().orElse(0));
    long saturated =
        row.stream()
            .mapToLong(
                panel ->
                    panel.series().stream().filter(each -> !each.saturated().isEmpty()).count())
            .max()
            .orElse(0);
    double band = saturated == 0 ? 0 : Math.max(9, 3 + SATURATED_ROW * (double) saturated);
    double top = sheet.extend(band + height) + band;
    int lines = 0;
    for (int i = 0; i < row.size(); i++) {
      Rectangle2D area = new Rectangle2D.Double(left + i * (width + GAP), top, width, height);
      for (int line = 0; line < titles.get(i).size(); line++) {
        sheet.text(
            titles.get(i).get(line),
            area.getCenterX(),
            titleTop + LINE * (line + 1),
            TextStyle.of(Figures.TEXT).centred());
      }
      drawVertical(area, i == 0);
      lines = Math.max(lines, drawHorizontal(area));
      drawSaturated(row.get(i), area, band);
      hasBars |= new PanelPainter(sheet, area, x, y, styles).draw(chart, row.get(i));
    }
    sheet.extend(3 + LINE * lines);
  }

  private void drawVertical(Rectangle2D area, boolean labelled) {
    Outline grid = new Outline();
    for (double tick : y.ticks()) {
      double at = area.getMaxY() - height * y.share(tick);
      grid.line(area.getX(), at, area.getMaxX(), at);
      sheet.text(
          labelled ? y.label(tick) : "",
          area.getX() - 2.5,
          at + 2.6,
          TextStyle.of(Figures.TEXT).flushRight());
    }
    sheet.stroke(grid.path(), new Pen(Figures.FAINT, 0.4));
    sheet.stroke(
        new Outline()
            .line(
                area.getX(),
                area.getY(),
                area.getX(),
                area.getMaxY(),
                area.getMaxX(),
                area.getMaxY())
            .path(),
        AXIS);
  }

  /** Returns the lines that its labels take. */
  private int drawHorizontal(Rectangle2D area) {
    boolean named = !chart.x().categories().isEmpty();
    double slot = width / x.ticks().size();
    int stride = named ? (int) Math.ceil(22 / slot) : 1;
    double size = named && slot < 45 ? Figures.SMALL : Figures.TEXT;
    Outline ticks = new Outline();
    int lines = 1;
    for (int i = 0; i < x.ticks().size(); i += stride) {
      double at = area.getX() + width * x.share(x.ticks().get(i));
      ticks.line(at, area.getMaxY(), at, area.getMaxY() + 2);
      String label = x.label(x.ticks().get(i));
      List<String> parts =
          named ? sheet.wrap(label, size, Math.max(38, slot * stride - 2)) : List.of(label);
      lines = Math.max(lines, Math.min(5, parts.size()));
      for (int line = 0; line < Math.min(5, parts.size()); line++) {
        double half = sheet.widthOf(parts.get(line), size) / 2;
        sheet.text(
            parts.get(line),
            Math.min(at, area.getMaxX() + 3.5 - half),
            area.getMaxY() + 1.5 + LINE * (line + 1),
            TextStyle.of(size).centred());
      }
    }
    if (!Double.isNaN(x.zero())) {
      // The usual sign that an axis is broken.
      double at = area.getX() + width * (x.share(0) + x.share(x.ticks().get(1))) / 2;
      ticks
          .line(at - 2.2, area.getMaxY() + 2, at - 0.2, area.getMaxY() - 2)
          .line(at + 0.2, area.getMaxY() + 2, at + 2.2, area.getMaxY() - 2);
    }
    sheet.stroke(ticks.path(), AXIS);
    return lines;
  }

  /** A saturated time has no place on the scale, so it is marked in a band above it. */
  private void drawSaturated(Chart.Panel panel, Rectangle2D area, double band) {
    List<Chart.Series> marked =
        panel.series().stream().filter(each -> !each.saturated().isEmpty()).toList();
    if (marked.isEmpty()) {
      return;
    }
    double top = area.getY() - band;
    sheet.fill(new Outline().box(area.getX(), top, width, band - 0.5).path(), 0xf1f3f5);
    double first =
        marked.stream().mapToDouble(each -> x.share(each.saturated().get(0))).min().orElseThrow();
    if (first * width > sheet.widthOf("Saturated", Figures.SMALL) + 6) {
      sheet.text(
          "Saturated",
          area.getX() + 2,
          top + band / 2 + 2,
          TextStyle.of(Figures.SMALL).in(Sheet.SOFT));
    }
    for (int i = 0; i < marked.size(); i++) {
      for (double at : marked.get(i).saturated()) {
        PanelPainter.mark(
            sheet,
            requireNonNull(styles.get(marked.get(i).protocol())),
            area.getX() + width * x.share(at),
            top + band / 2 + SATURATED_ROW * (i - (marked.size() - 1) / 2.0),
            1);
      }
    }
  }
}
