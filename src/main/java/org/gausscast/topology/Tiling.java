package org.gausscast.topology;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;

/** How coordinates lie in the plane, so that every step is drawn one unit long. */
@API(status = INTERNAL)
public enum Tiling {
  SQUARE,
  /** The axes are 120° apart. */
  HEXAGONAL;

  /** The unit steps, counter-clockwise from east. */
  public List<Point> steps() {
    return this == HEXAGONAL
        ? EisensteinJacobi.STEPS
        : List.of(new Point(1, 0), new Point(0, 1), new Point(-1, 0), new Point(0, -1));
  }

  /** How far right of the origin (x, y) is drawn. */
  public double right(double x, double y) {
    return this == HEXAGONAL ? x - y / 2 : x;
  }

  /** How far above the origin row y is drawn. */
  public double up(double y) {
    return this == HEXAGONAL ? y * Math.sqrt(0.75) : y;
  }
}
