package org.gausscast.protocol;

/** Decides a round from the faults that the source knows of. */
interface Planner {
  Plan plan(int source, int[] nodes, long[] links);
}
