package org.gausscast.protocol;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.gausscast.fault.FaultPlan;
import org.gausscast.kernel.Protocol;
import org.gausscast.kernel.TimeLaw;
import org.gausscast.option.Option;
import org.gausscast.option.Options;
import org.gausscast.selection.RootFinder;
import org.gausscast.selection.Selector;
import org.gausscast.topology.FileGraph;
import org.gausscast.topology.GaussianNetwork;
import org.gausscast.topology.Topology;
import org.gausscast.topology.Tree;
import org.jspecify.annotations.Nullable;

/** The protocols of docs/protocols.md. */
public final class BuiltInProtocol implements ProtocolType {
  private static final String SELECTOR = "selector";
  private static final String AUTO = "auto";
  private static final String MAX_ROOTS = "max_roots";
  private static final int USUAL_MAX_ROOTS = 8;
  private static final List<Option> SELECTOR_OPTION =
      List.of(
          new Option.Choice(
              SELECTOR, AUTO, Stream.concat(Stream.of(AUTO), Selector.ids().stream()).toList()));

  // A repair keeps an index of all nodes, and a record of each that the faults cut off.
  private static final int REPAIR_BYTES = 4 + 12;
  private static final int WAY_BACK_BYTES = 12;

  public static final ProtocolType BASELINE =
      new BuiltInProtocol(
          "baseline", List.of(), (s, o) -> () -> new TreeBroadcast(s, null, Pacing.of(o)), 0, null);
  public static final ProtocolType REROOT =
      controlled("reroot", SELECTOR_OPTION, (t, o) -> new Rerooting(t, rootFinder(t, o)), 0);
  public static final ProtocolType REPAIR =
      controlled("repair", List.of(), (t, o) -> new Repairing(t), REPAIR_BYTES);
  public static final ProtocolType REROOT_REPAIR =
      controlled(
          "reroot-repair",
          SELECTOR_OPTION,
          (t, o) -> new RerootRepairing(t, rootFinder(t, o)),
          REPAIR_BYTES);
  public static final ProtocolType INDEPENDENT_TREES =
      new BuiltInProtocol(
          "independent-trees",
          List.of(),
          (s, o) -> Suppliers.ofInstance(IndependentTrees.on(s.topology())),
          0,
          null);
  public static final ProtocolType FLOOD =
      new BuiltInProtocol("flood", List.of(), (s, o) -> Flood::new, 0, null);

  @API(status = STABLE, since = "0.2.0")
  public static final ProtocolType MULTI_ROOT =
      controlled(
          "multi-root",
          List.of(SELECTOR_OPTION.get(0), new Option.Whole(MAX_ROOTS, USUAL_MAX_ROOTS, 1, 1000)),
          (t, o) -> new MultiRooting(t, rootFinder(t, o), maxRoots(o)),
          0);

  public static final List<ProtocolType> ALL =
      List.of(BASELINE, REROOT, REPAIR, REROOT_REPAIR, INDEPENDENT_TREES, FLOOD, MULTI_ROOT);

  private final String name;
  private final List<Option> options;
  private final BiFunction<Setting, Options, Supplier<Protocol>> factory;
  private final int bytesPerNode;

  /** Null if it takes no notice of faults. */
  private final @Nullable BiFunction<Topology, Options, Planner> planner;

  private BuiltInProtocol(
      String name,
      List<Option> options,
      BiFunction<Setting, Options, Supplier<Protocol>> factory,
      int bytesPerNode,
      @Nullable BiFunction<Topology, Options, Planner> planner) {
    this.name = name;
    this.options = options;
    this.factory = factory;
    this.bytesPerNode = bytesPerNode;
    this.planner = planner;
  }

  private static ProtocolType controlled(
      String name,
      List<Option> options,
      BiFunction<Topology, Options, Planner> planner,
      int bytesPerNode) {
    return new BuiltInProtocol(
        name,
        Stream.concat(options.stream(), Pacing.OPTIONS.stream()).toList(),
        (s, o) -> {
          Planner shared = planner.apply(s.topology(), o);
          return () -> new TreeBroadcast(s, shared, Pacing.of(o));
        },
        bytesPerNode,
        planner);
  }

