package org.gausscast.kernel;

import com.google.errorprone.annotations.CanIgnoreReturnValue;

/**
 * A set of nodes as a bare array of bits. {@code BitSet}, or any wrapper, would put one more load
 * in front of every delivery.
 */
final class NodeBits {
  private NodeBits() {}

  static long[] none(int nodes) {
    return new long[(nodes >>> 6) + 1];
  }

  static boolean contains(long[] set, int node) {
    return (set[node >>> 6] >>> node & 1) != 0;
  }

  /** Whether the node is new to the set. */
  @CanIgnoreReturnValue
  static boolean add(long[] set, int node) {
    long before = set[node >>> 6];
    set[node >>> 6] = before | 1L << node;
    return (before >>> node & 1) == 0;
  }

  static void remove(long[] set, int node) {
    set[node >>> 6] &= ~(1L << node);
  }
}
