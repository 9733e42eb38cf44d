package org.gausscast.topology;

import com.google.common.base.Suppliers;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import java.util.function.Supplier;

/** A network's breadth-first trees, kept so that few searches are made. */
final class RecentTrees {
  /** The trees that were asked for lately have about this many nodes together. */
  private static final int NODES_KEPT = 4_000_000;

  private final Topology topology;
  private final Supplier<BreadthFirstTree> fromOrigin;
  private final Supplier<LoadingCache<Integer, Tree>> recent = Suppliers.memoize(this::newCache);

  RecentTrees(Topology topology) {
    this.topology = topology;
    fromOrigin = Suppliers.memoize(() -> new BreadthFirstTree(topology, 0));
  }

  /** Its values are soft, so that they give way to whatever else needs the heap. */
  private LoadingCache<Integer, Tree> newCache() {
    return CacheBuilder.newBuilder()
        .concurrencyLevel(1)
        .maximumSize(Math.max(2, NODES_KEPT / Math.max(1, topology.nodes())))
        .softValues()
        .build(CacheLoader.from(root -> new BreadthFirstTree(topology, root)));
  }

  /** On a symmetric network one search serves every root. */
  Tree from(int root) {
    return topology.isSymmetric()
        ? StoredTree.moved(topology, fromOrigin.get(), root)
        : recent.get().getUnchecked(root);
  }
}
