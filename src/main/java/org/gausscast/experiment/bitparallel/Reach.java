package org.gausscast.experiment.bitparallel;

/** The nodes that get the payload, and the hops from the start until the last of them has it. */
record Reach(int nodes, int hops) {
  static final Reach NONE = new Reach(0, 0);
}
