package org.gausscast.topology;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;

/**
 * The tree from node 0 of a symmetric network, moved to another root in O(1).
 *
 * @param add the translation of a node by another
 * @param subtract its inverse
 */
record ShiftedTree(Tree origin, int root, IntBinaryOperator add, IntBinaryOperator subtract)
    implements Tree {
  @Override
  public int parent(int node) {
    int parent = origin.parent(subtract.applyAsInt(node, root));
    return parent < 0 ? -1 : add.applyAsInt(parent, root);
  }

  @Override
  public int depth(int node) {
    return origin.depth(subtract.applyAsInt(node, root));
  }

  @Override
  public int childCount(int node) {
    return origin.childCount(subtract.applyAsInt(node, root));
  }

  @Override
  public int children(int node, int[] into) {
    int count = origin.children(subtract.applyAsInt(node, root), into);
    for (int i = 0; i < count; i++) {
      into[i] = add.applyAsInt(into[i], root);
    }
    return count;
  }

  @Override
  public int height() {
    return origin.height();
  }

  @Override
  public int[] level(int depth) {
    int[] level = origin.level(depth);
    Arrays.setAll(level, i -> add.applyAsInt(level[i], root));
    return level;
  }
}
