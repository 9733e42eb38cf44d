package org.gausscast.selection;

import org.gausscast.topology.GridTree;

/** A few subtrees of a grid's tree, which are compared by their heads' coordinates. */
@SuppressWarnings("ArrayRecordComponent") // They are never compared or hashed.
record CombSubtrees(GridTree tree, int[] heads) implements MissedSubtrees {
  /** The most that are quicker to compare than to list. */
  static final int MOST_HEADS = 24;

  @Override
  public long size() {
    long size = 0;
    for (int i = 0; i < heads.length; i++) {
      boolean isInside = false;
      for (int j = 0; j < heads.length; j++) {
        isInside |= heads[i] == heads[j] ? j < i : tree.isBelow(heads[i], heads[j]);
      }
      size += isInside ? 0 : tree.subtreeSize(heads[i]);
    }
    return size;
  }

  @Override
  public boolean covers(int node) {
    for (int head : heads) {
      if (tree.isBelow(node, head)) {
        return true;
      }
    }
    return false;
  }
}
