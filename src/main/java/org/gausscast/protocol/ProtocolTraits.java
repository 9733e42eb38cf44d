package org.gausscast.protocol;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.function.BiFunction;
import org.apiguardian.api.API;
import org.gausscast.fault.FaultPlan;
import org.gausscast.kernel.Detection;
import org.gausscast.kernel.TimeLaw;
import org.gausscast.option.Option;
import org.gausscast.option.Options;
import org.gausscast.selection.ClosedFormCover;
import org.gausscast.selection.RootCover;
import org.gausscast.selection.RootFinder;
import org.gausscast.topology.Topology;
import org.jspecify.annotations.Nullable;

/**
 * What a protocol declares of itself, from which the engines, the heap estimate and the outputs
 * decide how to treat it.
 *
 * @param planners null if it takes no notice of faults
 * @param repairs whether its plans use links outside their tree
 */
@API(status = INTERNAL)
public record ProtocolTraits(
    Spread spread,
    Roots roots,
    boolean repairs,
    @Nullable BiFunction<Topology, Options, Planner> planners) {
  /** How the payload spreads. Each way but the first has a bit-parallel engine. */
  @API(status = INTERNAL)
  public enum Spread {
    UNDECLARED,
    /** Along one tree for each plan, which is about one message for each node. */
    TREE,
    FLOOD,
    INDEPENDENT_TREES
  }

  /** Where its trees have their roots. */
  @API(status = INTERNAL)
  public enum Roots {
    SOURCE,
    CHOSEN,
    /** Up to {@code max_roots} at once. */
    SEVERAL
  }

  static final Option.Whole MAX_ROOTS = new Option.Whole("max_roots", 8, 1, 1000);

  /** A repair keeps an index of all nodes, and a record of each that the faults cut off. */
  private static final int REPAIR_BYTES_PER_NODE = 4 + 12;

  /** The objects of a plan, with no repairs and no tree of its own. */
  private static final int PLAN_BYTES = 200;

  static ProtocolTraits unaware(Spread spread) {
    return new ProtocolTraits(spread, Roots.SOURCE, false, null);
  }

  static int maxRoots(Options options) {
    return (int)
        (options.values().containsKey(MAX_ROOTS.key())
            ? options.whole(MAX_ROOTS.key())
            : MAX_ROOTS.byDefault());
  }

  /** What plans its rounds, if it spreads along trees. */
  public Planner planner(Topology topology, Options options) {
    return planners == null ? Planner.unaware(topology) : planners.apply(topology, options);
  }

  /** The most plans that its {@link #planner} gives at once. */
  public int mostRoots(Options options) {
    return roots == Roots.SEVERAL ? maxRoots(options) : 1;
  }

  /**
   * The failed nodes, known from the start, that it is proved to survive; −1 if nothing is proved.
   * On a dense network the closed form gives a valid root for any two, and on G_k two roots for any
   * three.
   */
  public int provedTolerance(Setting setting, Options options) {
    boolean isIdeal = setting.links().isLockstep() && setting.detection().equals(Detection.AT_ONCE);
    if (roots == Roots.SOURCE || !isIdeal || setting.topology().closedForm().isEmpty()) {
      return -1;
    }
    boolean hasPair =
        mostRoots(options) >= 2
            && RootCover.closedFormOf(setting.topology())
                .filter(network -> network.k() >= 2)
                .isPresent();
    return hasPair ? ClosedFormCover.MOST_FAULTS : 2;
  }

  /** Whether it meets up to three faults by {@link ClosedFormCover}. */
  public boolean usesClosedForm(Options options) {
    return roots == Roots.SEVERAL && SeveralRoots.usesClosedForm(options);
  }

  /** The least time between two of its rounds. */
  public double holdOff(Options options) {
    return planners == null ? 0 : Pacing.of(options).holdOff();
  }

  /** The most rounds that one broadcast can start among these faults. */
  public long mostRounds(Setting setting, Options options, FaultPlan faults) {
    if (planners == null) {
      return 1;
    }
    long discoveries = faults.mostFaults(setting.topology());
    long together = Math.min(mostRoots(options), Math.max(1, discoveries - 1));
    double horizon = Double.POSITIVE_INFINITY;
    if (!setting.detection().reported()) {
      double delay = setting.detection().delay();
      horizon = faults.times().stream().mapToDouble(TimeLaw::max).max().orElse(0) + delay;
      if (faults.hasFixedTimes()) {
        discoveries =
            faults.times().stream().filter(time -> time.max() + delay > 0).distinct().count();
      }
    }
    return together
        * (1 + (long) Math.min((double) discoveries, Pacing.of(options).mostLaterRounds(horizon)));
  }

  /** The heap of the space in which it plans, which one thread's instances share. */
  public long sharedBytes(Topology topology) {
    return (repairs ? (long) REPAIR_BYTES_PER_NODE * topology.nodes() : 0)
        + (roots == Roots.SOURCE ? 0 : RootFinder.bytes(topology));
  }

  /** About the heap that a round's plan takes. The average round knows of half the faults. */
  public long planBytes(Topology topology, FaultPlan faults) {
    long nodes = faults.mostNodes(topology) / 2;
    long links = faults.mostLinks(topology) / 2;
    return PLAN_BYTES
        + topology.bytesPerTree()
        + (repairs ? Repairs.bytes(topology, nodes, links) : 0);
  }
}
