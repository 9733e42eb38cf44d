package org.gausscast.selection;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.gausscast.topology.GridTree;
import org.gausscast.topology.Pinwheel;
import org.gausscast.topology.Pinwheel.Place;
import org.gausscast.topology.Topology;
import org.gausscast.topology.Tree;
import org.jspecify.annotations.Nullable;

/** The nodes that one root's plain broadcast misses: the subtrees that its faults head. */
@API(status = INTERNAL)
public final class MissedSubtrees {
  /** The most subtrees of a grid that are quicker to compare than to list. */
  private static final int FEW = 24;

  private final Topology topology;
  private final Tree tree;
  private final int[] heads;

  /** On a pinwheel, each head's arm, along and across. */
  private final int[] places;

  /** On a pinwheel, for each arm, how far along its axis the first head is. */
  private final int[] firstOnAxis;

  /** On a pinwheel, a hashed bit for each column that has a head. */
  private long columns;

  /** Elsewhere, the missed nodes, and a hash table of them with each one plus one. */
  private int @Nullable [] listed;

  private int @Nullable [] table;

  public MissedSubtrees(Topology topology, int root, int[] nodes, long[] links) {
    this.topology = topology;
    tree = topology.tree(root);
    int[] found = Arrays.copyOf(nodes, nodes.length + links.length);
    int count = nodes.length;
    for (long link : links) {
      int child = tree.childEnd(link);
      if (child >= 0) {
        found[count++] = child;
      }
    }
    heads = count == found.length ? found : Arrays.copyOf(found, count);
    places = new int[topology instanceof Pinwheel ? 3 * count : 0];
    firstOnAxis = new int[topology instanceof Pinwheel ? topology.maxDegree() : 0];
    Arrays.fill(firstOnAxis, Integer.MAX_VALUE);
    for (int i = 0; i < places.length; i += 3) {
      Place place = place(heads[i / 3]);
      columns |= columnBit(place);
      if (place.across() == 0) {
        firstOnAxis[place.arm()] = Math.min(firstOnAxis[place.arm()], place.along());
      }
      places[i] = place.arm();
      places[i + 1] = place.along();
      places[i + 2] = place.across();
    }
  }

  private long columnBit(Place place) {
    return 1L << (place.along() * firstOnAxis.length + place.arm());
  }

  private Place place(int node) {
    Pinwheel network = (Pinwheel) topology;
    return network.place(network.subtract(node, tree.root()));
  }

  public Tree tree() {
    return tree;
  }

  /**
   * The nodes in those subtrees. On a pinwheel, one that is in two counts twice. O(faults) there.
   */
  long size() {
    if (tree instanceof GridTree grid && heads.length <= FEW) {
      long size = 0;
      for (int i = 0; i < heads.length; i++) {
        boolean isInside = false;
        for (int j = 0; j < heads.length; j++) {
          isInside |= heads[i] == heads[j] ? j < i : grid.isBelow(heads[i], heads[j]);
        }
        size += isInside ? 0 : grid.subtreeSize(heads[i]);
      }
      return size;
    }
    if (!(topology instanceof Pinwheel network)) {
      return list().length;
    }
    long size = 0;
    for (int i = 0; i < places.length; i += 3) {
      long levels = network.k() + 1L - places[i + 1] - places[i + 2];
      size += places[i + 2] == 0 ? levels * (levels + 1) / 2 : levels;
    }
    return size;
  }

  /** Whether the broadcast misses this node. */
  public boolean covers(int node) {
    if (tree instanceof GridTree grid && heads.length <= FEW) {
      for (int head : heads) {
        if (grid.isBelow(node, head)) {
          return true;
        }
      }
      return false;
    }
    if (!(topology instanceof Pinwheel)) {
      return tree.depth(node) < 0 || isListed(node);
    }
    // A subtree is a triangle if its head is on an axis, and otherwise the rest of a column.
    Place place = place(node);
    if (place.along() >= firstOnAxis[place.arm()]) {
      return true;
    }
    for (int i = (columns & columnBit(place)) == 0 ? places.length : 0; i < places.length; i += 3) {
      if (((places[i] ^ place.arm()) | (places[i + 1] ^ place.along())) == 0
          && places[i + 2] <= place.across()) {
        return true;
      }
    }
    return false;
  }

  private boolean isListed(int node) {
    if (table == null) {
      table = new int[4 * Integer.highestOneBit(list().length + 1)];
      for (int missed : list()) {
        table[find(table, missed)] = missed + 1;
      }
    }
    return table[find(table, node)] != 0;
  }

  private static int find(int[] table, int node) {
    int at = (int) ((node * 0x9E3779B97F4A7C15L) >>> 33) & (table.length - 1);
    while (table[at] != 0 && table[at] != node + 1) {
      at = (at + 1) & (table.length - 1);
    }
    return at;
  }

  /** The missed nodes of the root's component, failed ones included, in order. */
  public int[] nodes() {
    int[] sorted = list().clone();
    Arrays.sort(sorted);
    return sorted;
  }

  private int[] list() {
    if (listed == null) {
      int[] tops = Arrays.stream(heads).sorted().distinct().toArray();
      int[] found = tops.clone();
      int count = found.length;
      int[] children = new int[topology.maxDegree()];
      for (int next = 0; next < count; next++) {
        for (int i = tree.children(found[next], children) - 1; i >= 0; i--) {
          if (Arrays.binarySearch(tops, children[i]) < 0) {
            found = count < found.length ? found : Arrays.copyOf(found, 4 * count);
            found[count++] = children[i];
          }
        }
      }
      listed = Arrays.copyOf(found, count);
    }
    return listed;
  }
}
