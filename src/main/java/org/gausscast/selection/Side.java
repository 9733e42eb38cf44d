package org.gausscast.selection;

import org.gausscast.topology.Point;

/**
 * One side of a boundary, or part of one: the points (x, y) + t·(dx, dy) for t in {@code range}.
 */
record Side(long x, long y, int dx, int dy, Span range) {
  /** The values of t at which this side meets {@code other} moved by {@code shift}. */
  Span meet(Side other, Point shift) {
    long gapX = other.x + shift.x() - x;
    long gapY = other.y + shift.y() - y;
    int determinant = other.dx * dy - dx * other.dy;
    if (determinant == 0) {
      if (gapX * dy != gapY * dx) {
        return Span.EMPTY;
      }
      long start = dx != 0 ? gapX * dx : gapY * dy;
      return range.intersect(
          dx == other.dx && dy == other.dy
              ? new Span(start + other.range.low(), start + other.range.high())
              : new Span(start - other.range.high(), start - other.range.low()));
    }
    // The determinant is ±1 between a hexagon's sides, and ±2 between a diamond's.
    int halve = Math.abs(determinant) - 1;
    long t = (other.dx * gapY - other.dy * gapX) * Integer.signum(determinant);
    long u = ((dx * gapY - dy * gapX) * Integer.signum(determinant)) >> halve;
    boolean meets = (t & halve) == 0 && u >= other.range.low() && u <= other.range.high();
    return meets ? range.intersect(new Span(t >> halve, t >> halve)) : Span.EMPTY;
  }
}
