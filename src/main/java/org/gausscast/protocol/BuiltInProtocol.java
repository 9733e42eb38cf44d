package org.gausscast.protocol;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;
import static org.gausscast.protocol.ProtocolTraits.MAX_ROOTS;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.gausscast.kernel.Protocol;
import org.gausscast.option.Option;
import org.gausscast.option.Options;
import org.gausscast.protocol.ProtocolTraits.Roots;
import org.gausscast.protocol.ProtocolTraits.Spread;
import org.gausscast.selection.RootFinder;
import org.gausscast.selection.Selector;
import org.gausscast.topology.Topology;

/** The protocols of docs/protocols.md. */
public final class BuiltInProtocol implements ProtocolType {
  private static final String AUTO = "auto";
  private static final Option SELECTOR =
      new Option.Choice(
          "selector", AUTO, Stream.concat(Stream.of(AUTO), Selector.ids().stream()).toList());

  public static final ProtocolType BASELINE =
      unaware("baseline", Spread.TREE, (s, o) -> () -> new TreeBroadcast(s, null, Pacing.of(o)));
  public static final ProtocolType REROOT =
      planned("reroot", Roots.CHOSEN, false, Rerooting::orStaying, SELECTOR);
  public static final ProtocolType REPAIR =
      planned("repair", Roots.SOURCE, true, (t, o) -> new Repairing(t));
  public static final ProtocolType REROOT_REPAIR =
      planned("reroot-repair", Roots.CHOSEN, true, Rerooting::orRepairing, SELECTOR);
  public static final ProtocolType INDEPENDENT_TREES =
      unaware("independent-trees", Spread.INDEPENDENT_TREES, IndependentTrees::shared);
  public static final ProtocolType FLOOD = unaware("flood", Spread.FLOOD, (s, o) -> Flood::new);

  @API(status = STABLE, since = "0.2.0")
  public static final ProtocolType MULTI_ROOT =
      planned(
          "multi-root",
          Roots.SEVERAL,
          false,
          SeveralRoots::of,
          SELECTOR,
          MAX_ROOTS,
          SeveralRoots.COVER);

  public static final List<ProtocolType> ALL =
      List.of(BASELINE, REROOT, REPAIR, REROOT_REPAIR, INDEPENDENT_TREES, FLOOD, MULTI_ROOT);

  private final String name;
  private final List<Option> options;
  private final ProtocolTraits traits;
  private final BiFunction<Setting, Options, Supplier<Protocol>> factory;

  private BuiltInProtocol(
      String name,
      List<Option> options,
      ProtocolTraits traits,
      BiFunction<Setting, Options, Supplier<Protocol>> factory) {
    this.name = name;
    this.options = options;
    this.traits = traits;
    this.factory = factory;
  }

  private static ProtocolType unaware(
      String name, Spread spread, BiFunction<Setting, Options, Supplier<Protocol>> factory) {
    return new BuiltInProtocol(name, List.of(), ProtocolTraits.unaware(spread), factory);
  }

  private static ProtocolType planned(
      String name,
      Roots roots,
      boolean repairs,
      BiFunction<Topology, Options, Planner> planners,
      Option... options) {
    return new BuiltInProtocol(
        name,
        Stream.concat(Stream.of(options), Pacing.OPTIONS.stream()).toList(),
        new ProtocolTraits(Spread.TREE, roots, repairs, planners),
        (s, o) -> {
          Planner shared = planners.apply(s.topology(), o);
          return () -> new TreeBroadcast(s, shared, Pacing.of(o));
        });
  }

  /** The selector that {@code auto} stands for on a network. */
  public static Selector defaultSelector(Topology topology) {
    return RootFinder.supports(topology, Selector.DIRECT) ? Selector.DIRECT : Selector.NEAREST;
  }

  /** How {@link #REROOT} chooses its root under these options. */
  public static RootFinder rootFinder(Topology topology, Options options) {
    String selector = options.values().getOrDefault(SELECTOR.key(), AUTO);
    return new RootFinder(
        topology, selector.equals(AUTO) ? defaultSelector(topology) : Selector.withId(selector));
  }

  /** The round, from 0, of a header of any protocol that starts rounds. */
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
    return concurrentInstances(setting, options).get();
  }

  /** They share the space in which they plan. */
  @API(status = INTERNAL)
  @Override
  public Supplier<Protocol> concurrentInstances(Setting setting, Options options) {
    return factory.apply(setting, options);
  }

  /** As docs/protocols.md describes it. */
  @API(status = INTERNAL)
  @Override
  public ProtocolTraits declaredTraits() {
    return traits;
  }

  @Override
  public boolean isRandom() {
    return false;
  }

  @Override
  public long bytesNeeded(Setting setting) {
    boolean reports = traits.planners() != null && setting.detection().reported();
    return traits.sharedBytes(setting.topology())
        + (reports ? ReversePath.BYTES_PER_NODE * setting.topology().nodes() : 0);
  }
}
