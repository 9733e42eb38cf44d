package org.gausscast.selection;

import org.gausscast.topology.Gaussian;
import org.gausscast.topology.Point;

/**
 * Algorithm 1 of Albader (arXiv 2606.18715): for each of nine lattice copies of the second fault,
 * sixteen signed linear systems. There is no fallback search.
 *
 * <p>The paper leaves the order open. Here m and n each run 0, −1, 1 and each sign runs +1, −1,
 * which is the order that gives the paper's worked example.
 */
public final class DirectSelection {
  private static final int SIGN_CASES = 16;
  private static final int NONE = -1;

  private DirectSelection() {}

  /** A node at distance k from the labels a and b, which may be equal. */
  static long root(Gaussian network, long a, long b) {
    return network.add(a, solve(network, network.subtract(b, a), false));
  }

  /** Which of the 144 cases, counted from 1, gives the root for the labels a and b. */
  public static int cases(Gaussian network, long a, long b) {
    return (int) solve(network, network.subtract(b, a), true);
  }

  private static long solve(Gaussian network, long difference, boolean wantCaseNumber) {
    long k = network.k();
    Point fault = network.point(difference);
    for (int copy = 0; copy < 9; copy++) {
      int m = centreFirst(copy / 3);
      int n = centreFirst(copy % 3);
      long c = fault.x() + m * k - n * (k + 1);
      long d = fault.y() + m * (k + 1) + n * k;
      // No case of a copy can hold if it is too far, or an odd number of steps, from the origin.
      if (Math.abs(c) + Math.abs(d) > 2 * k || ((c + d) & 1) != 0) {
        continue;
      }
      for (int signs = 0; signs < SIGN_CASES; signs++) {
        long root = solveCase(network, c, d, signs);
        if (root != NONE) {
          return wantCaseNumber ? copy * SIGN_CASES + signs + 1 : root;
        }
      }
    }
    throw new AssertionError("Algorithm 1 found no root for the difference " + difference);
  }

  private static int centreFirst(int index) {
    return index == 2 ? 1 : -index;
  }

  /** Solves s1·p + s2·q = k, s3·p + s4·q = k + s3·c + s4·d for the label of (p, q). */
  private static long solveCase(Gaussian network, long c, long d, int signs) {
    long k = network.k();
    int s1 = 1 - (signs >> 2 & 2);
    int s2 = 1 - (signs >> 1 & 2);
    int s3 = 1 - (signs & 2);
    int s4 = 1 - (signs << 1 & 2);
    long m = k + s3 * c + s4 * d;
    int determinant = s1 * s4 - s2 * s3;
    long p;
    long q;
    if (determinant != 0) {
      p = (k * s4 - s2 * m) / determinant;
      q = (s1 * m - k * s3) / determinant;
    } else {
      if (m != (s3 == s1 ? k : -k)) {
        return NONE;
      }
      long t = Math.max(0, s3 == s1 ? s1 * c : k - s2 * d);
      p = s1 * t;
      q = s2 * (k - t);
    }
    boolean onBoth = Math.abs(p) + Math.abs(q) == k && Math.abs(p - c) + Math.abs(q - d) == k;
    return onBoth ? network.label(p, q) : NONE;
  }
}
