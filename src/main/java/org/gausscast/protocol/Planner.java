package org.gausscast.protocol;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.gausscast.kernel.RootSearch;
import org.gausscast.selection.RootFinder;
import org.gausscast.topology.Topology;

/** Decides a round from the faults that the source knows of. */
@API(status = INTERNAL)
public interface Planner {
  /** The broadcasts to start together, of which most planners have one. */
  List<Plan> plan(int source, int[] nodes, long[] links);

  /** What chooses its roots, if anything does. */
  default Optional<RootFinder> rootFinder() {
    return Optional.empty();
  }

  /** The baseline's: the source's own tree, whatever has failed. */
  static Planner unaware(Topology topology) {
    return (source, nodes, links) ->
        List.of(Plan.along(topology.tree(source), RootSearch.NOT_MADE));
  }
}
