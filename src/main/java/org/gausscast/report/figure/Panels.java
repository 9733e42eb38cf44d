package org.gausscast.report.figure;

import com.google.common.collect.Lists;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.gausscast.report.canvas.Sheet;
import org.gausscast.report.canvas.TextStyle;

/** Lays out pictures of networks in rows, each under its title. */
final class Panels {
  private Panels() {}

  /**
   * Adds the titles to the sheet, and returns the room for each picture. {@code shape} is its
   * height over its width.
   */
  static List<Rectangle2D> of(Sheet sheet, List<List<String>> titles, double shape) {
    int columns = Figures.columns(sheet.width(), titles.size());
    double width = sheet.width() / columns;
    List<Rectangle2D> areas = new ArrayList<>();
    for (List<List<String>> row : Lists.partition(titles, columns)) {
      double top = sheet.extend(2);
      int lines = 0;
      for (int i = 0; i < row.size(); i++) {
        int line = 0;
        for (String part : row.get(i)) {
          TextStyle lettering = line == 0 ? Figures.CENTRED : Figures.NOTE.centred();
          List<String> wrapped = sheet.wrap(part, lettering.size(), width - 4);
          sheet.lines(wrapped, (i + 0.5) * width, top + Sheet.LINE * line, lettering);
          line += wrapped.size();
        }
        lines = Math.max(lines, line);
      }
      sheet.extend(Sheet.LINE * lines + 1);
      double height = Math.min(width, Figures.COLUMN) * shape;
      double start = sheet.extend(height);
      for (int i = 0; i < row.size(); i++) {
        areas.add(new Rectangle2D.Double(i * width, start, width, height));
      }
    }
    return areas;
  }
}
