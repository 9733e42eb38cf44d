package org.gausscast.experiment;

import org.gausscast.kernel.LinkModel;
import org.gausscast.protocol.BuiltInProtocol;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;
import org.gausscast.topology.Pinwheel;
import org.gausscast.topology.Topology;
import org.gausscast.traffic.Traffic;

/**
 * Estimates how much of one protocol's traffic can be under way at once. Unless the busiest link is
 * surely below its capacity, it assumes that nothing ends before the traffic stops.
 */
record Backlog(double broadcasts, double packets) {
  private static final double SURELY_STEADY = 0.92;

  /** {@code rounds} is the most that each broadcast starts. */
  static Backlog of(Cell cell, Traffic traffic, Contender protocol, long rounds) {
    Topology topology = cell.topology();
    LinkModel links = cell.setting().links();
    double hops = 2.0 * topology.tree(0).height();
    double perStep = traffic.rate() * topology.nodes();
    double packetsPerStep = traffic.unicast() * topology.nodes();

    // A round uses a direction of a link once at most. One tree from each source spreads evenly.
    boolean even =
        topology instanceof Pinwheel
            && cell.faults().mostFaults(topology) == 0
            && isOneTree(protocol);
    boolean nearlyEven =
        topology instanceof Pinwheel
            && (protocol.type().equals(BuiltInProtocol.BASELINE)
                || protocol.type().equals(BuiltInProtocol.REPAIR));
    double share =
        even || topology.nodes() == 2
            ? 0.5 * (topology.nodes() - 1) / (double) topology.links()
            : nearlyEven ? 1.5 / topology.maxDegree() : 1;
    double packetShare =
        topology instanceof Pinwheel
            ? 0.35 * hops / (2.0 * (double) topology.links())
            : topology.isSymmetric() ? hops / topology.nodes() / 2 : 0.5;
    double messages = perStep * share * (double) rounds + packetsPerStep * packetShare;
    double use =
        messages * Math.max(links.occupancy(), links.singlePort() ? topology.maxDegree() : 0);

    double steps = traffic.lastArrival();
    if (use < SURELY_STEADY) {
      double waitsForNews =
          rounds > 1 || cell.faults().mostFaults(topology) > 0
              ? cell.setting().detection().delay() + holdOff(protocol)
              : 0;
      steps =
          Math.min(
              steps,
              (double) rounds
                  * (2 * hops * (links.delay().quantile(0.99) + Traffic.hop(links) / (1 - use))
                      + waitsForNews));
    }
    return new Backlog(
        traffic.isBatch() ? traffic.measured(topology) : 10 + perStep * steps,
        packetsPerStep * steps);
  }

  private static double holdOff(Contender protocol) {
    return protocol.type() instanceof BuiltInProtocol
        ? Double.parseDouble(protocol.options().values().getOrDefault("hold_off", "0"))
        : 0;
  }

  /** Whether a round sends about one message to each node. */
  static boolean isOneTree(Contender protocol) {
    return protocol.type() instanceof BuiltInProtocol
        && !protocol.type().equals(BuiltInProtocol.FLOOD)
        && !protocol.type().equals(BuiltInProtocol.INDEPENDENT_TREES);
  }
}
