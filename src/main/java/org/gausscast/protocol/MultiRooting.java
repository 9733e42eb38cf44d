package org.gausscast.protocol;

import java.util.List;
import java.util.Optional;
import org.gausscast.kernel.RootSearch;
import org.gausscast.selection.RootCover;
import org.gausscast.selection.RootFinder;
import org.gausscast.topology.Topology;

/** Moves to a valid root if there is one, and otherwise to several that cover each other's gaps. */
record MultiRooting(Topology topology, RootFinder finder, int maxRoots) implements Planner {
  @Override
  public List<Plan> plan(int source, int[] nodes, long[] links) {
    int valid = finder.find(source, nodes, links);
    if (valid != RootFinder.NONE) {
      return List.of(Plan.along(topology.tree(valid), RootSearch.FOUND));
    }
    RootCover cover = RootCover.of(topology, source, nodes, links, maxRoots);
    RootSearch search =
        !cover.complete() && cover.roots().size() == maxRoots
            ? RootSearch.TOO_FEW
            : RootSearch.FAILED;
    return cover.roots().stream().map(root -> Plan.along(topology.tree(root), search)).toList();
  }

  @Override
  public Optional<RootFinder> rootFinder() {
    return Optional.of(finder);
  }
}
