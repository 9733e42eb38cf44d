package org.gausscast.selection;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.gausscast.topology.Shifts;

/**
 * The roots that one fault at node 0 rules out, as bits that can be shifted to any other node.
 *
 * <p>A label's digits are its coordinates, so a shift turns each row of labels round and moves it
 * onto another row. If the set holds only whole rows, turning them changes nothing, and the same is
 * true one dimension up, of planes. So the set moves in rings: the blocks of labels of the lowest
 * dimension that it does not fill. That keeps the runs of bits long even on a hypercube.
 */
final class RuledOutRoots {
  private final Shifts shifts;

  /** With a spare word at each end, so that 64 bits can be read from just outside the labels. */
  private final long[] bits;

  /** The labels in one ring, and in one step round it. */
  private final int ring;

  private final int step;

  /** The first label of each ring that has a member. */
  private final int[] ringStarts;

  RuledOutRoots(int nodes, Shifts shifts, BitSet set) {
    this.shifts = shifts;
    long[] words = set.toLongArray();
    bits = new long[nodes / Long.SIZE + 3];
    System.arraycopy(words, 0, bits, 1, words.length);
    int below = 1;
    int block = 1;
    for (int length : shifts.rings()) {
      if (holdsWholeBlocks(set, block)) {
        below = block;
        block *= length;
      }
    }
    step = below;
    ring = block;
    ringStarts =
        IntStream.iterate(
                set.nextSetBit(0), at -> at >= 0, at -> set.nextSetBit(at + ring - at % ring))
            .map(at -> at - at % ring)
            .toArray();
  }

  private static boolean holdsWholeBlocks(BitSet set, int block) {
    int edge = set.nextSetBit(0);
    while (edge >= 0 && edge % block == 0) {
      edge = set.get(edge) ? set.nextClearBit(edge) : set.nextSetBit(edge);
    }
    return edge < 0;
  }

  /** Clears the bits of the roots that the same fault would rule out if it were at {@code node}. */
  void strike(long[] roots, int node) {
    for (int start : ringStarts) {
      int moved = shifts.add(start, node);
      int target = moved / ring * ring;
      int turn = (moved - target) / step * step;
      strike(roots, target + turn, start, ring - turn);
      strike(roots, target, start + ring - turn, turn);
    }
  }

  /** Clears {@code length} bits from {@code to} on, wherever those from {@code from} on are set. */
  private void strike(long[] roots, int to, int from, int length) {
    if (length == 0) {
      return;
    }
    int first = to >> 6;
    int last = (to + length - 1) >> 6;
    long before = roots[first] & ~(-1L << to);
    long after = roots[last] & -2L << (to + length - 1);
    int offset = from - to;
    int ahead = (offset >> 6) + 1;
    for (int i = first; i <= last; i++) {
      roots[i] &= ~(bits[i + ahead] >>> offset | bits[i + ahead + 1] << 1 << ~offset);
    }
    roots[first] |= before;
    roots[last] |= after;
  }
}
