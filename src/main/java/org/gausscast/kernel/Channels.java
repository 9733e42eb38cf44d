package org.gausscast.kernel;

import com.google.common.collect.Sets;
import com.google.common.graph.Traverser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.gausscast.topology.Directions;
import org.gausscast.topology.Topology;
import org.jspecify.annotations.Nullable;

/**
 * One trial's virtual channels, each made when it is first asked for, and which a message takes.
 */
final class Channels {
  /** A wire and three or four channels. */
  static final long BYTES_PER_ARC = 600;

  /** Beyond this many ports, a channel's dependencies are too many to search in a list. */
  private static final int FEW_PORTS = 16;

  private final LinkState links;
  private final Router router;
  private final Directions directions;
  private final int layerShift;
  private final int mostPorts;
  private final int bitsForAPort;
  private final @Nullable Wire[] wires;
  private final @Nullable Arbiter[] singlePorts;
  private final List<Channel> all = new ArrayList<>();
  private int highestState = -1;

  Channels(Kernel kernel, Router router, int source) {
    this.router = router;
    links = kernel.linkState;
    Topology topology = kernel.topology;
    directions = topology.directions(source);
    // With no ring nothing is ever crossed, so a layer needs only one channel.
    layerShift = directions.hasRings() ? 0 : 1;
    mostPorts = topology.maxDegree();
    bitsForAPort = Long.SIZE / Math.max(1, mostPorts);
    wires = new Wire[Math.toIntExact(LinkState.arcs(topology))];
    singlePorts = new Arbiter[kernel.links.singlePort() ? topology.nodes() : 0];
  }

  Wire wire(int from, int port, int to) {
    int arc = links.arc(from, port);
    Wire wire = wires[arc];
    if (wire == null) {
      if (singlePorts.length > 0 && singlePorts[from] == null) {
        singlePorts[from] = new Arbiter();
      }
      wire =
          new Wire(
              arc, from, port, to, directions, singlePorts.length > 0 ? singlePorts[from] : null);
      wires[arc] = wire;
    }
    return wire;
  }

  /**
   * The {@link Message#state} on a wire of an answer to {@code cause}, or with null of a node's own
   * message. Layers, directions and datelines only ever rise, so with enough channels nothing waits
   * in a cycle. On a torus this is the scheme of Dally and Seitz (1987).
   */
  static int state(@Nullable Message cause, Wire wire, int rank) {
    int state =
        cause == null
            ? 0
            : rank == cause.rank ? cause.state : (cause.state & ~1) + (rank < cause.rank ? 2 : 0);
    return wire.wraps ? state + 1 + (state & 1) : state;
  }

  /** The channel of a state, or the last if there are too few. */
  Channel channel(Wire wire, int state, boolean isUnicast) {
    highestState = Math.max(highestState, state);
    int number = Math.min(state >> layerShift, router.channels() - 1);
    int place = 2 * number + (isUnicast ? 1 : 0);
    Channel channel = place < wire.channels.length ? wire.channels[place] : null;
    if (channel == null) {
      channel = new Channel(wire, number, router.buffer());
      if (place >= wire.channels.length) {
        wire.channels = Arrays.copyOf(wire.channels, place + 4);
      }
      wire.channels[place] = channel;
      all.add(channel);
    }
    return channel;
  }

  /** Notes that an answer to a message on one channel has asked for another. */
  void depend(Channel arrivedOn, Channel askedFor) {
    long bit =
        askedFor.number < bitsForAPort
            ? 1L << (askedFor.wire.port * bitsForAPort + askedFor.number)
            : 0;
    if ((arrivedOn.knownDependencies & bit) == 0 && !arrivedOn.dependencies.contains(askedFor)) {
      if (arrivedOn.dependencies.isEmpty()) {
        arrivedOn.dependencies = mostPorts > FEW_PORTS ? new LinkedHashSet<>() : new ArrayList<>(2);
      }
      arrivedOn.dependencies.add(askedFor);
      arrivedOn.knownDependencies |= bit;
    }
  }

  /** Those of a node's ports that have been asked for. */
  List<Channel> from(int node, int ports) {
    return Arrays.stream(wires, links.arc(node, 0), links.arc(node, ports))
        .filter(Objects::nonNull)
        .flatMap(wire -> Arrays.stream(wire.channels))
        .filter(Objects::nonNull)
        .toList();
  }

  /** One for each arc; null where nothing has been sent. */
  Stream<@Nullable Wire> wires() {
    return Arrays.stream(wires);
  }

  List<Message> waiting() {
    return all.stream()
        .filter(channel -> channel.first != null)
        .flatMap(channel -> Message.chain(channel.first))
        .toList();
  }

  int needed() {
    return (highestState >> layerShift) + 1;
  }

  /**
   * A depth-first search finishes each channel after all that it depends on, unless they form a
   * cycle.
   */
  boolean haveCycle() {
    Set<Channel> finished = Sets.newHashSetWithExpectedSize(all.size());
    for (Channel channel :
        Traverser.<Channel>forGraph(each -> each.dependencies).depthFirstPostOrder(all)) {
      if (!finished.containsAll(channel.dependencies)) {
        return true;
      }
      finished.add(channel);
    }
    return false;
  }
}
