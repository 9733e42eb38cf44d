package org.gausscast.topology;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;

/** The trees that were asked for lately, on a network where each takes a search. */
final class RecentTrees {
  /** They have about this many nodes together. */
  private static final int NODES_KEPT = 4_000_000;

  private final LoadingCache<Integer, Tree> trees;

  RecentTrees(Topology topology, int nodes) {
    // Soft, so that they give way to whatever else needs the heap.
    trees =
        CacheBuilder.newBuilder()
            .concurrencyLevel(1)
            .maximumSize(Math.max(2, NODES_KEPT / Math.max(1, nodes)))
            .softValues()
            .build(CacheLoader.from(root -> new BreadthFirstTree(topology, root)));
  }

  Tree from(int root) {
    return trees.getUnchecked(root);
  }
}
