package org.gausscast.report.figure;

import com.google.common.collect.ListMultimap;
import java.awt.geom.AffineTransform;
import java.util.Collection;
import java.util.List;
import org.gausscast.report.canvas.Outline;
import org.gausscast.report.canvas.Pen;
import org.gausscast.report.canvas.Sheet;
import org.gausscast.report.canvas.TextStyle;
import org.gausscast.report.replay.Mark;
import org.gausscast.report.replay.NetworkStyle;
import org.gausscast.report.replay.Symbol;

/**
 * Paints marks on a sheet, as replay-drawing.js does on a page, and adds their symbols to a legend.
 *
 * @param left where the plane's origin is on the sheet, as is {@code top}
 * @param unit the points in one unit of the plane
 * @param radius a node's, in points
 */
record MarkPainter(Sheet sheet, Legend key, double left, double top, double unit, double radius) {
  double x(Mark mark) {
    return left + unit * mark.x();
  }

  double y(Mark mark) {
    return top + unit * mark.y();
  }

  void paint(ListMultimap<Symbol, Mark> layers, float time) {
    layers.asMap().forEach((symbol, marks) -> paint(symbol, marks, time));
  }

  void paint(Symbol symbol, Collection<Mark> marks, float time) {
    List<Mark> shown = marks.stream().filter(mark -> mark.isShownAt(time)).toList();
    if (!shown.isEmpty()) {
      draw(symbol, shown, time);
      explain(symbol);
    }
  }

  void explain(Symbol symbol) {
    if (!symbol.meaning().isEmpty()) {
      key.add(symbol.meaning(), 10, (x, y) -> drawSwatch(symbol, x, y));
    }
  }

  private void drawSwatch(Symbol symbol, double x, double y) {
    MarkPainter swatch = new MarkPainter(sheet, key, x, y, 1, NetworkStyle.LEGEND_RADIUS);
    NetworkStyle.swatch(symbol).forEach((sample, mark) -> swatch.draw(sample, List.of(mark), 0));
  }

  private void draw(Symbol symbol, List<Mark> marks, float time) {
    double size = symbol.size(radius);
    Outline path = new Outline();
    for (Mark mark : marks) {
      if (symbol.form() == Symbol.Form.LINE) {
        double length = unit * mark.lengthAt(time);
        path.line(x(mark), y(mark), x(mark) + length * mark.dx(), y(mark) + length * mark.dy());
      } else {
        path.add(symbol.form().outline, placing(mark, size));
      }
    }
    for (Pen coat : symbol.coats()) {
      List<Double> dashes = coat.dashes().stream().map(dash -> size * dash).toList();
      sheet.draw(path, new Pen(coat.colour(), size * coat.width(), dashes));
    }
    for (Mark mark : symbol.letter().isEmpty() ? List.<Mark>of() : marks) {
      AffineTransform tag = placing(mark, size);
      tag.translate(symbol.form() == Symbol.Form.TAG ? 1 : 0, 0);
      TextStyle lettering = TextStyle.of(1.6 * size).centred();
      sheet.text(
          symbol.letter(), tag.getTranslateX(), tag.getTranslateY() + 0.48 * size, lettering);
    }
  }

  private AffineTransform placing(Mark mark, double size) {
    AffineTransform placing = new AffineTransform(size, 0, 0, size, x(mark), y(mark));
    placing.rotate(mark.dx(), mark.dy());
    return placing;
  }
}