  /** The selector that {@code auto} stands for on a network. */
  public static Selector defaultSelector(Topology topology) {
    return topology instanceof GaussianNetwork ? Selector.DIRECT : Selector.NEAREST;
  }

  /** How {@link #REROOT} chooses its root under these options. */
  public static RootFinder rootFinder(Topology topology, Options options) {
    String selector = options.values().getOrDefault(SELECTOR, AUTO);
    return new RootFinder(
        topology, selector.equals(AUTO) ? defaultSelector(topology) : Selector.withId(selector));
  }

  private static int maxRoots(Options options) {
    return options.values().containsKey(MAX_ROOTS)
        ? (int) options.whole(MAX_ROOTS)
        : USUAL_MAX_ROOTS;
  }

  /**
   * The round, from 0, of a header of any protocol that starts rounds.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public static int roundOf(long header) {
    return TreeHeader.round(header);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<Option> options() {
    return options;
  }

  @Override
  public Protocol create(Setting setting, Options options) {
    return factory.apply(setting, options).get();
  }

  /**
   * Makes instances for one thread. Built-in ones share the scratch space in which they plan.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public static Supplier<Protocol> instances(ProtocolType type, Setting setting, Options options) {
    return type instanceof BuiltInProtocol builtIn
        ? builtIn.factory.apply(setting, options)
        : () -> type.create(setting, options);
  }

  /**
   * About the heap that each of {@link #instances} takes besides what they share.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public static long bytesOfInstance(ProtocolType type, Setting setting) {
    return type.bytesNeeded(setting)
        - (type instanceof BuiltInProtocol builtIn
            ? (long) builtIn.bytesPerNode * setting.topology().nodes()
            : 0);
  }

  @Override
  public boolean isRandom() {
    return false;
  }

  @Override
  public long bytesNeeded(Setting setting) {
    boolean keepsWayBack = planner != null && setting.detection().reported();
    return (long) setting.topology().nodes() * (bytesPerNode + (keepsWayBack ? WAY_BACK_BYTES : 0));
  }

  /**
   * The most rounds that one broadcast can start among these faults.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public long mostRounds(Setting setting, Options chosen, FaultPlan faults) {
    if (planner == null) {
      return 1;
    }
    long news = faults.mostFaults(setting.topology());
    long together = Math.min(mostRoots(chosen), Math.max(1, news - 1));
    double horizon = Double.POSITIVE_INFINITY;
    if (!setting.detection().reported()) {
      double delay = setting.detection().delay();
      horizon = faults.times().stream().mapToDouble(TimeLaw::max).max().orElse(0) + delay;
      if (faults.hasFixedTimes()) {
        news = faults.times().stream().filter(time -> time.max() + delay > 0).distinct().count();
      }
    }
    return together
        * (1 + (long) Math.min((double) news, Pacing.of(chosen).mostLaterRounds(horizon)));
  }

  /**
   * About the heap that a round's plan takes. The average round knows of half the faults.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public long planBytes(Topology topology, FaultPlan faults) {
    return 200
        + (topology instanceof FileGraph ? Tree.BYTES_PER_NODE * topology.nodes() : 0)
        + (bytesPerNode == REPAIR_BYTES
            ? Repairs.bytes(
                topology, faults.mostNodes(topology) / 2, faults.mostLinks(topology) / 2)
            : 0);
  }

  /**
   * What plans the rounds of any protocol that spreads along one tree a round.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public Planner planner(Topology topology, Options chosen) {
    return planner == null ? Planner.unaware(topology) : planner.apply(topology, chosen);
  }

  /**
   * The most plans that its {@link #planner} gives at once.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public int mostRoots(Options chosen) {
    return this == MULTI_ROOT ? maxRoots(chosen) : 1;
  }
}
