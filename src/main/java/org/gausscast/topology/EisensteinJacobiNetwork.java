package org.gausscast.topology;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;

/**
 * The dense Eisenstein–Jacobi network of diameter k. Node (x, y) has the label kx + (k + 1)y, on
 * axes 120° apart, so its six ports are (1,0), (1,1), (0,1) and their opposites.
 */
public final class EisensteinJacobiNetwork extends Pinwheel {
  public static final int MAX_K = 18_000;

  public EisensteinJacobiNetwork(int k) {
    super(
        "eisenstein-jacobi",
        k,
        nodeCount(k),
        List.of(
            new Point(1, 0),
            new Point(1, 1),
            new Point(0, 1),
            new Point(-1, 0),
            new Point(-1, -1),
            new Point(0, -1)));
  }

  private static int nodeCount(int k) {
    checkArgument(k >= 1 && k <= MAX_K, "k must be from 1 to %s, not %s", MAX_K, k);
    return 3 * k * k + 3 * k + 1;
  }

  @Override
  public Point point(int node) {
    int k = k();
    // Inside the hexagon kx + (k + 1)y lies between ±N, and y is that value mod k.
    for (int value = node; value > -nodes(); value -= nodes()) {
      for (int y = Math.floorMod(value, k) - k; y <= k; y += k) {
        int x = (value - y) / k - y;
        if (Math.abs(x) <= k && Math.abs(x - y) <= k) {
          return new Point(x, y);
        }
      }
    }
    throw new IllegalArgumentException("no node has the label " + node);
  }

  @Override
  public Place place(int offset) {
    Point point = point(offset);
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
}
