package org.gausscast.topology;

import java.util.Arrays;

/** The tree from node 0 of a symmetric network, moved to another root. */
record ShiftedTree(BreadthFirstTree table, int root, Shifts shifts) implements StoredTree {
  @Override
  public int slot(int node) {
    return table.slot(shifts.subtract(node, root));
  }

  @Override
  public int node(int slot) {
    return shifts.add(table.node(slot), root);
  }

  @Override
  public int parent(int node) {
    int slot = slot(node);
    return slot <= 0 ? -1 : node(table.parentSlot(slot));
  }

  @Override
  public int depth(int node) {
    return table.depth(shifts.subtract(node, root));
  }

  @Override
  public int childCount(int node) {
    return table.childCount(shifts.subtract(node, root));
  }

  @Override
  public int children(int node, int[] into) {
    int count = table.children(shifts.subtract(node, root), into);
    for (int i = 0; i < count; i++) {
      into[i] = shifts.add(into[i], root);
    }
    return count;
  }

  @Override
  public int height() {
    return table.height();
  }

  @Override
  public int[] level(int depth) {
    int[] level = table.level(depth);
    Arrays.setAll(level, i -> shifts.add(level[i], root));
    return level;
  }
}
