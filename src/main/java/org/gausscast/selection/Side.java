package org.gausscast.selection;

import java.util.List;
import org.gausscast.topology.Point;

/** One side of a diamond's boundary: the points (x, y) + t·(dx, dy) for t in {@code range}. */
record Side(long x, long y, int dx, int dy, Span range) {
  /** The four disjoint sides around the origin, as in the appendix of arXiv 2606.18715. */
  static List<Side> boundary(long k) {
    return List.of(
        new Side(0, k, 1, -1, new Span(0, k)),
        new Side(0, k, -1, -1, new Span(1, k)),
        new Side(0, -k, -1, 1, new Span(0, k - 1)),
        new Side(0, -k, 1, 1, new Span(1, k - 1)));
  }

  /** The values of t at which this side meets {@code other} moved by {@code shift}. */
  Span meet(Side other, Point shift) {
    long gapX = other.x + shift.x() - x;
    long gapY = other.y + shift.y() - y;
    int determinant = other.dx * dy - dx * other.dy;
    if (determinant == 0) {
      if (gapX * dy != gapY * dx) {
        return Span.EMPTY;
      }
      long start = gapX * dx;
      return range.intersect(
          dx == other.dx
              ? new Span(start + other.range.low(), start + other.range.high())
              : new Span(start - other.range.high(), start - other.range.low()));
    }
    long t = (other.dx * gapY - other.dy * gapX) / determinant;
    long u = (dx * gapY - dy * gapX) / determinant;
    boolean meets = ((gapX + gapY) & 1) == 0 && u >= other.range.low() && u <= other.range.high();
    return meets ? range.intersect(new Span(t, t)) : Span.EMPTY;
  }
}
