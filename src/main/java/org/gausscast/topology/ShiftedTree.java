package org.gausscast.topology;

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
}
