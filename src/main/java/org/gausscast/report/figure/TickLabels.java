package org.gausscast.report.figure;

import static org.gausscast.report.canvas.Sheet.LINE;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.IntStream;
import org.gausscast.report.canvas.Sheet;
import org.gausscast.report.canvas.TextStyle;

/** The labels under a panel, set so that none touches another, or those of the next panel. */
record TickLabels(Sheet sheet, Rectangle2D area, List<Double> places, List<String> labels) {
  private static final int MOST_LINES = 4;
  private static final double LONGEST_UPRIGHT = 110;

  /** Leaves out every other, or more, until they fit. Returns the height that they take. */
  double drawNumbers() {
    double[] halves =
        labels.stream().mapToDouble(label -> sheet.widthOf(label, Figures.TEXT) / 2).toArray();
    double spill = ChartLayout.GAP / 2 - 2;
    double[] centres = new double[places.size()];
    for (int i = 0; i < centres.length; i++) {
      double clearOfLeft = Math.max(places.get(i), area.getX() - spill + halves[i]);
      centres[i] = Math.min(clearOfLeft, area.getMaxX() + spill - halves[i]);
    }
    int stride = 1;
    while (anyTouch(centres, halves, stride)) {
      stride++;
    }
    for (int i = 0; i < places.size(); i += stride) {
      sheet.text(labels.get(i), centres[i], area.getMaxY() + 1.5 + LINE, Figures.CENTRED);
    }
    return LINE;
  }

  private static boolean anyTouch(double[] centres, double[] halves, int stride) {
    return IntStream.iterate(stride, i -> i < centres.length, i -> i + stride)
        .anyMatch(i -> centres[i] - centres[i - stride] < halves[i] + halves[i - stride] + 3);
  }

  /** On a few lines if they fit whole, and otherwise upright. Returns the height that they take. */
  double drawNames() {
    double slot = area.getWidth() / places.size();
    for (double size : List.of(Figures.TEXT, Figures.SMALL)) {
      List<List<String>> wrapped =
          labels.stream().map(label -> sheet.wrap(label, size, slot - 3)).toList();
      if (wrapped.stream().allMatch(lines -> isWhole(lines, size, slot - 3))) {
        for (int i = 0; i < places.size(); i++) {
          sheet.lines(
              wrapped.get(i), places.get(i), area.getMaxY() + 1.5, TextStyle.of(size).centred());
        }
        return LINE * wrapped.stream().mapToInt(List::size).reduce(1, Math::max);
      }
    }
    TextStyle upright = TextStyle.of(Figures.SMALL).flushRight().turned();
    double longest = 0;
    for (int i = 0; i < places.size(); i += (int) Math.ceil(7.5 / slot)) {
      String label = sheet.fit(labels.get(i), Figures.SMALL, LONGEST_UPRIGHT);
      longest = Math.max(longest, sheet.widthOf(label, Figures.SMALL));
      sheet.text(label, places.get(i) + 2.2, area.getMaxY() + 4, upright);
    }
    return longest + 2;
  }

  private boolean isWhole(List<String> lines, double size, double room) {
    return lines.size() <= MOST_LINES
        && lines.stream()
            .allMatch(line -> !line.endsWith("...") && sheet.widthOf(line, size) <= room);
  }
}
