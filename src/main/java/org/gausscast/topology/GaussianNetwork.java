package org.gausscast.topology;

/** G_k as a network to simulate. Its ports are east, north, west and south. */
public final class GaussianNetwork extends Pinwheel {
  /** The largest k that can be simulated; {@link Gaussian} alone goes much further. */
  public static final int MAX_K = 20_000;

  private final Gaussian arithmetic;

  public GaussianNetwork(int k) {
    this(new Gaussian(checked(k, MAX_K)));
  }

  private GaussianNetwork(Gaussian arithmetic) {
    super("gaussian", arithmetic);
    this.arithmetic = arithmetic;
  }

  public Gaussian arithmetic() {
    return arithmetic;
  }

  @Override
  public Point point(int node) {
    return arithmetic.point(node);
  }

  @Override
  public Place place(int offset) {
    Point point = arithmetic.point(offset);
    int x = (int) point.x();
    int y = (int) point.y();
    // Without branches, which random faults would defeat. Arms 2 and 3 mirror arms 0 and 1.
    int half = (int) ((((long) y << 32) + x - 1) >>> 63);
    int mirror = 1 - 2 * half;
    int upright = (mirror * x - 1) >>> 31;
    int swap = (Math.abs(x) ^ Math.abs(y)) & -upright;
    return new Place(2 * half + upright, Math.abs(x) ^ swap, Math.abs(y) ^ swap);
  }
}
