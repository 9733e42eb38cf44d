package org.gausscast.experiment.bitparallel;

import org.gausscast.topology.BreadthFirstTree;
import org.gausscast.topology.StoredTree;

/**
 * Lays the lanes of one trial over each other, with the ways from its source to their roots, to
 * find who holds the payload and since when. It looks only at the nodes that one lane misses, and
 * at that lane's deepest, as far up as another could still be the last.
 */
final class MultiRootCoverage {
  private static final int NEVER = Integer.MAX_VALUE;

  private final TreeLanes words;
  private final BreadthFirstTree table;
  private final StoredTree[] trees;

  /** For each of the trial's lanes, the slots from its root to the source. */
  private final int[][] ways = new int[BitParallelEngine.LANES][];

  private int firstLane;
  private int lanes;

  /** {@code trees} has each lane's. */
  MultiRootCoverage(TreeLanes words, StoredTree[] trees) {
    this.words = words;
    this.trees = trees;
    table = words.table;
  }

  Reach of(int source, int first, int count) {
    firstLane = first;
    lanes = count;
    int lead = 0;
    for (int i = 0; i < count; i++) {
      ways[i] = wayTo(trees[first + i].slot(source));
      lead = ways[i].length < ways[lead].length ? i : lead;
    }
    int lane = first + lead;
    Reach others = count == 1 ? Reach.NONE : missedBy(lane);
    int last = others.hops();
    int relocation = ways[lead].length - 1;
    for (int depth = words.deepest(lane); depth >= 0 && relocation + depth > last; depth--) {
      int end = table.levelStart(depth + 1);
      for (int slot = table.levelStart(depth); slot < end && relocation + depth > last; slot++) {
        if (words.has(slot, lane)) {
          last = Math.max(last, firstCopy(lane, slot));
        }
      }
    }
    return new Reach(words.reached(lane) + others.nodes(), last);
  }

  private int[] wayTo(int slot) {
    int[] way = new int[table.depthOfSlot(slot) + 1];
    for (int depth = way.length - 1; depth > 0; depth--, slot = table.parentSlot(slot)) {
      way[depth] = slot;
    }
    return way;
  }

  /** What the other lanes reach of the nodes that this one misses. */
  private Reach missedBy(int lane) {
    int nodes = 0;
    int last = 0;
    for (int top : words.drops(lane)) {
      for (int start = top, end = top + 1;
          start < end;
          start = table.firstChild(start), end = table.firstChild(end)) {
        for (int slot = start; slot < end; slot++) {
          int hops = firstCopy(lane, slot);
          if (hops != NEVER) {
            nodes++;
            last = Math.max(last, hops);
          }
        }
      }
    }
    return new Reach(nodes, last);
  }

  /** The hops until any lane brings the payload to the node that one lane has in a slot. */
  private int firstCopy(int lane, int ownSlot) {
    int node = trees[lane].node(ownSlot);
    int soonest = NEVER;
    for (int i = 0; i < lanes; i++) {
      int slot = firstLane + i == lane ? ownSlot : trees[firstLane + i].slot(node);
      if (words.has(slot, firstLane + i)) {
        int depth = table.depthOfSlot(slot);
        int relocation = ways[i].length - 1;
        boolean onTheWay = depth <= relocation && ways[i][depth] == slot;
        soonest = Math.min(soonest, onTheWay ? relocation - depth : relocation + depth);
      }
    }
    return soonest;
  }
}
