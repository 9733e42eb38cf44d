package org.gausscast.topology;

import static com.google.common.base.Preconditions.checkArgument;
import static org.apiguardian.api.API.Status.INTERNAL;

import java.math.BigInteger;
import java.util.Optional;
import org.apiguardian.api.API;

/**
 * The arithmetic of G_k, in constant time and exact for every k up to {@link #MAX_K}.
 *
 * <p>It works in the diagonal coordinates s = x + y and d = y − x. There the diamond is the square
 * |s|, |d| ≤ k, and a label L between ±(N − 1)/2 has 2L = (2k + 1)s + d.
 */
public final class Gaussian implements Arithmetic {
  public static final long MAX_K = 1_000_000_000;

  private final long k;
  private final long nodes;

  public Gaussian(long k) {
    checkArgument(k >= 1 && k <= MAX_K, "k must be from 1 to %s, not %s", MAX_K, k);
    this.k = k;
    this.nodes = 2 * k * k + 2 * k + 1;
  }

  @Override
  public long k() {
    return k;
  }

  @Override
  public long nodes() {
    return nodes;
  }

  /** The label of any coordinate, inside the diamond or not. */
  @Override
  public long label(long x, long y) {
    return label(k, nodes, x, y);
  }

  /** kx + (k + 1)y mod N, with no overflow. */
  static long label(long k, long nodes, long x, long y) {
    if (x == (int) x && y == (int) y) {
      return Math.floorMod(k * x + (k + 1) * y, nodes);
    }
    BigInteger east = BigInteger.valueOf(x).multiply(BigInteger.valueOf(k));
    BigInteger north = BigInteger.valueOf(y).multiply(BigInteger.valueOf(k + 1));
    return east.add(north).mod(BigInteger.valueOf(nodes)).longValueExact();
  }

  /** The coordinate inside the diamond of a label from 0 to N − 1. */
  @Override
  public Point point(long label) {
    long signed = label - (nodes & ((nodes >> 1) - label) >> 63);
    // 2L + N − 1 = (2k + 1)(s + k) + (d + k), where neither bracket is negative.
    long sum = (2 * signed + nodes - 1) / (2 * k + 1) - k;
    long y = signed - k * sum;
    return new Point(sum - y, y);
  }

  /** The hops between two labels. */
  @Override
  public long distance(long from, long to) {
    Point offset = point(subtract(to, from));
    return Math.abs(offset.x()) + Math.abs(offset.y());
  }

  /** a + b mod N, for two labels. */
  @Override
  public long add(long a, long b) {
    return subtract(a, nodes - b);
  }

  /** a − b mod N, for two labels. */
  @Override
  public long subtract(long a, long b) {
    long difference = a - b;
    return difference + (nodes & difference >> 63);
  }

  @API(status = INTERNAL)
  @Override
  public Optional<Gaussian> diamond() {
    return Optional.of(this);
  }

  @API(status = INTERNAL)
  @Override
  public Optional<Pinwheel> network() {
    return k > GaussianNetwork.MAX_K ? Optional.empty() : Optional.of(new GaussianNetwork((int) k));
  }
}
