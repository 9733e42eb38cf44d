package org.gausscast.traffic;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.gausscast.topology.Shifts;
import org.gausscast.topology.Topology;
import org.gausscast.topology.Tree;
import org.jspecify.annotations.Nullable;

/** The way of a packet: up its destination's tree. */
public final class Routes {

  /** Up to here a table of all routes takes 4 MB at most. */
  private static final int FEW_NODES = 1024;

  private final Topology topology;

  /** On a small network, or where a tree takes a search: the port towards each destination. */
  private final int[] @Nullable [] portsTowards;

  public Routes(Topology topology) {
    this.topology = topology;
    portsTowards =
        new int[topology.searchesForTrees() || topology.nodes() <= FEW_NODES ? topology.nodes() : 0]
            [];
  }

  /** −1 if the destination is in another component. */
  int portTowards(int destination, int from) {
    if (portsTowards.length == 0) {
      return topology.portTo(from, topology.tree(destination).parent(from));
    }
    int[] ports = portsTowards[destination];
    if (ports == null) {
      Tree tree = topology.tree(destination);
      ports =
          IntStream.range(0, topology.nodes())
              .map(node -> topology.portTo(node, tree.parent(node)))
              .toArray();
      portsTowards[destination] = ports;
    }
    return ports[from];
  }

  /** The port opposite {@code port} if that way round its ring is just as short; otherwise −1. */
  int tiedPort(int destination, int from, int port) {
    Shifts shifts = topology.shifts().orElse(null);
    if (shifts == null) {
      return -1;
    }
    int ahead = topology.neighbour(from, port);
    int behind = shifts.subtract(from, shifts.subtract(ahead, from));
    Tree tree = topology.tree(destination);
    return behind != ahead
            && tree.depth(behind) < tree.depth(from)
            && tree.depth(ahead) < tree.depth(from)
        ? topology.portTo(from, behind)
        : -1;
  }

  /** Whether any packet of a pattern can start half-way round a ring. */
  public boolean hasTies(UnicastPattern pattern) {
    IntUnaryOperator destination =
        pattern.isFixed() ? node -> pattern.image(topology, node) : node -> 0;
    return topology.shifts().isPresent()
        && IntStream.range(0, topology.nodes())
            .anyMatch(node -> isTied(destination.applyAsInt(node), node));
  }

  private boolean isTied(int destination, int from) {
    return IntStream.range(0, topology.degree(from))
        .anyMatch(port -> tiedPort(destination, from, port) >= 0);
  }
}
