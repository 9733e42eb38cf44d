package org.gausscast.topology;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/** The ways in which a network's links point, from which a router picks each message's channel. */
@API(status = INTERNAL)
public interface Directions {
  /**
   * Where the direction of a port comes in their order. No cycle keeps to one direction unless it
   * {@link #wraps}.
   */
  int rank(int node, int port);

  /** The same for a packet. It climbs a tree, and so meets a lattice's directions in reverse. */
  default int rankClimbing(int node, int port) {
    return -rank(node, port);
  }

  /** Whether a port's link is the one that closes its ring: the dateline. */
  default boolean wraps(int node, int port) {
    return false;
  }

  /** Whether any link {@link #wraps}. */
  default boolean hasRings() {
    return false;
  }

  /** Of a network whose ports take the same steps at every node, ranked by {@code rankOfPort}. */
  static Directions ofSteps(Topology topology, IntUnaryOperator rankOfPort) {
    Shifts shifts = Shifts.of(topology);
    // 1 for a step forward, −1 for one back, and 0 for one that is its own opposite.
    int[] senses =
        IntStream.range(0, topology.maxDegree())
            .map(port -> topology.neighbour(0, port))
            .map(step -> Integer.signum(shifts.subtract(0, step) - step))
            .toArray();
    return new Directions() {
      @Override
      public int rank(int node, int port) {
        // A ring of two nodes is a line, with a way up and a way down.
        boolean isWayDown = senses[port] == 0 && topology.neighbour(node, port) < node;
        return 2 * rankOfPort.applyAsInt(port) + (isWayDown ? 1 : 0);
      }

      @Override
      public boolean wraps(int node, int port) {
        return senses[port] == Integer.signum(node - topology.neighbour(node, port));
      }

      @Override
      public boolean hasRings() {
        return Arrays.stream(senses).anyMatch(sense -> sense != 0);
      }
    };
  }

  /**
   * Up and then down each dimension in turn. A later dimension has a longer step between labels.
   */
  static Directions ofMesh(Topology mesh) {
    return (node, port) -> {
      int step = mesh.neighbour(node, port) - node;
      return 2 * Math.abs(step) + (step < 0 ? 1 : 0);
    };
  }

  /** Towards the source in breadth-first order, and then away from it: up/down routing. */
  static Directions upAndDown(Topology topology, int source) {
    BreadthFirstTree order = StoredTree.tableOf(topology, source);
    return new Directions() {
      @Override
      public int rank(int node, int port) {
        int other = topology.neighbour(node, port);
        // In another component every slot is −1.
        int lead = order.slot(other) - order.slot(node);
        return (lead == 0 ? other - node : lead) < 0 ? 0 : 1;
      }

      /** A path that goes up and then down does so in reverse too. */
      @Override
      public int rankClimbing(int node, int port) {
        return rank(node, port);
      }
    };
  }
}
