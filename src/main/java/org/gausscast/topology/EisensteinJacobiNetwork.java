package org.gausscast.topology;

import static com.google.common.base.Preconditions.checkArgument;
import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/**
 * The dense Eisenstein–Jacobi network of diameter k. Node (x, y) has the label kx + (k + 1)y, on
 * axes 120° apart, so its six ports are (1,0), (1,1), (0,1) and their opposites.
 */
public final class EisensteinJacobiNetwork extends Pinwheel {
  public static final int MAX_K = 18_000;

  private final EisensteinJacobi arithmetic;

  public EisensteinJacobiNetwork(int k) {
    super("eisenstein-jacobi", k, nodeCount(k), EisensteinJacobi.STEPS);
    arithmetic = new EisensteinJacobi(k);
  }

  @API(status = STABLE, since = "0.2.0")
  public EisensteinJacobi arithmetic() {
    return arithmetic;
  }

  private static int nodeCount(int k) {
    checkArgument(k >= 1 && k <= MAX_K, "k must be from 1 to %s, not %s", MAX_K, k);
    return 3 * k * k + 3 * k + 1;
  }

  @Override
  public Point point(int node) {
    return arithmetic.point(node);
  }

  @Override
  public Place place(int offset) {
    return arithmetic.place(offset);
  }
}
