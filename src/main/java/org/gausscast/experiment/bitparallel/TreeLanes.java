package org.gausscast.experiment.bitparallel;

import java.util.Arrays;
import org.gausscast.kernel.Faults;
import org.gausscast.selection.MissedSubtrees;
import org.gausscast.topology.BreadthFirstTree;
import org.gausscast.topology.StoredTree;

/**
 * Plain broadcasts down one tree, one in each lane. Each is moved so that its root is the table's,
 * and a slot's word holds the lanes in which the payload comes to it.
 */
final class TreeLanes {
  final BreadthFirstTree table;
  private final long[] words;

  /** The lanes that reach each level. */
  private final long[] levels;

  private final LaneCounter reached = new LaneCounter();

  // The slots that faults close, lane after lane.
  private int[] closed = new int[BitParallelEngine.LANES];
  private final int[] firstClosed = new int[BitParallelEngine.LANES + 1];
  private int lanes;

  TreeLanes(BreadthFirstTree table) {
    this.table = table;
    words = new long[table.size() + LaneCounter.BLOCK];
    levels = new long[table.height() + 1];
  }

  void clear() {
    Arrays.fill(words, 0, table.size(), -1);
    lanes = 0;
  }

  int lanes() {
    return lanes;
  }

  /** Takes the next lane for a broadcast along {@code tree}, which must share this table. */
  void add(StoredTree tree, Faults faults) {
    firstClosed[lanes + 1] = firstClosed[lanes];
    for (int head : MissedSubtrees.heads(tree, faults.nodes(), faults.links())) {
      close(tree.slot(head));
    }
    lanes++;
  }

  private void close(int slot) {
    if (slot >= 0 && has(slot, lanes)) {
      words[slot] &= ~(1L << lanes);
      int at = firstClosed[lanes + 1]++;
      closed = at < closed.length ? closed : Arrays.copyOf(closed, 2 * at);
      closed[at] = slot;
    }
  }

  void spread() {
    words[0] = -1L >>> (BitParallelEngine.LANES - lanes);
    levels[0] = words[0];
    for (int depth = 1; depth < levels.length; depth++) {
      levels[depth] = spread(table.levelStart(depth), table.levelStart(depth + 1));
    }
    reached.clear();
    reached.add(words, table.size());
  }

  private long spread(int start, int end) {
    long any = 0;
    for (int slot = start; slot < end; slot++) {
      long word = words[slot] & words[table.parentSlot(slot)];
      words[slot] = word;
      any |= word;
    }
    return any;
  }

  long word(int slot) {
    return words[slot];
  }

  boolean has(int slot, int lane) {
    return (words[slot] >>> lane & 1) != 0;
  }

  /** The slots that a lane reaches, the root included. */
  int reached(int lane) {
    return reached.get(lane);
  }

  int deepest(int lane) {
    int depth = levels.length - 1;
    while ((levels[depth] >>> lane & 1) == 0) {
      depth--;
    }
    return depth;
  }

  /** The closed slots that a lane sends to, in vain. All that it misses hangs from them. */
  int[] drops(int lane) {
    int[] drops = new int[firstClosed[lane + 1] - firstClosed[lane]];
    int count = 0;
    for (int i = firstClosed[lane]; i < firstClosed[lane + 1]; i++) {
      drops[count] = closed[i];
      count += has(table.parentSlot(closed[i]), lane) ? 1 : 0;
    }
    return count == drops.length ? drops : Arrays.copyOf(drops, count);
  }
}
