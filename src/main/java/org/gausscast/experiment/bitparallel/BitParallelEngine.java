package org.gausscast.experiment.bitparallel;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Optional;
import org.apiguardian.api.API;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.Detection;
import org.gausscast.metrics.Outcome;
import org.gausscast.protocol.BuiltInProtocol;
import org.gausscast.protocol.IndependentTrees;
import org.gausscast.protocol.ProtocolType;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;
import org.gausscast.topology.GaussianNetwork;
import org.gausscast.topology.Pinwheel;
import org.gausscast.topology.Topology;
import org.gausscast.topology.Tree;

/**
 * Runs up to 64 trials of one protocol in one cell at once, on one thread. It serves where every
 * hop takes one fixed time and all faults are known at time 0, and gives what the kernel would.
 *
 * @hidden
 */
@API(status = INTERNAL)
public interface BitParallelEngine {
  int LANES = Long.SIZE;

  /** Measures the first {@code count} trials. */
  void run(Trial[] trials, int count, Outcome[] into);

  /** Why a protocol needs the event kernel in this cell, if it does. */
  static Optional<String> obstacle(Cell cell, Contender protocol) {
    if (cell.traffic().isPresent()) {
      return Optional.of("there is traffic");
    }
    if (!cell.setting().links().isLockstep()) {
      return Optional.of("links have random delays, loss or queues");
    }
    if (!cell.setting().detection().equals(Detection.AT_ONCE)
        || cell.faults().times().stream().anyMatch(time -> time.max() > 0)) {
      return Optional.of("faults are not all known at time 0");
    }
    if (!(protocol.type() instanceof BuiltInProtocol type)) {
      return Optional.of("plug-ins have no bit-parallel form");
    }
    Topology topology = cell.topology();
    if (!topology.isSymmetric()
        && (cell.hasRandomSource()
            || type.planner(topology, protocol.options()).rootFinder().isPresent())) {
      return Optional.of("the root varies on a network that is not symmetric");
    }
    long roots = type.mostRoots(protocol.options());
    if (roots > LANES) {
      return Optional.of("a trial could have more than " + LANES + " roots");
    }
    boolean onEveryArc =
        is(protocol, BuiltInProtocol.FLOOD) || is(protocol, BuiltInProtocol.INDEPENDENT_TREES);
    return cell.eventLimit() < 2 * (onEveryArc ? topology.links() : roots * topology.nodes())
        ? Optional.of("event_limit could be reached")
        : Optional.empty();
  }

  /** For a cell with no {@link #obstacle}. */
  static BitParallelEngine of(Cell cell, Contender protocol) {
    Topology topology = cell.topology();
    HopTimes times = new HopTimes(cell.setting().links().delay().max());
    if (needsOnlyTheFront(cell, protocol)) {
      return new PinwheelEngine(
          (Pinwheel) topology,
          is(protocol, BuiltInProtocol.REROOT)
              ? BuiltInProtocol.rootFinder(topology, protocol.options())
              : null,
          times);
    }
    int origin = topology.isSymmetric() ? 0 : cell.source();
    if (is(protocol, BuiltInProtocol.FLOOD)) {
      return new FloodEngine(topology, origin, times);
    }
    return is(protocol, BuiltInProtocol.INDEPENDENT_TREES)
        ? new IndependentTreesEngine((GaussianNetwork) topology, times)
        : new PlanEngine(
            topology,
            origin,
            ((BuiltInProtocol) protocol.type()).planner(topology, protocol.options()),
            times);
  }

  /** About the heap that one takes; 0 if that does not grow with the nodes. */
  static long bytes(Cell cell, Contender protocol) {
    if (needsOnlyTheFront(cell, protocol)) {
      return 0;
    }
    long nodes = cell.topology().nodes();
    long perNode = Tree.BYTES_PER_NODE + Long.BYTES;
    if (is(protocol, BuiltInProtocol.FLOOD)) {
      return (perNode + 28) * nodes + 24 * cell.topology().links();
    }
    return is(protocol, BuiltInProtocol.INDEPENDENT_TREES)
        ? (IndependentTrees.TREES * perNode + Long.BYTES) * nodes
        : (perNode + 10) * nodes + protocol.type().bytesNeeded(cell.setting());
  }

  private static boolean needsOnlyTheFront(Cell cell, Contender protocol) {
    return cell.topology() instanceof Pinwheel
        && (is(protocol, BuiltInProtocol.BASELINE) || is(protocol, BuiltInProtocol.REROOT));
  }

  private static boolean is(Contender protocol, ProtocolType type) {
    return protocol.type().equals(type);
  }
}
