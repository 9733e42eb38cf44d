package org.gausscast.protocol;

import java.util.List;
import java.util.Optional;
import org.gausscast.kernel.RootSearch;
import org.gausscast.option.Options;
import org.gausscast.selection.RootFinder;
import org.gausscast.topology.Topology;

/** Moves to a valid root, and asks {@code otherwise} if there is none. */
record Rerooting(Topology topology, RootFinder finder, Planner otherwise) implements Planner {
  /** {@code reroot}: with no valid root it stays at the source, and says so. */
  static Planner orStaying(Topology topology, Options options) {
    Planner staying =
        (source, nodes, links) ->
            List.of(new Plan(topology.tree(source), Repairs.NONE, RootSearch.FAILED, true));
    return new Rerooting(topology, BuiltInProtocol.rootFinder(topology, options), staying);
  }

  /** {@code reroot-repair}. */
  static Planner orRepairing(Topology topology, Options options) {
    RootFinder finder = BuiltInProtocol.rootFinder(topology, options);
    return new Rerooting(
        topology, finder, new RerootRepairing(topology, finder, new Repairing(topology)));
  }

  @Override
  public List<Plan> plan(int source, int[] nodes, long[] links) {
    int root = finder.find(source, nodes, links);
    return root == RootFinder.NONE
        ? otherwise.plan(source, nodes, links)
        : List.of(
            new Plan(
                topology.tree(root), Repairs.NONE, RootSearch.FOUND, false, links.length == 0));
  }

  @Override
  public Optional<RootFinder> rootFinder() {
    return Optional.of(finder);
  }
}
