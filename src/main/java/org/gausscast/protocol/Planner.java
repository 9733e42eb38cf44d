package org.gausscast.protocol;

import java.util.Optional;
import org.gausscast.selection.RootFinder;

/** Decides a round from the faults that the source knows of. */
interface Planner {
  Plan plan(int source, int[] nodes, long[] links);

  /** What chooses its roots, if anything does. */
  default Optional<RootFinder> rootFinder() {
    return Optional.empty();
  }
}
