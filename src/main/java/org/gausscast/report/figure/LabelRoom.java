package org.gausscast.report.figure;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds room for names beside the marks of a picture. */
final class LabelRoom {
  private final Rectangle2D area;
  private final List<Rectangle2D> taken = new ArrayList<>();

  LabelRoom(Rectangle2D area) {
    this.area = area;
  }

  void occupy(Rectangle2D box) {
    taken.add(box);
  }

  void occupy(double x, double y, double radius) {
    occupy(new Rectangle2D.Double(x - radius, y - radius, 2 * radius, 2 * radius));
  }

  /** Takes a free side of a mark. */
  Optional<Rectangle2D> take(double x, double y, double gap, double width, double height) {
    return takeFirst(
        Stream.of(
            new Rectangle2D.Double(x + gap, y - height / 2, width, height),
            new Rectangle2D.Double(x - gap - width, y - height / 2, width, height),
            new Rectangle2D.Double(x - width / 2, y - gap - height, width, height),
            new Rectangle2D.Double(x - width / 2, y + gap, width, height)));
  }

  /** Takes the free room that is nearest to a mark, however far. */
  Optional<Rectangle2D> takeNearest(double x, double y, double width, double height) {
    List<Rectangle2D> boxes = new ArrayList<>();
    for (double left = area.getX(); left < area.getMaxX(); left += 2) {
      for (double top = area.getY(); top < area.getMaxY(); top += 2) {
        boxes.add(new Rectangle2D.Double(left, top, width, height));
      }
    }
    boxes.sort(
        Comparator.comparingDouble(box -> Math.hypot(box.getCenterX() - x, box.getCenterY() - y)));
    return takeFirst(boxes.stream());
  }

  private Optional<Rectangle2D> takeFirst(Stream<Rectangle2D> boxes) {
    Optional<Rectangle2D> free =
        boxes
            .filter(box -> area.contains(box) && taken.stream().noneMatch(box::intersects))
            .findFirst();
    free.ifPresent(taken::add);
    return free;
  }
}
