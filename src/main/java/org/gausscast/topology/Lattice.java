package org.gausscast.topology;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Optional;
import org.apiguardian.api.API;

/** A network drawn on a plane lattice, whose links are unit steps that may wrap around. */
public interface Lattice extends Topology {
  Point point(int node);

  /** The unit step that a port takes, before any wrapping. */
  Point direction(int node, int port);

  @API(status = INTERNAL)
  default Tiling tiling() {
    return Tiling.SQUARE;
  }

  @API(status = INTERNAL)
  @Override
  default Optional<Lattice> plane() {
    return Optional.of(this);
  }
}
