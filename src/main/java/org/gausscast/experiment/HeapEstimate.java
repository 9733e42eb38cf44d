package org.gausscast.experiment;

import com.google.common.math.LongMath;
import org.gausscast.kernel.Kernel;
import org.gausscast.kernel.Router;
import org.gausscast.protocol.ProtocolTraits;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;
import org.gausscast.topology.Topology;

/** Estimates the heap that one thread needs for the trials of one cell. */
final class HeapEstimate {
  private static final long MANY_ROUNDS = 100;
  private static final long BROADCAST_BYTES = 1200;
  private static final long PACKET_BYTES = 100;

  /** A measured broadcast of the first protocol, which is kept to be paired with the others'. */
  private static final long PAIRED_BYTES = 80;

  /**
   * A tree's front grows evenly, so it averages half its widest; this leaves a margin of two
   * fifths.
   */
  private static final double MEAN_TREE_FRONT = 0.7;

  /** A flood forwards on three ports of four, where a tree forwards on one. */
  private static final double FLOOD_FRONTS = 3;

  /** A link has about four channels, and a message in each may have two answers waiting. */
  private static final int CHANNELS_AND_ANSWERS = 12;

  private static final long FAULT_BYTES = 200;
  private static final long FAULT_BYTES_IN_LANE = 32;

  /** A detection that waits on the clock, and then its report. */
  private static final long DETECTION_BYTES = 200;

  private final Cell cell;
  private final Topology topology;
  private final long faults;

  private HeapEstimate(Cell cell) {
    this.cell = cell;
    topology = cell.topology();
    faults = cell.faults().mostFaults(topology);
  }

  /** {@code lanes} is how many trials are drawn together. */
  static long of(Cell cell, int lanes) {
    return new HeapEstimate(cell).total(lanes);
  }

  static boolean hasManyRounds(Cell cell) {
    return cell.protocols().stream()
        .anyMatch(
            protocol ->
                protocol.traits().mostRounds(cell.setting(), protocol.options(), cell.faults())
                    > MANY_ROUNDS);
  }

  private long total(int lanes) {
    // On a lattice the front is a ring of some √N nodes; elsewhere it can be on every link at once.
    long inFlight =
        topology.plane().isPresent() ? 32 * (long) Math.sqrt(topology.nodes()) : topology.links();
    double bytes = (double) faults * (FAULT_BYTES + FAULT_BYTES_IN_LANE * lanes);
    if (cell.protocols().size() > 1) {
      bytes += PAIRED_BYTES * cell.traffic().map(traffic -> traffic.measured(topology)).orElse(0.0);
    }
    long mostRounds = 1;
    double queued = 0;
    for (Contender protocol : cell.protocols()) {
      bytes += (double) protocol.type().bytesNeeded(cell.setting());
      bytes += 2.0 * (double) topology.bytesPerTree();
      ProtocolTraits traits = protocol.traits();
      long rounds = traits.mostRounds(cell.setting(), protocol.options(), cell.faults());
      double plan = (double) traits.planBytes(topology, cell.faults());
      mostRounds = Math.max(mostRounds, rounds);
      bytes += (rounds - 1.0) * plan;
      if (cell.traffic().isPresent()) {
        InFlightEstimate underWay =
            InFlightEstimate.of(cell, cell.traffic().get(), protocol, rounds);
        double each =
            (double)
                (BROADCAST_BYTES
                    + topology.nodes() / 8
                    + 60 * faults
                    + protocol.type().bytesNeeded(cell.setting())
                    - traits.sharedBytes(topology));
        bytes +=
            underWay.broadcasts() * (each + (rounds + 1.0) * plan)
                + PACKET_BYTES * underWay.packets();
        bytes +=
            underWay.packets() > 0 && topology.searchesForTrees()
                ? 4.0 * topology.nodes() * topology.nodes()
                : 0;
        double front =
            Math.min(
                2.0 * (double) topology.links(),
                (traits.spread() == ProtocolTraits.Spread.TREE ? MEAN_TREE_FRONT : FLOOD_FRONTS)
                    * (double) treeFront());
        double spreading = underWay.broadcasts() * (double) rounds;
        queued =
            Math.max(
                queued,
                Math.min(spreading * front, spreading * topology.maxDegree() + mostInRouters())
                    + underWay.packets());
      }
    }
    inFlight += (long) Math.min(queued, 1e15);
    if (mostRounds > 1) {
      inFlight = LongMath.saturatedAdd(inFlight, (mostRounds - 1) * treeFront());
    }
    if (cell.setting().detection().reported()) {
      bytes +=
          (double) DETECTION_BYTES
              * (double)
                  Math.min(inFlight / 4 + 4 * faults, mostRounds * faults * topology.maxDegree());
    }
    long kernel =
        Kernel.bytesNeeded(topology, cell.setting().links(), Math.min(inFlight, 1L << 40));
    return (long) Math.min(1e15, bytes + (double) kernel);
  }

  /**
   * The messages that can be inside the routers at once. Any more wait outside, at their sources.
   */
  private double mostInRouters() {
    double slots = cell.setting().links().router().map(Router::buffer).orElse(Router.UNLIMITED);
    return 2.0 * (double) topology.links() * CHANNELS_AND_ANSWERS * slots;
  }

  /** About the most messages of one round in flight. No two are on one path to a leaf. */
  private long treeFront() {
    return topology.mostLeaves();
  }
}
