package org.gausscast.selection;

import java.util.BitSet;
import org.gausscast.topology.Link;
import org.gausscast.topology.Topology;

/** Finds the valid root that a search outward from the source would, without trying every node. */
interface RootSieve {
  /** The best valid root, or {@link RootFinder#NONE}. */
  int best(BestRoot contest);

  static RootSieve of(Topology topology) {
    if (topology.searchesForTrees()) {
      return new SearchSieve(topology);
    }
    if (ShiftSieve.suits(topology)) {
      return new ShiftSieve(topology);
    }
    return contest ->
        contest.fromSource.comb().isPresent()
            ? byRows(contest.fromSource.comb().get().width(), topology.nodes(), contest)
            : contest.firstOf(root -> true);
  }

  /** A grid's tree is a row and then columns, so along a row with no fault all roots fare alike. */
  private static int byRows(int width, int nodes, BestRoot contest) {
    BitSet faulty = new BitSet();
    for (int node : contest.nodes) {
      faulty.set(node / width);
    }
    for (long link : contest.links) {
      faulty.set(Link.low(link) / width);
    }
    for (int row = 0; row < nodes / width; row++) {
      for (int x = 0; x < width && faulty.get(row); x++) {
        contest.offer(row * width + x);
      }
      contest.offer(row * width + (contest.byLabel ? 0 : contest.source() % width));
    }
    return contest.winner();
  }
}
