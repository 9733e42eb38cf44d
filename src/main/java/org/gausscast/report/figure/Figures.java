package org.gausscast.report.figure;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import com.google.common.math.IntMath;
import java.awt.geom.Rectangle2D;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gausscast.report.analysis.Dimension;
import org.gausscast.report.analysis.Slice;
import org.gausscast.report.canvas.Sheet;
import org.gausscast.report.canvas.TextStyle;
import org.gausscast.results.CellResult;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Decimals;
import org.gausscast.text.Pasteable;

/** What all figures share. Sizes are in points, as printed. */
public final class Figures {
  /** One column of a journal: 3.5 inches. */
  public static final double COLUMN = 252;

  static final double TEXT = 7.5;
  static final double SMALL = 6.5;
  static final TextStyle CENTRED = TextStyle.of(TEXT).centred();
  static final TextStyle NOTE = TextStyle.of(SMALL).in(Sheet.SOFT);
  static final int MOST_PANELS = 8;
  static final int FAINT = 0xe3e6ea;

  private Figures() {}

  /** Adds small print to the foot of a sheet. */
  static void caption(Sheet sheet, String text) {
    sheet.extend(2);
    for (String line : sheet.wrap(text, SMALL, sheet.width() - 4)) {
      sheet.text(line, 2, sheet.extend(8) + SMALL, NOTE);
    }
    sheet.extend(1.5);
  }

  /** How many of the {@code panels} go side by side. */
  static int columns(double width, int panels) {
    int most = Math.max(1, (int) (width / 120));
    int rows = IntMath.divide(panels, most, RoundingMode.CEILING);
    return IntMath.divide(panels, rows, RoundingMode.CEILING);
  }

  /**
   * Lays out pictures of networks in rows, each under its title. Adds the titles to the sheet, and
   * returns the room for each picture. {@code shape} is its height over its width.
   */
  static List<Rectangle2D> panels(Sheet sheet, List<List<String>> titles, double shape) {
    // Side by side, long thin networks would be too small to read.
    int columns =
        shape < (sheet.width() > COLUMN ? 0.25 : 0.62) ? 1 : columns(sheet.width(), titles.size());
    double width = sheet.width() / columns;
    List<Rectangle2D> areas = new ArrayList<>();
    for (List<List<String>> row : Lists.partition(titles, columns)) {
      double top = sheet.extend(2);
      int lines = 0;
      for (int i = 0; i < row.size(); i++) {
        int line = 0;
        for (String part : row.get(i)) {
          TextStyle lettering = line == 0 ? CENTRED : NOTE.centred();
          List<String> wrapped = sheet.wrap(part, lettering.size(), width - 4);
          sheet.lines(wrapped, (i + 0.5) * width, top + Sheet.LINE * line, lettering);
          line += wrapped.size();
        }
        lines = Math.max(lines, line);
      }
      sheet.extend(Sheet.LINE * lines + 1);
      double height = Math.min(width, COLUMN) * shape;
      double start = sheet.extend(height);
      for (int i = 0; i < row.size(); i++) {
        areas.add(new Rectangle2D.Double(i * width, start, width, height));
      }
    }
    return areas;
  }

  /**
   * Refuses more panels than can be read.
   *
   * @param open the keys that part them
   */
  static void checkPanels(int panels, List<Dimension> open, Slice slice, String alternative) {
    if (panels > MOST_PANELS) {
      CellResult cell = slice.cells().get(0);
      List<String> flags = new ArrayList<>();
      for (Dimension key : open) {
        String choice =
            key.key().equals("family")
                ? "topology=" + cell.column("topology")
                : key.key() + "=" + key.valueIn(cell);
        flags.add("--where " + Pasteable.word(choice));
      }
      String advice = alternative;
      if (!flags.isEmpty()) {
        String otherwise = alternative.isEmpty() ? "" : ", or " + alternative;
        advice = String.join(" or ", flags) + ", with any of the values swept" + otherwise;
      }
      throw new BadInputException(
          "--where: this would take %s panels, and the most is %s; add %s"
              .formatted(Decimals.grouped(panels), MOST_PANELS, advice));
    }
  }

  /** Sentences, of which the empty ones are left out. */
  static String sentences(String... parts) {
    return Arrays.stream(parts)
        .filter(part -> !part.isEmpty())
        .map(part -> part.endsWith(".") ? part : part + ".")
        .collect(joining(" "));
  }
}
