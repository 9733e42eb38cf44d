package org.gausscast.protocol;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.gausscast.kernel.Fault;

/** How a round departs from its tree: faults that it avoids, and the links that join the pieces. */
final class Repairs {
  static final Repairs NONE =
      new Repairs(new Cuts(new int[0], new long[0]), List.of(), new int[0], 0);

  /** A link outside the tree, crossed one way. */
  record Bridge(int from, int to) {}

  private final Cuts cuts;
  private final long[] bridges;
  private final Set<Integer> bridgeEnds = new HashSet<>();
  private final long[] filter;
  private final int finish;

  /**
   * Lists the bridges that join the pieces.
   *
   * @param aboveCuts the nodes that must hold back from a child
   * @param finish the hops from the root to the last node of any piece
   */
  Repairs(Cuts cuts, List<Bridge> joins, int[] aboveCuts, int finish) {
    this.cuts = cuts;
    this.finish = finish;
    bridges = new long[joins.size()];
    filter = new long[Integer.highestOneBit(1 + joins.size() + aboveCuts.length) * 8];
    for (int i = 0; i < bridges.length; i++) {
      Bridge bridge = joins.get(i);
      bridges[i] = (long) bridge.from << 32 | bridge.to;
      bridgeEnds.add(bridge.from);
      bridgeEnds.add(bridge.to);
      mark(bridge.from);
    }
    Arrays.sort(bridges);
    for (int node : aboveCuts) {
      mark(node);
    }
  }

  private void mark(int node) {
    filter[node >>> 6 & (filter.length - 1)] |= 1L << node;
  }

  /** False if the node surely forwards as in an unbroken tree. Now and then true when it does. */
  boolean mayConcern(int node) {
    return (filter[node >>> 6 & (filter.length - 1)] & 1L << node) != 0;
  }

  boolean avoids(int from, int to) {
    return cuts.block(from, to);
  }

  boolean crosses(int from, int to) {
    return Arrays.binarySearch(bridges, (long) from << 32 | to) >= 0;
  }

  /** Whether the fault is a bridge or the end of one. */
  boolean dependOn(Fault fault) {
    return fault.isNode()
        ? bridgeEnds.contains(fault.node())
        : crosses(fault.node(), fault.other()) || crosses(fault.other(), fault.node());
  }

  int finish() {
    return finish;
  }
}
