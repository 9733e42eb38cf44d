package org.gausscast.protocol;

import static com.google.common.base.Preconditions.checkArgument;
import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.gausscast.kernel.Fault;
import org.gausscast.kernel.MessageKind;
import org.gausscast.kernel.Node;
import org.gausscast.kernel.Protocol;
import org.gausscast.option.Options;
import org.gausscast.topology.Arithmetic;
import org.gausscast.topology.BreadthFirstTree;
import org.gausscast.topology.Pinwheel;
import org.gausscast.topology.Topology;

/**
 * Sends on four spanning trees of G_k whose paths to any node share no inner node, so that it
 * survives any three faults unaware (after arXiv 1701.02991). 4(N − 1) messages, depth 2k.
 */
@API(status = INTERNAL)
public final class IndependentTrees implements Protocol {
  public static final int TREES = 4;

  // The header: the port it left by, the tree, the hops that are plain straight on, and the source.
  private static final long PORT = 3;
  private static final int TREE_SHIFT = 2;
  private static final long HOP = 1 << 4;
  private static final long HOPS = 0xFFFFFFL * HOP;
  private static final int SOURCE_SHIFT = 32;

  // The port to the parent in trees 0 to 3 of a node with x > 0; the ports are E, N, W, S.
  private static final List<Integer> ON_AXIS = List.of(0, 3, 1, 2);
  private static final List<Integer> ABOVE_AXIS = List.of(2, 1, 0, 3);

  private final Pinwheel network;

  private IndependentTrees(Pinwheel network) {
    this.network = network;
  }

  /** It keeps no state, so one serves all broadcasts. */
  static Supplier<Protocol> shared(Setting setting, Options options) {
    return Suppliers.ofInstance(new IndependentTrees(geometryOf(setting.topology())));
  }

  /** The trees are laid out by the pinwheel's places. */
  public static Pinwheel geometryOf(Topology topology) {
    checkArgument(
        topology.closedForm().flatMap(Arithmetic::diamond).isPresent(),
        "'independent-trees' exists only on gaussian networks, not on %s",
        topology.name());
    checkArgument(
        topology.pinwheel().isPresent(),
        "'independent-trees' is laid out on the pinwheel, so it cannot run with 'tree: dimension-order'");
    return topology.pinwheel().orElseThrow();
  }

  /** One of the trees from node 0. */
  public static BreadthFirstTree table(Pinwheel network, int tree) {
    return new BreadthFirstTree(
        network,
        0,
        (from, to) -> network.neighbour(to, portToParent(network.place(to), tree)) == from);
  }

  @Override
  public void start(Node source, List<Fault> known) {
    for (long tree = 0; tree < TREES; tree++) {
      branch(source, -1, (long) source.id() << SOURCE_SHIFT | tree << TREE_SHIFT);
    }
  }

  @Override
  public void receive(Node node, int sender, long header, boolean first) {
    if ((header & HOPS) != 0) {
      node.send((int) (header & PORT), header - HOP, MessageKind.PAYLOAD);
    } else {
      branch(node, sender, header & ~PORT);
    }
  }

  private void branch(Node node, int sender, long header) {
    int source = (int) (header >>> SOURCE_SHIFT);
    for (int port = 0; port < TREES; port++) {
      int neighbour = node.neighbour(port);
      if (neighbour != source && neighbour != sender) {
        Pinwheel.Place place = network.place(network.subtract(neighbour, source));
        if (portToParent(place, (int) header >>> TREE_SHIFT) == network.opposite(port)) {
          node.send(port, header | straightHops(place, port) * HOP | port);
        }
      }
    }
  }

  /** Away from the axes and the boundary, all of a node's neighbours have parents the same way. */
  private int straightHops(Pinwheel.Place place, int port) {
    if (place.along() < 2 || place.across() < 2 || place.depth() == network.k()) {
      return 0;
    }
    return switch ((port - place.arm()) & 3) {
      case 2 -> place.along() - 1;
      case 3 -> place.across() - 1;
      default -> network.k() - place.depth();
    };
  }

  /** Each quarter turn of a node adds one to its tree's number and to its parent's port. */
  private static int portToParent(Pinwheel.Place place, int tree) {
    List<Integer> ports = place.across() == 0 ? ON_AXIS : ABOVE_AXIS;
    return (ports.get((tree - place.arm()) & 3) + place.arm()) & 3;
  }
}
