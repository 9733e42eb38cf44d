package org.gausscast.protocol;

import java.util.List;
import java.util.Optional;
import org.gausscast.kernel.RootSearch;
import org.gausscast.selection.RootFinder;
import org.gausscast.topology.Topology;

/** Moves to a valid root; with none, it stays at the source and says so. */
record Rerooting(Topology topology, RootFinder finder) implements Planner {
  @Override
  public List<Plan> plan(int source, int[] nodes, long[] links) {
    int root = finder.find(source, nodes, links);
    boolean rootless = root == RootFinder.NONE;
    return List.of(
        new Plan(
            topology.tree(rootless ? source : root),
            Repairs.NONE,
            rootless ? RootSearch.FAILED : RootSearch.FOUND,
            rootless));
  }

  @Override
  public Optional<RootFinder> rootFinder() {
    return Optional.of(finder);
  }
}
