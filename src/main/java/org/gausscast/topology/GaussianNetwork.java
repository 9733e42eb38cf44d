package org.gausscast.topology;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;

/** G_k as a network to simulate. Its ports are east, north, west and south. */
public final class GaussianNetwork extends Pinwheel {
  /** The largest k that can be simulated; {@link Gaussian} alone goes much further. */
  public static final int MAX_K = 20_000;

  private final Gaussian arithmetic;

  public GaussianNetwork(int k) {
    super(
        "gaussian",
        k,
        nodeCount(k),
        List.of(new Point(1, 0), new Point(0, 1), new Point(-1, 0), new Point(0, -1)));
    arithmetic = new Gaussian(k);
  }

  private static int nodeCount(int k) {
    checkArgument(k >= 1 && k <= MAX_K, "k must be from 1 to %s, not %s", MAX_K, k);
    return 2 * k * k + 2 * k + 1;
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
    int arm = x > 0 && y >= 0 ? 0 : y > 0 ? 1 : x < 0 ? 2 : 3;
    boolean upright = (arm & 1) == 1;
    return new Place(arm, Math.abs(upright ? y : x), Math.abs(upright ? x : y));
  }
}
