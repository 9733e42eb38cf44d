package org.gausscast.traffic;


import java.util.List;
import java.util.function.DoublePredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.gausscast.kernel.Fault;
import org.gausscast.kernel.Node;
import org.gausscast.kernel.Protocol;
import org.gausscast.metrics.Measures;
import org.gausscast.topology.FileGraph;
import org.gausscast.topology.Topology;
import org.gausscast.topology.Tree;
import org.jspecify.annotations.Nullable;

/** Background packets, each of which climbs its destination's tree. */
public final class Unicast implements Protocol {
  // A header is the time at which the packet started, in ticks, and then its destination.
  private static final int DESTINATION_BITS = 22;

  public static final int MAX_NODES = 1 << DESTINATION_BITS;

  private final Topology topology;

  /** On a file's graph, where a tree takes a search: the port towards each destination. */
  private final int[] @Nullable [] portsTowards;

  private DoublePredicate isMeasured = start -> false;
  private long delivered;
  private long ticks;

  Unicast(Topology topology) {
    this.topology = topology;
    portsTowards = new int[topology instanceof FileGraph ? topology.nodes() : 0][];
  }

  /** Forgets the last trial, and says which packets to measure by when they start. */
  void reset(DoublePredicate measured) {
    isMeasured = measured;
    delivered = 0;
    ticks = 0;
  }

  long delivered() {
    return delivered;
  }

  /** The time that those took together. */
  long ticks() {
    return ticks;
  }

  /** Starts a packet for any other node. */
  void send(Node source, RandomGenerator random) {
    int other = random.nextInt(topology.nodes() - 1);
    int destination = other < source.id() ? other : other + 1;
    receive(
        source,
        -1,
        Math.round(source.time() * Measures.TICKS) << DESTINATION_BITS | destination,
        true);
  }

  @Override
  public void start(Node source, List<Fault> known) {
    throw new IllegalStateException("packets are started one by one");
  }

  @Override
  public void receive(Node node, int sender, long header, boolean first) {
    int destination = (int) header & (MAX_NODES - 1);
    long start = header >>> DESTINATION_BITS;
    if (node.id() != destination) {
      int port = portTowards(destination, node.id());
      if (port >= 0) {
        node.send(port, header);
      }
    } else if (isMeasured.test((double) start / Measures.TICKS)) {
      delivered++;
      ticks += Math.round(node.time() * Measures.TICKS) - start;
    }
  }

  /** −1 if the destination is in another component. */
  private int portTowards(int destination, int from) {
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
