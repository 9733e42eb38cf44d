package org.gausscast.experiment.bitparallel;

/** So many nodes get the payload, and the last first gets it so many hops from the start. */
record Reach(int nodes, int hops) {
  static final Reach NONE = new Reach(0, 0);
}
