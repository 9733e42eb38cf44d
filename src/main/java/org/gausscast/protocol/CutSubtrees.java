package org.gausscast.protocol;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.Arrays;
import org.gausscast.topology.Topology;
import org.gausscast.topology.Tree;

/**
 * The healthy subtrees that faults cut off from a tree's root. Their nodes are numbered from 0,
 * piece after piece and parents first. The work grows with those nodes alone, and the arrays are
 * reused from trial to trial.
 */
final class CutSubtrees {
  /** The index of a node that is still joined to the root. */
  static final int ATTACHED = -1;

  static final int FAILED = -2;

  private final Topology topology;
  private int[] indexOfNode = new int[0];
  private int[] nodes = new int[64];
  private int[] parents = new int[64];
  private int[] eccentricities = new int[64];
  private int[] times = new int[64];
  private int[] starts = {0};
  private int[] failed = new int[0];
  private int size;
  private final int[] children;

  CutSubtrees(Topology topology) {
    this.topology = topology;
    children = new int[topology.maxDegree()];
  }

  void cut(Tree tree, KnownFaults cuts) {
    forgetLastCut();
    failed = cuts.nodes();
    for (int node : failed) {
      indexOfNode[node] = FAILED;
    }
    int[] heads = cuts.heads(topology, tree);
    starts = new int[heads.length + 1];
    for (int piece = 0; piece < heads.length; piece++) {
      add(heads[piece], -1);
      for (int next = starts[piece]; next < size; next++) {
        for (int i = 0, count = tree.children(nodes[next], children); i < count; i++) {
          if (indexOfNode[children[i]] != FAILED && !cuts.hasLink(nodes[next], children[i])) {
            add(children[i], next);
          }
        }
      }
      starts[piece + 1] = size;
      measure(starts[piece], size);
    }
  }

  private void forgetLastCut() {
    if (indexOfNode.length == 0) {
      indexOfNode = new int[topology.nodes()];
      Arrays.fill(indexOfNode, ATTACHED);
    }
    for (int node : failed) {
      indexOfNode[node] = ATTACHED;
    }
    for (; size > 0; size--) {
      indexOfNode[nodes[size - 1]] = ATTACHED;
    }
  }

  private void add(int node, int parent) {
    if (size == nodes.length) {
      int room = (int) Math.min(topology.nodes(), size * 3L / 2);
      nodes = Arrays.copyOf(nodes, room);
      parents = Arrays.copyOf(parents, room);
      eccentricities = Arrays.copyOf(eccentricities, room);
      times = Arrays.copyOf(times, room);
    }
    indexOfNode[node] = size;
    nodes[size] = node;
    parents[size++] = parent;
  }

  /** In a tree, the farthest node from any node is one end of a longest path. */
  private void measure(int start, int end) {
    int oneEnd = end - 1;
    int otherEnd = spread(start, end, oneEnd, 0);
    System.arraycopy(times, start, eccentricities, start, end - start);
    spread(start, end, otherEnd, 0);
    for (int i = start; i < end; i++) {
      eccentricities[i] = Math.max(eccentricities[i], times[i]);
    }
  }

  /** Works out when each node of a piece gets the payload, if it enters here at this time. */
  void enter(int index, int time) {
    int piece = pieceOf(index);
    spread(starts[piece], starts[piece + 1], index, time);
  }

  /** Times one piece, and returns the last node to be reached. */
  @CanIgnoreReturnValue
  private int spread(int start, int end, int entry, int time) {
    Arrays.fill(times, start, end, -1);
    for (int up = entry, at = time; up >= 0; up = parents[up]) {
      times[up] = at++;
    }
    int last = start;
    for (int i = start; i < end; i++) {
      if (times[i] < 0) {
        times[i] = times[parents[i]] + 1;
      }
      if (times[i] > times[last]) {
        last = i;
      }
    }
    return last;
  }

  int count() {
    return starts.length - 1;
  }

  /** The first index of a piece, which is also one past the last of the piece before. */
  int start(int piece) {
    return starts[piece];
  }

  int pieceOf(int index) {
    int at = Arrays.binarySearch(starts, index);
    return at >= 0 ? at : -at - 2;
  }

  /** An index, {@link #ATTACHED} or {@link #FAILED}. */
  int indexOf(int node) {
    return indexOfNode[node];
  }

  int node(int index) {
    return nodes[index];
  }

  /** The hops from a node to the farthest in its piece. */
  int eccentricity(int index) {
    return eccentricities[index];
  }

  /** The index of a node's parent; −1 for the top of a piece. */
  int parent(int index) {
    return parents[index];
  }

  /** Valid once the piece has been entered. */
  int time(int index) {
    return times[index];
  }
}
