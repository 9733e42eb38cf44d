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

  private final int[] firstArcs;
  private final int[] heads;
  private final int[] queue;

  /** Levels count on from one search to the next, so that nothing needs clearing. */
  private final int[] levels;

  private int level;

  /** The children that are nearer than the parent, and above them those that are no farther. */
  private final int[] nearer;

  /** The children whose paths from here end through the parent. */
  private final char[] through;

  ParentSearch(Topology topology) {
    int nodes = topology.nodes();
    firstArcs = new int[nodes + 1];
    heads = new int[Math.toIntExact(2 * topology.links())];
    for (int node = 0; node < nodes; node++) {
      firstArcs[node + 1] = firstArcs[node] + topology.degree(node);
      for (int arc = firstArcs[node]; arc < firstArcs[node + 1]; arc++) {
        heads[arc] = topology.neighbour(node, arc - firstArcs[node]);
      }
    }
    queue = new int[nodes];
    levels = new int[nodes];
    nearer = new int[nodes];
    through = new char[nodes];
  }

  /** The roots under which any of these neighbours hangs from {@code parent}. */
  BitSet rootsThatHang(int[] children, int parent) {
    if (level > Integer.MAX_VALUE - queue.length - 4) {
      Arrays.fill(levels, 0);
      level = 0;
    }
    long[] roots = new long[queue.length / 64 + 1];
    int first = level + 2;
    levels[parent] = first;
    nearer[parent] = 0;
    through[parent] = (char) ((1 << children.length) - 1);
    roots[parent >>> 6] = 1L << parent;
    level = first;
    queue[0] = parent;
    int end = spread(0, 1, first);
    for (int i = 0; i < children.length; i++) {
      nearer[children[i]] = 1 << i;
    }
    for (int start = 1; start < end; ) {
      level++;
      int next = spread(start, end, first);
      follow(start, end, roots);
      start = end;
      end = next;
    }
    return BitSet.valueOf(roots);
  }

  /** Finishes one level's distances, and finds the next level. Returns where that ends. */
  private int spread(int start, int end, int first) {
    int found = end;
    int here = level;
    for (int at = start; at < end; at++) {
      int node = queue[at];
      int own = nearer[node] & CHILDREN;
      int noFarther = own;
      for (int arc = firstArcs[node], last = firstArcs[node + 1]; arc < last; arc++) {
        int other = heads[arc];
        int its = levels[other];
        if (its < first) {
          levels[other] = here + 1;
          nearer[other] = own;
          queue[found++] = other;
        } else if (its > here) {
          nearer[other] |= own;
        } else {
          noFarther |= its == here ? nearer[other] : nearer[other] >>> MOST_CHILDREN;
        }
      }
      nearer[node] = noFarther << MOST_CHILDREN | own;
    }
    return found;
  }

  /** A path goes on towards the parent, unless a lower port leads as well to the child. */
  private void follow(int start, int end, long[] roots) {
    int here = level;
    for (int at = start; at < end; at++) {
      int node = queue[at];
      int open = ~(nearer[node] >>> MOST_CHILDREN);
      int arc = firstArcs[node];
      for (int its = levels[heads[arc]]; its >= here; its = levels[heads[++arc]]) {
        open &= ~(its == here ? nearer[heads[arc]] >>> MOST_CHILDREN : nearer[heads[arc]]);
      }
      int ending = open & through[heads[arc]];
      through[node] = (char) ending;
      roots[node >>> 6] |= (ending == 0 ? 0L : 1L) << node;
    }
  }
}
