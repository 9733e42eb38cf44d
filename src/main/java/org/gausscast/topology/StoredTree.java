package org.gausscast.topology;

import static com.google.common.base.Preconditions.checkArgument;
import static org.apiguardian.api.API.Status.INTERNAL;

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

  /** The table of the tree from one root, made now if there is none. */
  static BreadthFirstTree tableOf(Topology topology, int root) {
    Tree tree = topology.tree(root);
    return tree instanceof StoredTree stored && stored.table().root() == root
        ? stored.table()
        : new BreadthFirstTree(topology, root, (from, to) -> tree.parent(to) == from);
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
