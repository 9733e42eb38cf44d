package org.gausscast.selection;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import org.gausscast.topology.Link;
import org.gausscast.topology.Topology;
import org.gausscast.topology.Tree;

/** One search for a valid root: the nearest to the source wins, and then the lowest label. */
final class BestRoot {
  final int[] nodes;
  final long[] links;

  /** Whether the lowest label wins however far it is, as in a full scan. */
  final boolean byLabel;

  final Tree fromSource;
  private final Topology topology;
  private long best = Long.MAX_VALUE;

  BestRoot(Topology topology, int source, int[] nodes, long[] links, boolean byLabel) {
    this.topology = topology;
    this.nodes = nodes;
    this.links = links;
    this.byLabel = byLabel;
    fromSource = topology.tree(source);
  }

  int source() {
    return fromSource.root();
  }

  void offer(int root) {
    int depth = fromSource.depth(root);
    long rank = (byLabel ? 0 : (long) depth << 32) | root;
    if (depth >= 0 && rank < best && isValid(root)) {
      best = rank;
    }
  }

  int winner() {
    return best == Long.MAX_VALUE ? RootFinder.NONE : (int) best;
  }

  /** Offers the nodes that pass a test, best first, until one wins. */
  int firstOf(IntPredicate mayBeValid) {
    for (int root = 0; byLabel && root < topology.nodes() && winner() < 0; root++) {
      if (mayBeValid.test(root)) {
        offer(root);
      }
    }
    for (int depth = 0; !byLabel && depth <= fromSource.height() && winner() < 0; depth++) {
      int[] level = fromSource.level(depth);
      int count = 0;
      for (int root : level) {
        level[count] = root;
        count += mayBeValid.test(root) ? 1 : 0;
      }
      Arrays.sort(level, 0, count);
      for (int i = 0; i < count && winner() < 0; i++) {
        offer(level[i]);
      }
    }
    return winner();
  }

  boolean isValid(int root) {
    Tree tree = topology.tree(root);
    for (int node : nodes) {
      if (tree.childCount(node) > 0) {
        return false;
      }
    }
    for (long link : links) {
      int child = tree.childEnd(link);
      if (child >= 0 && !hasFailed(child)) {
        return false;
      }
    }
    return true;
  }

  /** Each way across a failed link to a healthy node, as the parent and the child. */
  void forEachBarredArc(BiConsumer<Integer, Integer> action) {
    for (long link : links) {
      for (int child : new int[] {Link.low(link), Link.high(link)}) {
        if (!hasFailed(child)) {
          action.accept(Link.low(link) + Link.high(link) - child, child);
        }
      }
    }
  }

  private boolean hasFailed(int node) {
    return Ints.contains(nodes, node);
  }
}
