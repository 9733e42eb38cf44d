package org.gausscast.topology;

import static com.google.common.base.Preconditions.checkArgument;
import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;

/** The Gaussian integers modulo any generator (Martínez and others, 2008), drawn in the plane. */
@API(status = INTERNAL)
public final class GeneralGaussian extends CubicLattice implements Lattice {
  private final long a;
  private final long b;

  private GeneralGaussian(long a, long b, int rows, int twist) {
    super(
        "gaussian:" + a + (b < 0 ? "" : "+") + b + "i",
        List.of((int) ((a * a + b * b) / rows), rows),
        true,
        twist);
    this.a = a;
    this.b = b;
  }

  /** A generator of the dense form gives G_k itself. */
  static Topology of(Point generator) {
    long a = generator.x();
    long b = generator.y();
    double norm = (double) a * (double) a + (double) b * (double) b;
    checkArgument(norm >= 2 && norm <= MAX_NODES, "a² + b² must be from 2 to %s", MAX_NODES);
    if (Math.abs(Math.abs(a) - Math.abs(b)) == 1) {
      return new GaussianNetwork((int) Math.min(Math.abs(a), Math.abs(b)));
    }
    // Euclid's algorithm on the generator and its quarter turn finds the multiple nearest the x
    // axis.
    Point low = new Point(a, b);
    Point high = new Point(-b, a);
    while (high.y() != 0) {
      long times = low.y() / high.y();
      Point rest = new Point(low.x() - times * high.x(), low.y() - times * high.y());
      low = high;
      high = rest;
    }
    int twist = (int) Math.floorMod(Long.signum(low.y()) * low.x(), Math.abs(high.x()));
    return new GeneralGaussian(a, b, (int) Math.abs(low.y()), twist);
  }

  /** The residue in the square round the origin that has the generator for a side. */
  @Override
  public Point point(int node) {
    long x = digits(node).x();
    long y = digits(node).y();
    long real = Math.floorDiv(2 * (x * a + y * b) + nodes(), 2L * nodes());
    long imaginary = Math.floorDiv(2 * (y * a - x * b) + nodes(), 2L * nodes());
    return new Point(x - real * a + imaginary * b, y - real * b - imaginary * a);
  }

  /** It counts as no product of rings, even where it has no twist. */
  @Override
  public List<Integer> sides() {
    return List.of();
  }
}
