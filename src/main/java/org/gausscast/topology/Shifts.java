package org.gausscast.topology;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** The translations of a symmetric network, each named by the node to which it takes node 0. */
@API(status = INTERNAL)
public interface Shifts {
  static Shifts of(Topology symmetric) {
    return symmetric instanceof CubicLattice lattice
        ? lattice
        : symmetric instanceof Grid grid ? grid.shifts() : ((Circulant) symmetric).shifts();
  }

  default long subtractFromEnds(long link, int node) {
    return Link.of(subtract(Link.low(link), node), subtract(Link.high(link), node));
  }

  int add(int a, int b);

  int subtract(int a, int b);

  /** Round a circulant. */
  @API(status = INTERNAL)
  record Ring(int nodes) implements Shifts {
    @Override
    public int add(int a, int b) {
      return subtract(a, nodes - b);
    }

    @Override
    public int subtract(int a, int b) {
      int difference = a - b;
      return difference + (nodes & difference >> 31);
    }
  }

  /** Both ways round a torus. */
  @API(status = INTERNAL)
  record Rings(RowDivider rows, int nodes) implements Shifts {
    @Override
    public int add(int a, int b) {
      int over = a + b - (rows.x(a) + rows.x(b) >= rows.width() ? rows.width() : 0) - nodes;
      return over + (nodes & over >> 31);
    }

    @Override
    public int subtract(int a, int b) {
      int difference = a - b + (rows.x(a) < rows.x(b) ? rows.width() : 0);
      return difference + (nodes & difference >> 31);
    }
  }
}
