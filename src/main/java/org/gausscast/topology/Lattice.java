package org.gausscast.topology;

/** A network drawn on a plane lattice, whose links are unit steps that may wrap around. */
public interface Lattice extends Topology {
  Point point(int node);

  /** The unit step that a port takes, before any wrapping. */
  Point direction(int node, int port);
}
