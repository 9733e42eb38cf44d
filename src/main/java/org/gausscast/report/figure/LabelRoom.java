package org.gausscast.report.figure;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** Finds room for names beside the marks of a picture. */
final class LabelRoom {
  private final Rectangle2D area;
  private final List<Rectangle2D> taken = new ArrayList<>();

  LabelRoom(Rectangle2D area) {
    this.area = area;
  }

  void occupy(double x, double y, double radius) {
    taken.add(new Rectangle2D.Double(x - radius, y - radius, 2 * radius, 2 * radius));
  }

  /** Takes the freest side of a mark; unless the name is {@code needed}, only one that is free. */
  Optional<Rectangle2D> take(
      double x, double y, double gap, double width, double height, boolean needed) {
    ToLongFunction<Rectangle2D> clashes =
        side ->
            area.contains(side) ? taken.stream().filter(side::intersects).count() : Long.MAX_VALUE;
    Optional<Rectangle2D> best =
        Stream.<Rectangle2D>of(
                new Rectangle2D.Double(x + gap, y - height / 2, width, height),
                new Rectangle2D.Double(x - gap - width, y - height / 2, width, height),
                new Rectangle2D.Double(x - width / 2, y - gap - height, width, height),
                new Rectangle2D.Double(x - width / 2, y + gap, width, height))
            .min(Comparator.comparingLong(clashes))
            .filter(side -> needed || clashes.applyAsLong(side) == 0);
    best.ifPresent(taken::add);
    return best;
  }
}
