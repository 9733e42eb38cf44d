package org.gausscast.protocol;

import java.util.List;
import org.gausscast.kernel.RootSearch;
import org.gausscast.selection.RootCover;
import org.gausscast.topology.Topology;

/** For faults that leave no valid root: several roots that cover each other's gaps. */
record MultiRooting(Topology topology, int maxRoots) implements Planner {
  @Override
  public List<Plan> plan(int source, int[] nodes, long[] links) {
    RootCover cover = RootCover.of(topology, source, nodes, links, maxRoots);
    RootSearch search =
        !cover.complete() && cover.roots().size() == maxRoots
            ? RootSearch.TOO_FEW
            : RootSearch.FAILED;
    return cover.roots().stream().map(root -> Plan.along(topology.tree(root), search)).toList();
  }
}
