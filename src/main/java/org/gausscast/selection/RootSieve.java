package org.gausscast.selection;

import com.google.common.base.Suppliers;
import java.util.BitSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.gausscast.topology.Circulant;
import org.gausscast.topology.Grid;
import org.gausscast.topology.Link;
import org.gausscast.topology.Shifts;
import org.gausscast.topology.Topology;
import org.gausscast.topology.Tree;

/** Finds the valid root that a search outward from the source would, without trying every node. */
interface RootSieve {
  /** The best valid root, or {@link RootFinder#NONE}. */
  int best(BestRoot contest);

  static RootSieve of(Topology topology) {
    if (topology instanceof Grid grid) {
      return contest -> byRows(grid, contest);
    }
    if (topology instanceof Circulant ring && RingSieve.suits(ring)) {
      return new RingSieve(ring);
    }
    return topology.searchesForTrees() ? new SearchSieve(topology) : byLeaves(topology);
  }

  /**
   * On a symmetric network, a failed node is a leaf only under the roots that one of node 0's
   * leaves leads back to.
   */
  private static RootSieve byLeaves(Topology topology) {
    Supplier<int[]> leaves =
        Suppliers.memoize(
            () -> {
              Tree tree = topology.tree(0);
              return IntStream.range(0, topology.nodes())
                  .filter(node -> tree.childCount(node) == 0)
                  .toArray();
            });
    return contest -> {
      if (contest.nodes.length == 0 || leaves.get().length > topology.nodes() / 8) {
        return contest.firstOf(root -> true);
      }
      Shifts shifts = Shifts.of(topology);
      for (int leaf : leaves.get()) {
        contest.offer(shifts.subtract(contest.nodes[0], leaf));
      }
      return contest.winner();
    };
  }

  /** A grid's tree is a row and then columns, so along a row with no fault all roots fare alike. */
  private static int byRows(Grid grid, BestRoot contest) {
    int width = grid.width();
    BitSet faulty = new BitSet();
    for (int node : contest.nodes) {
      faulty.set(node / width);
    }
    for (long link : contest.links) {
      faulty.set(Link.low(link) / width);
    }
    for (int row = 0; row < grid.nodes() / width; row++) {
      for (int x = 0; x < width && faulty.get(row); x++) {
        contest.offer(row * width + x);
      }
      contest.offer(row * width + (contest.byLabel ? 0 : contest.source() % width));
    }
    return contest.winner();
  }
}
