package org.gausscast.traffic;

import java.util.stream.IntStream;
import org.gausscast.topology.Topology;
import org.gausscast.topology.Tree;
import org.jspecify.annotations.Nullable;

/** The way of a packet: up its destination's tree. */
final class Routes {
  private final Topology topology;

  /** Where a tree takes a search: the port towards each destination. */
  private final int[] @Nullable [] portsTowards;

  Routes(Topology topology) {
    this.topology = topology;
    portsTowards = new int[topology.searchesForTrees() ? topology.nodes() : 0][];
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
}
