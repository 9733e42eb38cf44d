package org.gausscast.selection;

import org.gausscast.topology.Gaussian;
import org.gausscast.topology.Point;

/**
 * Algorithm 1 of Albader (arXiv 2606.18715): for each of nine lattice copies of the second fault,
 * sixteen signed linear systems, and the first that holds gives the root. There is no fallback.
 *
 * <p>The paper leaves the order open. Here m and n each run 0, −1, 1 and each sign runs +1, −1,
 * which gives the paper's worked example. In that order, parity and two signs tell which case is
 * the first to hold (docs/model.md shows why), so the cases before it are not solved. The tests
 * compare this with all 144 written out.
 */
public final class DirectSelection {
  private static final int SIGN_CASES = 16;

  private DirectSelection() {}

  /** A node at distance k from the labels a and b, which may be equal. */
  static long root(Gaussian network, long a, long b) {
    long k = network.k();
    Point fault = network.point(network.subtract(b, a));
    long n = firstCopy(fault);
    long c = fault.x() - n * (k + 1);
    long d = fault.y() + n * k;
    return network.add(a, solve(network, c, d, firstSigns(c, d)));
  }

  /** Which of the 144 cases, counted from 1, gives the root for the labels a and b. */
  public static int cases(Gaussian network, long a, long b) {
    Point fault = network.point(network.subtract(b, a));
    long n = firstCopy(fault);
    int copy = n < 0 ? 1 : 2 * (int) n;
    long k = network.k();
    return copy * SIGN_CASES + firstSigns(fault.x() - n * (k + 1), fault.y() + n * k) + 1;
  }

  /**
   * The n of the first copy an even number of steps, and at most 2k, from the origin; its m is 0.
   */
  private static long firstCopy(Point fault) {
    long odd = (fault.x() + fault.y()) & 1;
    return odd * Long.signum(fault.x() - fault.y());
  }

  /** The first signs that hold for the copy (c, d), as four bits with 1 for a minus. */
  private static int firstSigns(long c, long d) {
    if (c + d == 0) {
      return 0;
    }
    // Without branches, which would be guessed wrong half the time and cost more than all the rest.
    int below = (int) ((c + d) >>> 63);
    int beside = (int) (((d - c) * (1 - 2 * below)) >>> 63);
    return 1 << (2 * below + beside);
  }

  /** Solves s1·p + s2·q = k, s3·p + s4·q = k + s3·c + s4·d for the label of (p, q). */
  private static long solve(Gaussian network, long c, long d, int signs) {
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
      // Cramer's rule. The determinant is ±2, so its inverse is a quarter of it.
      p = ((k * s4 - s2 * m) * determinant) >> 2;
      q = ((s1 * m - k * s3) * determinant) >> 2;
    } else {
      // The two sides lie on one line: take the end of their overlap.
      p = Math.max(0, c);
      q = k - p;
    }
    return network.subtract(k * p + (k + 1) * q, 0);
  }
}
