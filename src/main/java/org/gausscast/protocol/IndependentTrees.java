package org.gausscast.protocol;

import java.util.List;
import org.gausscast.kernel.Fault;
import org.gausscast.kernel.Node;
import org.gausscast.kernel.Protocol;
import org.gausscast.topology.GaussianNetwork;
import org.gausscast.topology.Pinwheel;
import org.gausscast.topology.Topology;

/**
 * Sends on four spanning trees of G_k whose paths to any node share no inner node, so that it
 * survives any three faults unaware (after arXiv 1701.02991). The header holds the source and the
 * tree. 4(N − 1) messages, depth 2k.
 */
final class IndependentTrees implements Protocol {
  private static final int TREES = 4;

  // The port to the parent in trees 0 to 3 of a node with x > 0; the ports are E, N, W, S.
  private static final List<Integer> ON_AXIS = List.of(0, 3, 1, 2);
  private static final List<Integer> ABOVE_AXIS = List.of(2, 1, 0, 3);

  private final GaussianNetwork network;

  private IndependentTrees(GaussianNetwork network) {
    this.network = network;
  }

  static Protocol on(Topology topology) {
    if (topology instanceof GaussianNetwork network) {
      return new IndependentTrees(network);
    }
    throw new IllegalArgumentException(
        "'independent-trees' exists only on gaussian networks, not on " + topology.name());
  }

  @Override
  public void start(Node source, List<Fault> known) {
    for (int tree = 0; tree < TREES; tree++) {
      receive(source, -1, (long) source.id() << 32 | tree, true);
    }
  }

  @Override
  public void receive(Node node, int sender, long header, boolean first) {
    int source = (int) (header >>> 32);
    for (int port = 0; port < TREES; port++) {
      int neighbour = node.neighbour(port);
      if (neighbour != source
          && neighbour != sender
          && portToParent(network.subtract(neighbour, source), (int) header)
              == network.opposite(port)) {
        node.send(port, header);
      }
    }
  }

  /** Each quarter turn of a node adds one to its tree's number and to its parent's port. */
  private int portToParent(int offset, int tree) {
    Pinwheel.Place place = network.place(offset);
    List<Integer> ports = place.across() == 0 ? ON_AXIS : ABOVE_AXIS;
    return (ports.get((tree - place.arm()) & 3) + place.arm()) & 3;
  }
}
