package org.gausscast.experiment;

import org.gausscast.kernel.LinkModel;
import org.gausscast.protocol.ProtocolTraits;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;
import org.gausscast.topology.Topology;
import org.gausscast.traffic.Traffic;

/**
 * Estimates how much of one protocol's traffic can be under way at once. Unless the busiest link is
 * surely below its capacity, it assumes that nothing ends before the traffic stops.
 */
record InFlightEstimate(double broadcasts, double packets) {
  /**
   * Up to this load a hop waits 1 / (1 − load), or 12.5 hops, at most; nearer 1 that is too rough.
   */
  private static final double SURELY_STEADY = 0.92;

  /** A dense network's mean distance is 2k/3 and a little, which is this share of twice k. */
  private static final double MEAN_DISTANCE_SHARE = 0.35;

  /** Beside a fault, a link carries up to half as much again as its even share of the trees. */
  private static final double DETOUR_FACTOR = 1.5;

  /** {@code rounds} is the most that each broadcast starts. */
  static InFlightEstimate of(Cell cell, Traffic traffic, Contender protocol, long rounds) {
    Topology topology = cell.topology();
    LinkModel links = cell.setting().links();
    double hops = 2.0 * topology.tree(0).height();
    double perStep = traffic.rate() * topology.nodes();
    double packetsPerStep = traffic.unicast() * topology.nodes();

    boolean isPinwheel = topology.pinwheel().isPresent();
    // A round uses a direction of a link once at most. One tree from each source spreads evenly.
    boolean spreadsTrees = isPinwheel && protocol.traits().spread() == ProtocolTraits.Spread.TREE;
    boolean even = spreadsTrees && cell.faults().mostFaults(topology) == 0;
    boolean nearlyEven = spreadsTrees && protocol.traits().roots() == ProtocolTraits.Roots.SOURCE;
    double share =
        even || topology.nodes() == 2
            ? 0.5 * (topology.nodes() - 1) / (double) topology.links()
            : nearlyEven ? DETOUR_FACTOR / topology.maxDegree() : 1;
    double packetShare =
        isPinwheel
            ? MEAN_DISTANCE_SHARE * hops / (2.0 * (double) topology.links())
            : topology.isSymmetric() ? hops / topology.nodes() / 2 : 0.5;
    double messages = perStep * share * (double) rounds + packetsPerStep * packetShare;
    double use =
        messages * Math.max(links.occupancy(), links.singlePort() ? topology.maxDegree() : 0);

    double steps = traffic.lastArrival();
    // Buffers can jam, or deadlock, long before any link is full.
    if (use < SURELY_STEADY && !links.hasBuffers()) {
      double detectionWait =
          rounds > 1 || cell.faults().mostFaults(topology) > 0
              ? cell.setting().detection().delay() + protocol.traits().holdOff(protocol.options())
              : 0;
      steps =
          Math.min(
              steps,
              (double) rounds
                  * (2 * hops * (links.delay().quantile(0.99) + Traffic.hop(links) / (1 - use))
                      + detectionWait));
    }
    return new InFlightEstimate(
        traffic.isBatch() ? traffic.measured(topology) : 10 + perStep * steps,
        packetsPerStep * steps);
  }
}
