package org.gausscast.protocol;

import java.util.List;
import java.util.Optional;
import org.gausscast.kernel.RootSearch;
import org.gausscast.selection.RootFinder;
import org.gausscast.topology.Topology;

/** Moves to a valid root, and asks {@code otherwise} if there is none. */
record Rerooting(Topology topology, RootFinder finder, Planner otherwise) implements Planner {
  /** The last resort of {@code reroot}: it stays at the source, and says so. */
  static Planner staying(Topology topology) {
    return (source, nodes, links) ->
        List.of(new Plan(topology.tree(source), Repairs.NONE, RootSearch.FAILED, true));
  }

  @Override
  public List<Plan> plan(int source, int[] nodes, long[] links) {
    int root = finder.find(source, nodes, links);
    return root == RootFinder.NONE
        ? otherwise.plan(source, nodes, links)
        : List.of(Plan.along(topology.tree(root), RootSearch.FOUND));
  }

  @Override
  public Optional<RootFinder> rootFinder() {
    return Optional.of(finder);
  }
}
