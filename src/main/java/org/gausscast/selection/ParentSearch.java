package org.gausscast.selection;

import java.util.Arrays;
import java.util.BitSet;
import org.gausscast.topology.Topology;

/**
 * Finds all the roots under which a node is the parent of some of its neighbours, in one search.
 *
 * <p>A tree's path from any root to a node takes the lowest port that leads nearer to it. A
 * neighbour of the parent is one step nearer than the parent, as near, or one step farther, so a
 * search from the parent can keep its distances to all of them as bits (Akiba, Iwata and Yoshida,
 * 2013). For one thread.
 */
final class ParentSearch {
  static final int MOST_CHILDREN = 16;

  private static final int CHILDREN = 0xFFFF;

  // A node's record holds its list of neighbours too, so that a visit takes one line of the cache.

  /** Levels count on from one search to the next, so that nothing needs clearing. */
  private static final int LEVEL = 0;

  /** The children that are nearer than the parent, and above them those that are no farther. */
  private static final int NEARER = 1;

  /** The children whose paths from here end through the parent. */
  private static final int THROUGH = 2;

  private static final int END = 3;
  private static final int NEIGHBOURS = 4;

  private final int[] records;
  private final int[] recordOf;
  private final int[] queue;
  private int level;

  ParentSearch(Topology topology) {
    int nodes = topology.nodes();
    recordOf = new int[nodes + 1];
    records = new int[Math.toIntExact(2 * topology.links() + (long) NEIGHBOURS * nodes)];
    for (int node = 0; node < nodes; node++) {
      recordOf[node + 1] = recordOf[node] + NEIGHBOURS + topology.degree(node);
    }
    for (int node = 0; node < nodes; node++) {
      records[recordOf[node] + END] = recordOf[node + 1];
      for (int port = 0; port < topology.degree(node); port++) {
        records[recordOf[node] + NEIGHBOURS + port] = recordOf[topology.neighbour(node, port)];
      }
    }
    queue = new int[nodes];
  }

  /**
   * Of some roots, strikes out those under which any of these neighbours hangs from {@code parent}.
   */
  void strike(int[] children, int parent, BitSet roots) {
    if (roots.isEmpty()) {
      return;
    }
    if (level > Integer.MAX_VALUE - queue.length - 4) {
      Arrays.stream(recordOf, 0, queue.length).forEach(record -> records[record + LEVEL] = 0);
      level = 0;
    }
    int first = level + 2;
    level = first;
    queue[0] = recordOf[parent];
    records[queue[0] + LEVEL] = first;
    records[queue[0] + NEARER] = 0;
    records[queue[0] + THROUGH] = (1 << children.length) - 1;
    int end = spread(0, 1, first);
    for (int i = 0; i < children.length; i++) {
      records[recordOf[children[i]] + NEARER] = 1 << i;
    }
    for (int start = 1; start < end; ) {
      level++;
      int next = spread(start, end, first);
      follow(start, end);
      start = end;
      end = next;
    }
    long[] words = roots.toLongArray();
    for (int word = 0; word < words.length; word++) {
      for (long bits = words[word]; bits != 0; bits &= bits - 1) {
        int record = recordOf[Long.SIZE * word + Long.numberOfTrailingZeros(bits)];
        words[word] &=
            records[record + LEVEL] >= first && records[record + THROUGH] != 0
                ? ~Long.lowestOneBit(bits)
                : -1;
      }
    }
    roots.and(BitSet.valueOf(words));
  }

  /** Finishes one level's distances, and finds the next level. Returns where that ends. */
  private int spread(int start, int end, int first) {
    int[] all = records;
    int found = end;
    int here = level;
    for (int at = start; at < end; at++) {
      int node = queue[at];
      int own = all[node + NEARER] & CHILDREN;
      int noFarther = own;
      for (int arc = node + NEIGHBOURS, last = all[node + END]; arc < last; arc++) {
        int other = all[arc];
        int its = all[other + LEVEL];
        if (its < first) {
          all[other + LEVEL] = here + 1;
          all[other + NEARER] = own;
          queue[found++] = other;
        } else if (its > here) {
          all[other + NEARER] |= own;
        } else {
          noFarther |= all[other + NEARER] >>> ((here - its) * MOST_CHILDREN);
        }
      }
      all[node + NEARER] = noFarther << MOST_CHILDREN | own;
    }
    return found;
  }

  /** A path goes on towards the parent, unless a lower port leads as well to the child. */
  private void follow(int start, int end) {
    int[] all = records;
    int here = level;
    for (int at = start; at < end; at++) {
      int node = queue[at];
      int open = ~(all[node + NEARER] >>> MOST_CHILDREN);
      int arc = node + NEIGHBOURS;
      for (int its = all[all[arc] + LEVEL]; its >= here; its = all[all[++arc] + LEVEL]) {
        open &= ~(all[all[arc] + NEARER] >>> ((here + 1 - its) * MOST_CHILDREN));
      }
      all[node + THROUGH] = open & all[all[arc] + THROUGH];
    }
  }
}
