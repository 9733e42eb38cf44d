package org.gausscast.topology;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import java.util.Optional;
import org.apiguardian.api.API;

/**
 * The labels and coordinates of a dense network of diameter k, in constant time and exact for every
 * k up to 10^9. Node (x, y) has the label kx + (k + 1)y mod N.
 */
@API(status = STABLE, since = "0.2.0")
public sealed interface Arithmetic permits Gaussian, EisensteinJacobi {
  long k();

  long nodes();

  /** The label of any coordinate, within distance k of the origin or not. */
  long label(long x, long y);

  /** The coordinate, within distance k of the origin, of a label from 0 to N − 1. */
  Point point(long label);

  /** The hops between two labels. */
  long distance(long from, long to);

  /** a + b mod N, for two labels. */
  long add(long a, long b);

  /** a − b mod N, for two labels. */
  long subtract(long a, long b);

  @API(status = INTERNAL)
  default Tiling tiling() {
    return Tiling.SQUARE;
  }

  /** Present on G_k, where the nodes within distance k form a diamond and not a hexagon. */
  @API(status = INTERNAL)
  default Optional<Gaussian> diamond() {
    return Optional.empty();
  }

  /** The network to simulate, with the pinwheel for its tree; empty if k is too large. */
  @API(status = INTERNAL)
  default Optional<Pinwheel> network() {
    return Optional.empty();
  }
}
