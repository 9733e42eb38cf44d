package org.gausscast.protocol;

import java.util.List;
import java.util.Optional;
import org.gausscast.selection.RootFinder;

/** Decides a round from the faults that the source knows of. */
interface Planner {
  /** The broadcasts to start together, of which most planners have one. */
  List<Plan> plan(int source, int[] nodes, long[] links);

  /** What chooses its roots, if anything does. */
  default Optional<RootFinder> rootFinder() {
    return Optional.empty();
  }
}
