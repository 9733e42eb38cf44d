package org.gausscast.topology;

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
    this(new EisensteinJacobi(checked(k, MAX_K)));
  }

  private EisensteinJacobiNetwork(EisensteinJacobi arithmetic) {
    super("eisenstein-jacobi", arithmetic);
    this.arithmetic = arithmetic;
  }

  @API(status = STABLE, since = "0.2.0")
  public EisensteinJacobi arithmetic() {
    return arithmetic;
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
