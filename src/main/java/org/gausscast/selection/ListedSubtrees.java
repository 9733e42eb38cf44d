package org.gausscast.selection;

import java.util.Arrays;
import org.gausscast.topology.BreadthFirstTree;
import org.gausscast.topology.StoredTree;
import org.gausscast.topology.Tree;
import org.jspecify.annotations.Nullable;

/**
 * Subtrees of any tree, walked and put in a hash table. Those of a stored tree are kept as its
 * slots, so that the walk has no node to shift.
 */
final class ListedSubtrees implements MissedSubtrees {
  private final Tree tree;
  private final @Nullable StoredTree stored;
  private final int[] keys;

  /** Each key plus one. */
  private int @Nullable [] table;

  ListedSubtrees(Tree tree, int maxDegree, int[] heads) {
    this.tree = tree;
    stored = tree.stored().orElse(null);
    int[] tops = new int[heads.length];
    Arrays.setAll(tops, i -> key(heads[i]));
    Arrays.sort(tops);
    int[] found = new int[tops.length];
    int count = 0;
    for (int i = 0; i < tops.length; i++) {
      found[count] = tops[i];
      count += tops[i] > (i == 0 ? -1 : tops[i - 1]) ? 1 : 0;
    }
    int[] children = new int[maxDegree];
    for (int next = 0; next < count; next++) {
      for (int i = children(found[next], children) - 1; i >= 0; i--) {
        if (Arrays.binarySearch(tops, children[i]) < 0) {
          found = count < found.length ? found : Arrays.copyOf(found, 4 * count);
          found[count++] = children[i];
        }
      }
    }
    keys = Arrays.copyOf(found, count);
  }

  /** −1 for a node outside the tree. */
  private int key(int node) {
    return stored != null ? stored.slot(node) : tree.depth(node) < 0 ? -1 : node;
  }

  private int children(int key, int[] into) {
    if (stored == null) {
      return tree.children(key, into);
    }
    BreadthFirstTree slots = stored.table();
    int count = slots.firstChild(key + 1) - slots.firstChild(key);
    for (int i = 0; i < count; i++) {
      into[i] = slots.firstChild(key) + i;
    }
    return count;
  }

  /** In order, failed ones included. */
  int[] nodes() {
    int[] nodes = new int[keys.length];
    Arrays.setAll(nodes, i -> stored == null ? keys[i] : stored.node(keys[i]));
    Arrays.sort(nodes);
    return nodes;
  }

  @Override
  public Tree tree() {
    return tree;
  }

  @Override
  public long size() {
    return keys.length;
  }

  @Override
  public boolean covers(int node) {
    if (table == null) {
      table = new int[4 * Integer.highestOneBit(keys.length + 1)];
      for (int key : keys) {
        table[find(table, key)] = key + 1;
      }
    }
    int key = key(node);
    return key < 0 || table[find(table, key)] != 0;
  }

  private static int find(int[] table, int key) {
    int at = (int) ((key * 0x9E3779B97F4A7C15L) >>> 33) & (table.length - 1);
    while (table[at] != 0 && table[at] != key + 1) {
      at = (at + 1) & (table.length - 1);
    }
    return at;
  }
}
