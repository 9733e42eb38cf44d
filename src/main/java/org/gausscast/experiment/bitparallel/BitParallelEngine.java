package org.gausscast.experiment.bitparallel;

import java.util.List;
import java.util.Optional;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.RootSearch;
import org.gausscast.metrics.Measures;
import org.gausscast.metrics.Outcome;
import org.gausscast.protocol.IndependentTrees;
import org.gausscast.protocol.Planner;
import org.gausscast.protocol.ProtocolTraits;
import org.gausscast.protocol.ProtocolTraits.Roots;
import org.gausscast.protocol.ProtocolTraits.Spread;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;
import org.gausscast.scenario.Scope;
import org.gausscast.topology.GaussianNetwork;
import org.gausscast.topology.Pinwheel;
import org.gausscast.topology.Topology;
import org.gausscast.topology.Tree;

/**
 * Runs up to 64 trials of one protocol in one cell at once, on one thread. It serves where every
 * hop takes one fixed time and all faults are known at time 0, and gives what the kernel would.
 */
public interface BitParallelEngine {
  int LANES = Long.SIZE;

  /** It is given each trial's faults, so it need not know how they are placed. */
  Scope SCOPE =
      Scope.of(
              "trials record event_limit links.delay faults.nodes faults.links faults.node_probability "
                  + "faults.link_probability faults.mode.* faults.radius faults.time faults.fixed faults.fixed.node faults.fixed.link faults.fixed.time "
                  + "protocols.type protocols.name protocols.selector protocols.max_roots protocols.cover protocols.hold_off protocols.give_up")
          .ignoring(List.of("precision"));

  /** Measures the first {@code count} trials. */
  void run(Trial[] trials, int count, Outcome[] into);

  /** Why a protocol needs the event kernel in this cell, if it does. */
  static Optional<String> obstacle(Cell cell, Contender protocol) {
    ProtocolTraits traits = protocol.traits();
    if (traits.spread() == Spread.UNDECLARED) {
      return Optional.of("plug-ins have no bit-parallel form");
    }
    Optional<String> unknown = SCOPE.firstUnknown(cell.changedKeys(protocol));
    if (unknown.isPresent()) {
      return Optional.of("the cell sets " + unknown.get());
    }
    if (!cell.setting().links().isLockstep()) {
      return Optional.of("links have random delays");
    }
    if (cell.faults().times().stream().anyMatch(time -> time.max() > 0)) {
      return Optional.of("faults are not all known at time 0");
    }
    Topology topology = cell.topology();
    if (!topology.isSymmetric() && (cell.hasRandomSource() || traits.roots() != Roots.SOURCE)) {
      return Optional.of("the root varies on a network that is not symmetric");
    }
    long roots = traits.mostRoots(protocol.options());
    if (roots > LANES) {
      return Optional.of("a trial could have more than " + LANES + " roots");
    }
    return cell.eventLimit()
            < 2 * (traits.spread() == Spread.TREE ? roots * topology.nodes() : topology.links())
        ? Optional.of("event_limit could be reached")
        : Optional.empty();
  }

  /** For a cell with no {@link #obstacle}. */
  static BitParallelEngine of(Cell cell, Contender protocol) {
    Topology topology = cell.topology();
    HopTimes times = new HopTimes(cell.setting().links().delay().max());
    Planner planner = protocol.traits().planner(topology, protocol.options());
    int origin = topology.isSymmetric() ? 0 : cell.source();
    return switch (protocol.traits().spread()) {
      case FLOOD -> new FloodEngine(topology, origin, times);
      case INDEPENDENT_TREES -> new IndependentTreesEngine((GaussianNetwork) topology, times);
      case TREE, UNDECLARED ->
          isOnePinwheel(cell, protocol)
              ? new PinwheelEngine((Pinwheel) topology, planner.rootFinder().orElse(null), times)
              : new PlanEngine(topology, origin, planner, times);
    };
  }

  /** About the heap that one takes; 0 if that does not grow with the nodes. */
  static long bytes(Cell cell, Contender protocol) {
    long nodes = cell.topology().nodes();
    // A stored tree and a word of lanes; the other terms add up each engine's own arrays.
    long perNode = Tree.BYTES_PER_NODE + Long.BYTES;
    return switch (protocol.traits().spread()) {
      case FLOOD -> (perNode + 28) * nodes + 24 * cell.topology().links();
      case INDEPENDENT_TREES -> (IndependentTrees.TREES * perNode + Long.BYTES) * nodes;
      case TREE, UNDECLARED ->
          isOnePinwheel(cell, protocol)
              ? 0
              : (perNode + 10) * nodes + protocol.type().bytesNeeded(cell.setting());
    };
  }

  /**
   * Whether each trial is one plain broadcast along a pinwheel, of which only the front is kept.
   */
  private static boolean isOnePinwheel(Cell cell, Contender protocol) {
    return cell.topology() instanceof Pinwheel
        && !protocol.traits().repairs()
        && protocol.traits().roots() != Roots.SEVERAL;
  }

  /** Of a protocol that announces no rounds; {@code drops} are messages sent into a fault. */
  static Outcome unplanned(
      Topology topology, Trial trial, int reach, double steps, long arrivals, long drops) {
    int healthy = topology.nodes() - trial.faults().nodes().length;
    long messages = arrivals + drops;
    long duplicates = arrivals - (reach - 1);
    Measures measures =
        new Measures(trial.source(), healthy, reach, steps, 0, 1, messages, duplicates, 0, 0);
    return new Outcome(measures, RootSearch.NOT_MADE, List.of());
  }
}
