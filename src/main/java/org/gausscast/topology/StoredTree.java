package org.gausscast.topology;

import static com.google.common.base.Preconditions.checkArgument;
import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.Optional;
import org.apiguardian.api.API;

/** A tree that is held in a table, which trees from other roots may share. */
@API(status = INTERNAL)
public interface StoredTree extends Tree {
  BreadthFirstTree table();

  @Override
  default Optional<StoredTree> stored() {
    return Optional.of(this);
  }

  /** Where the table has a node; −1 if it is outside the tree. */
  int slot(int node);

  /** The inverse of {@link #slot}. */
  int node(int slot);

  @Override
  default int parent(int node) {
    int slot = slot(node);
    return slot <= 0 ? -1 : node(table().parentSlot(slot));
  }

  @Override
  default int depth(int node) {
    int slot = slot(node);
    return slot < 0 ? -1 : table().depthOfSlot(slot);
  }

  @Override
  default int childCount(int node) {
    int slot = slot(node);
    return slot < 0 ? 0 : table().firstChild(slot + 1) - table().firstChild(slot);
  }

  @Override
  default int children(int node, int[] into) {
    int slot = slot(node);
    return slot < 0 ? 0 : copyNodes(table().firstChild(slot), table().firstChild(slot + 1), into);
  }

  @Override
  default int height() {
    return table().depthOfSlot(table().size() - 1);
  }

  @Override
  default int[] level(int depth) {
    int[] level = new int[table().levelStart(depth + 1) - table().levelStart(depth)];
    copyNodes(table().levelStart(depth), table().levelStart(depth + 1), level);
    return level;
  }

  /** Returns how many slots there are from {@code start} to {@code end}. */
  @CanIgnoreReturnValue
  private int copyNodes(int start, int end, int[] into) {
    for (int slot = start; slot < end; slot++) {
      into[slot - start] = node(slot);
    }
    return end - start;
  }

  /** The table of the tree from one root, made now if there is none. */
  static BreadthFirstTree tableOf(Topology topology, int root) {
    Tree tree = topology.tree(root);
    return tree.stored()
        .map(StoredTree::table)
        .filter(table -> table.root() == root)
        .orElseGet(
            () -> new BreadthFirstTree(topology, root, (from, to) -> tree.parent(to) == from));
  }

  /** A table moved to another root in O(1). Unless the network is symmetric, that is its own. */
  static StoredTree moved(Topology topology, BreadthFirstTree table, int root) {
    if (root == table.root()) {
      return table;
    }
    checkArgument(topology.isSymmetric() && table.root() == 0, "this tree cannot be moved");
    return new ShiftedTree(table, root, topology.shifts().orElseThrow());
  }
}
