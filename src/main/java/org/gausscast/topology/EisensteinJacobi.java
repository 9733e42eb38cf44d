package org.gausscast.topology;

import static com.google.common.base.Preconditions.checkArgument;
import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.gausscast.topology.Pinwheel.Place;

/** The arithmetic of the dense Eisenstein–Jacobi network, whose axes are 120° apart. */
@API(status = STABLE, since = "0.2.0")
public final class EisensteinJacobi implements Arithmetic {
  /** The six steps, in port order, which is counter-clockwise. */
  public static final List<Point> STEPS =
      List.of(
          new Point(1, 0),
          new Point(1, 1),
          new Point(0, 1),
          new Point(-1, 0),
          new Point(-1, -1),
          new Point(0, -1));

  private final long k;
  private final long nodes;

  public EisensteinJacobi(long k) {
    checkArgument(
        k >= 1 && k <= Gaussian.MAX_K, "k must be from 1 to %s, not %s", Gaussian.MAX_K, k);
    this.k = k;
    nodes = 3 * k * k + 3 * k + 1;
  }

  @Override
  public long k() {
    return k;
  }

  @Override
  public long nodes() {
    return nodes;
  }

  @Override
  public long label(long x, long y) {
    return Gaussian.label(k, nodes, x, y);
  }

  @Override
  public Point point(long label) {
    // Inside the hexagon kx + (k + 1)y lies between ±N, and y is that value mod k.
    for (long value = label; value > -nodes; value -= nodes) {
      long quotient = Math.floorDiv(value, k) + 1;
      for (long y = value - k * quotient; y <= k; y += k, quotient--) {
        long x = quotient - y;
        if (Math.abs(x) <= k && Math.abs(x - y) <= k) {
          return new Point(x, y);
        }
      }
    }
    throw new IllegalArgumentException("no node has the label " + label);
  }

  /** A label as a multiple of one of {@link #STEPS} plus a multiple of the next. */
  public Place place(long label) {
    Point point = point(label);
    int x = (int) point.x();
    int y = (int) point.y();
    for (int arm = 0; arm < 6; arm++) {
      if (x > y && y >= 0) {
        return new Place(arm, x - y, y);
      }
      // A sixth of a turn clockwise brings the next arm onto the first.
      int turnedY = y - x;
      x = y;
      y = turnedY;
    }
    return new Place(0, 0, 0);
  }

  @Override
  public long distance(long from, long to) {
    Point offset = point(subtract(to, from));
    return Math.max(
        Math.abs(offset.x() - offset.y()), Math.max(Math.abs(offset.x()), Math.abs(offset.y())));
  }

  @Override
  public long add(long a, long b) {
    return subtract(a, nodes - b);
  }

  @Override
  public long subtract(long a, long b) {
    long difference = a - b;
    return difference + (nodes & difference >> 63);
  }

  @API(status = INTERNAL)
  @Override
  public Tiling tiling() {
    return Tiling.HEXAGONAL;
  }

  @API(status = INTERNAL)
  @Override
  public Optional<Pinwheel> network() {
    return k > EisensteinJacobiNetwork.MAX_K
        ? Optional.empty()
        : Optional.of(new EisensteinJacobiNetwork((int) k));
  }
}
