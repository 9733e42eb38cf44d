package org.gausscast.experiment.bitparallel;

import java.util.Arrays;
import org.gausscast.kernel.Faults;
import org.gausscast.protocol.Repairs;
import org.gausscast.topology.BreadthFirstTree;
import org.gausscast.topology.StoredTree;

/** Carries one lane's payload over its plan's bridges, and through the pieces that they lead to. */
final class RepairSpread {
  // The values of a slot's mark.
  private static final byte FAILED = 1;
  private static final byte CUT_FROM_PARENT = 2;
  private static final byte STARTS_BRIDGE = 4;

  private final TreeLanes words;
  private final BreadthFirstTree table;
  private final byte[] marks;

  /** Each bridge's two slots, in order. */
  private long[] bridges = new long[0];

  /** Messages under way: the receiver, the sender and the hops so far, for each. */
  private int[] stack = new int[48];

  private int size;

  RepairSpread(TreeLanes words) {
    this.words = words;
    table = words.table;
    marks = new byte[table.size()];
  }

  /**
   * What the bridges add to the plain broadcast, which left its root after {@code relocation} hops.
   */
  Reach of(StoredTree tree, Repairs repairs, Faults faults, int lane, int relocation) {
    bridges = new long[repairs.bridgeCount()];
    for (int i = 0; i < bridges.length; i++) {
      int from = tree.slot(repairs.bridge(i).from());
      int to = tree.slot(repairs.bridge(i).to());
      bridges[i] = (long) from << 32 | to;
      if (words.has(from, lane)) {
        send(from, to, relocation + table.depthOfSlot(from));
      }
    }
    Arrays.sort(bridges);
    mark(tree, faults, -1);
    int nodes = 0;
    int last = 0;
    for (; size > 0; nodes++) {
      size -= 3;
      last = Math.max(last, stack[size + 2]);
      forward(stack[size], stack[size + 1], stack[size + 2]);
    }
    mark(tree, faults, 0);
    return new Reach(nodes, last);
  }

  /** With a mask of 0 it clears the marks. */
  private void mark(StoredTree tree, Faults faults, int mask) {
    for (int node : faults.nodes()) {
      mark(tree.slot(node), FAILED, mask);
    }
    for (long link : faults.links()) {
      int child = tree.childEnd(link);
      mark(child < 0 ? -1 : tree.slot(child), CUT_FROM_PARENT, mask);
    }
    for (long bridge : bridges) {
      mark((int) (bridge >>> 32), STARTS_BRIDGE, mask);
    }
  }

  private void mark(int slot, byte flag, int mask) {
    if (slot >= 0) {
      marks[slot] = (byte) ((marks[slot] | flag) & mask);
    }
  }

  private void forward(int slot, int sender, int hops) {
    int parent = table.parentSlot(slot);
    if (parent != sender && (marks[slot] & CUT_FROM_PARENT) == 0 && (marks[parent] & FAILED) == 0) {
      send(slot, parent, hops);
    }
    for (int child = table.firstChild(slot), end = table.firstChild(slot + 1);
        child < end;
        child++) {
      if (child != sender && (marks[child] & (FAILED | CUT_FROM_PARENT)) == 0) {
        send(slot, child, hops);
      }
    }
    if ((marks[slot] & STARTS_BRIDGE) != 0) {
      // No bridge leads to slot 0, so the search ends just before this slot's first.
      for (int i = ~Arrays.binarySearch(bridges, (long) slot << 32);
          i < bridges.length && bridges[i] >>> 32 == slot;
          i++) {
        send(slot, (int) bridges[i], hops);
      }
    }
  }

  private void send(int from, int to, int hops) {
    stack = size < stack.length ? stack : Arrays.copyOf(stack, 2 * size);
    stack[size++] = to;
    stack[size++] = from;
    stack[size++] = hops + 1;
  }
}
