package org.gausscast.report.figure;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gausscast.report.canvas.Sheet;
import org.gausscast.report.canvas.TextStyle;

/** A legend: marks and their meanings, flowing across the sheet. */
final class Legend {
  private static final double LINE = 10.5;
  private static final double GAP = 8;

  /** Draws the mark of an entry about a centre. */
  interface Swatch {
    void draw(double x, double y);
  }

  private record Entry(String meaning, double markWidth, double width, Swatch mark) {}

  private final Sheet sheet;
  private final Map<String, Entry> byMeaning = new LinkedHashMap<>();

  Legend(Sheet sheet) {
    this.sheet = sheet;
  }

  /** A meaning that it already has keeps its first mark. */
  void add(String meaning, double markWidth, Swatch mark) {
    String fitted = sheet.fit(meaning, Figures.TEXT, sheet.width() - markWidth - 2 * GAP);
    double width = markWidth + 3 + sheet.widthOf(fitted, Figures.TEXT) + GAP;
    byMeaning.putIfAbsent(meaning, new Entry(fitted, markWidth, width, mark));
  }

  /** Adds it to the foot of the sheet, each row centred. */
  void draw() {
    List<Entry> entries = List.copyOf(byMeaning.values());
    for (int start = 0, end; start < entries.size(); start = end) {
      double used = entries.get(start).width;
      for (end = start + 1;
          end < entries.size() && used + entries.get(end).width <= sheet.width() + GAP - 4;
          end++) {
        used += entries.get(end).width;
      }
      double x = (sheet.width() - used + GAP) / 2;
      double y = sheet.extend(LINE) + LINE / 2;
      for (Entry entry : entries.subList(start, end)) {
        entry.mark.draw(x + entry.markWidth / 2, y);
        sheet.text(entry.meaning, x + entry.markWidth + 3, y + 2.6, TextStyle.of(Figures.TEXT));
        x += entry.width;
      }
    }
  }
}
