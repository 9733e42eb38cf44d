package org.gausscast.scenario;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.gausscast.fault.BuiltInMode;
import org.gausscast.fault.FaultInjector;
import org.gausscast.fault.FaultMode;
import org.gausscast.fault.FaultPlan;
import org.gausscast.fault.Site;
import org.gausscast.kernel.TimeLaw;
import org.gausscast.option.Options;
import org.gausscast.scenario.Cell.Placing;
import org.gausscast.scenario.yaml.Origin;
import org.gausscast.scenario.yaml.Problems;
import org.gausscast.scenario.yaml.ShareShape;
import org.gausscast.scenario.yaml.Value;
import org.gausscast.scenario.yaml.Value.Items;
import org.gausscast.scenario.yaml.Value.Mapping;
import org.gausscast.scenario.yaml.Value.Scalar;
import org.gausscast.scenario.yaml.Values;
import org.gausscast.text.Words;
import org.gausscast.topology.Link;
import org.gausscast.topology.Topology;
import org.jspecify.annotations.Nullable;

/** Fits a scenario's source and faults to each network, and counts the trials that they make. */
record PlacementResolver(
    Mapping scenario,
    Networks networks,
    SectionReader sections,
    Problems problems,
    GrownRadii radii,
    Consumer<String> warnings) {
  /** With a random source, every source is tried on an irregular network up to this size. */
  private static final int MAX_SOURCES_TRIED = 300;

  /** Null once the reason is among the problems. */
  @Nullable Placing fit(Topology topology, Mapping faults) {
    int before = problems.count();
    int source = source(topology);
    FaultPlan plan =
        faults.has("fixed") ? fixed(topology, source, faults) : placed(topology, source, faults);
    if (problems.count() > before) {
      return null;
    }
    Value trials = scenario.get("trials");
    if (!trials.text().equals("all")) {
      return new Placing(source, plan, Long.parseLong(trials.text()), false);
    }
    try {
      return new Placing(source, plan, countPlacements(topology, source, plan), true);
    } catch (IllegalArgumentException e) {
      problems.add(trials.at(), "trials", String.valueOf(e.getMessage()));
      return null;
    }
  }

  /** A source that cannot be used counts as random, which clashes with no fault. */
  private int source(Topology topology) {
    Value source = scenario.find("source");
    if (source == null || Words.fold(source.typed()).equals("random")) {
      return FaultInjector.RANDOM_SOURCE;
    }
    if (source instanceof Scalar
        && topology.nodeWithId(source.text()).isEmpty()
        && Words.nearMiss(source.text(), List.of("random")).isPresent()) {
      problems.add(
          source.at(), "source", "unknown value " + source.found() + "; did you mean 'random'?");
      return FaultInjector.RANDOM_SOURCE;
    }
    return networks.node(topology, source, "source").orElse(FaultInjector.RANDOM_SOURCE);
  }

  private long countPlacements(Topology topology, int source, FaultPlan plan) {
    FaultInjector injector = new FaultInjector(topology, source, plan, 0);
    long placements = injector.placements();
    checkArgument(
        placements <= Scenario.MAX_TRIALS,
        "'all' is over the limit (10^11 placements; fewer for close-pair) for %s and %s in the mode '%s' on %s; give a number of trials",
        Words.count(plan.nodeCount(), "node fault"),
        Words.count(plan.linkCount(), "link fault"),
        plan.modeName(),
        topology.title());
    checkArgument(
        placements > 0, "the mode '%s' has no placement on %s", plan.modeName(), topology.title());
    if (!injector.isUniform()) {
      warnings.accept(
          "trials: all counts each '%s' placement once, but sampling draws some more often than others, so their means may differ"
              .formatted(plan.modeName()));
    }
    return placements;
  }

  private FaultPlan placed(Topology topology, int source, Mapping faults) {
    FaultPlan.Placed plan = sections.placed(faults, topology);
    checkRounding(faults, "node", plan.nodeCount(), topology.nodes(), topology);
    checkRounding(faults, "link", plan.linkCount(), topology.links(), topology);
    boolean varies =
        source == FaultInjector.RANDOM_SOURCE
            && !topology.isSymmetric()
            && topology.nodes() <= MAX_SOURCES_TRIED;
    FaultMode mode = plan.mode();
    Options options = plan.options();
    int before = problems.count();
    for (int i = 0; i < (varies ? topology.nodes() : 1) && problems.count() == before; i++) {
      Site site = new Site(topology, Math.max(i, source), plan.radius());
      String when = varies ? ", when the random source is node " + topology.id(i) : "";
      checkRoom(faults, "nodes", plan.nodeCount(), when, count -> mode.nodes(site, count, options));
      checkRoom(faults, "links", plan.linkCount(), when, count -> mode.links(site, count, options));
      if (problems.count() == before && mode.equals(BuiltInMode.NEAR_SOURCE)) {
        radii.note(site, plan);
      }
    }
    return plan;
  }

  private void checkRounding(Mapping faults, String noun, int count, long all, Topology topology) {
    Value share = faults.get(noun + "s");
    if (count == 0 && ShareShape.isPercentage(share) && !share.text().equals("0%")) {
      warnings.accept(
          "faults.%ss: %s of the %s of %s rounds to no fault; give a count, or %s_probability"
              .formatted(noun, share.text(), Words.count(all, noun), topology.title(), noun));
    }
  }

  private void checkRoom(Mapping faults, String key, int count, String when, IntConsumer attempt) {
    try {
      if (count > 0) {
        attempt.accept(count);
      }
    } catch (RuntimeException | LinkageError e) {
      problems.add(faults.get(key).at(), "faults." + key, Problems.refusal(e) + when);
    }
  }

  private FaultPlan fixed(Topology topology, int source, Mapping faults) {
    Map<Integer, TimeLaw> nodes = new LinkedHashMap<>();
    Map<Long, TimeLaw> links = new LinkedHashMap<>();
    for (Value item : faults.get("fixed").items()) {
      Mapping fault = (Mapping) item;
      TimeLaw time =
          fault.has("time")
              ? sections.timeLaw(fault.get("time"), "faults.fixed.time")
              : sections.timeLaw(faults.get("time"), "faults.time");
      if (fault.find("link") instanceof Items ends) {
        addLink(topology, ends, time, links);
      } else {
        addNode(topology, source, fault.get("node"), time, nodes);
      }
    }
    if (nodes.size() == topology.nodes()) {
      Origin at = faults.get("fixed").at();
      problems.add(at, "faults.fixed", "every node fails, so none is left to be the source");
    }
    List<TimeLaw> times = Stream.concat(nodes.values().stream(), links.values().stream()).toList();
    return new FaultPlan.Fixed(List.copyOf(nodes.keySet()), List.copyOf(links.keySet()), times);
  }

  private void addNode(
      Topology topology, int source, Value name, TimeLaw time, Map<Integer, TimeLaw> nodes) {
    String key = "faults.fixed.node";
    OptionalInt node = networks.node(topology, name, key);
    if (node.isPresent() && node.getAsInt() == source) {
      refuse(name, key, "%s is the source on %s, and the source never fails", topology);
    } else if (node.isPresent() && nodes.put(node.getAsInt(), time) != null) {
      refuse(name, key, "%s is the same node as an earlier fault on %s", topology);
    }
  }

  private void addLink(Topology topology, Items ends, TimeLaw time, Map<Long, TimeLaw> links) {
    String key = "faults.fixed.link";
    OptionalInt from = networks.node(topology, ends.items().get(0), key);
    OptionalInt to = networks.node(topology, ends.items().get(1), key);
    if (from.isEmpty() || to.isEmpty()) {
      return;
    }
    if (topology.portTo(from.getAsInt(), to.getAsInt()) < 0) {
      refuse(ends, key, "the ends of %s are not neighbours on %s", topology);
    } else if (links.put(Link.of(from.getAsInt(), to.getAsInt()), time) != null) {
      refuse(ends, key, "%s is the same link as an earlier fault on %s", topology);
    }
  }

  /** {@code cause} has a {@code %s} for the fault, and then one for the network. */
  private void refuse(Value fault, String key, String cause, Topology topology) {
    problems.add(fault.at(), key, cause.formatted(Values.describe(fault), topology.title()));
  }
}
