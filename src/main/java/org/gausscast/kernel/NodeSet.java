package org.gausscast.kernel;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.Arrays;

/** A fixed-size bit set, without the growth and the bookkeeping that slow {@code BitSet} down. */
final class NodeSet {
  private final long[] words;

  NodeSet(int nodes) {
    words = new long[(nodes >>> 6) + 1];
  }

  boolean contains(int node) {
    return (words[node >>> 6] & 1L << node) != 0;
  }

  /** Whether the node is new to the set. */
  @CanIgnoreReturnValue
  boolean add(int node) {
    long before = words[node >>> 6];
    words[node >>> 6] = before | 1L << node;
    return (before & 1L << node) == 0;
  }

  void remove(int node) {
    words[node >>> 6] &= ~(1L << node);
  }

  void clear() {
    Arrays.fill(words, 0);
  }
}
