package org.gausscast.selection;

import java.util.ArrayList;
import java.util.List;
import org.gausscast.topology.Arithmetic;
import org.gausscast.topology.EisensteinJacobi;
import org.gausscast.topology.Point;

/**
 * The geometry that selection needs, for G_k's diamonds and for hexagons alike.
 *
 * @param sides the disjoint sides of the boundary round the origin
 * @param copies the points near the origin that have its label
 * @param gauges linear forms: the distance of a point is the largest of their sizes there
 */
record BoundaryGeometry(List<Side> sides, List<Point> copies, List<Point> gauges) {
  private static final List<Point> DIAMOND = List.of(new Point(1, 1), new Point(-1, 1));
  private static final List<Point> HEXAGON =
      List.of(new Point(1, 0), new Point(0, 1), new Point(1, -1));

  static BoundaryGeometry of(Arithmetic network) {
    long k = network.k();
    if (network.diamond().isPresent()) {
      // The sides are those of the appendix of arXiv 2606.18715.
      return new BoundaryGeometry(
          List.of(
              new Side(0, k, 1, -1, new Span(0, k)),
              new Side(0, k, -1, -1, new Span(1, k)),
              new Side(0, -k, -1, 1, new Span(0, k - 1)),
              new Side(0, -k, 1, 1, new Span(1, k - 1))),
          copies(new Point(k, k + 1), new Point(-k - 1, k)),
          DIAMOND);
    }
    List<Side> sides = new ArrayList<>(6);
    for (int port = 0; port < 6; port++) {
      Point corner = EisensteinJacobi.STEPS.get(port);
      Point along = EisensteinJacobi.STEPS.get((port + 2) % 6);
      Span range = new Span(0, k - 1);
      sides.add(new Side(k * corner.x(), k * corner.y(), (int) along.x(), (int) along.y(), range));
    }
    return new BoundaryGeometry(
        sides, copies(new Point(k + 1, -k), new Point(2 * k + 1, k + 1)), HEXAGON);
  }

  private static List<Point> copies(Point u, Point v) {
    List<Point> copies = new ArrayList<>(9);
    for (int m = -1; m <= 1; m++) {
      for (int n = -1; n <= 1; n++) {
        copies.add(new Point(m * u.x() + n * v.x(), m * u.y() + n * v.y()));
      }
    }
    return copies;
  }

  long distance(long x, long y) {
    long distance = 0;
    for (Point gauge : gauges) {
      distance = Math.max(distance, Math.abs(gauge.x() * x + gauge.y() * y));
    }
    return distance;
  }

  /** The least distance of a side's points from the origin. */
  long distance(Side side) {
    // Each gauge that changes along it has a zero, and the best place is midway between those.
    long lowest = Long.MAX_VALUE;
    long highest = Long.MIN_VALUE;
    for (Point gauge : gauges) {
      long slope = gauge.x() * side.dx() + gauge.y() * side.dy();
      if (slope != 0) {
        long value = (gauge.x() * side.x() + gauge.y() * side.y()) * Long.signum(slope);
        long zero = -value >> (Math.abs(slope) - 1);
        lowest = Math.min(lowest, zero);
        highest = Math.max(highest, zero);
      }
    }
    long t = Math.max(side.range().low(), Math.min(side.range().high(), (lowest + highest) >> 1));
    return distance(side.x() + t * side.dx(), side.y() + t * side.dy());
  }

  /** The part of a side that comes within a distance of the origin; some of it must. */
  Span within(Side side, long distance) {
    Span part = side.range();
    for (Point gauge : gauges) {
      long slope = gauge.x() * side.dx() + gauge.y() * side.dy();
      if (slope != 0) {
        long value = (gauge.x() * side.x() + gauge.y() * side.y()) * Long.signum(slope);
        long low = -Math.floorDiv(distance + value, Math.abs(slope));
        part = part.intersect(new Span(low, Math.floorDiv(distance - value, Math.abs(slope))));
      }
    }
    return part;
  }
}
