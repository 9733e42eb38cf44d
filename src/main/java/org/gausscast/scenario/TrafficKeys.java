package org.gausscast.scenario;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.gausscast.fault.FaultPlan;
import org.gausscast.protocol.Setting;
import org.gausscast.scenario.yaml.Field;
import org.gausscast.scenario.yaml.MapShape;
import org.gausscast.scenario.yaml.NumberShape;
import org.gausscast.scenario.yaml.Origin;
import org.gausscast.scenario.yaml.Problems;
import org.gausscast.scenario.yaml.Shape;
import org.gausscast.scenario.yaml.SweepShape;
import org.gausscast.scenario.yaml.Value;
import org.gausscast.scenario.yaml.Value.Mapping;
import org.gausscast.scenario.yaml.Value.Scalar;
import org.gausscast.scenario.yaml.WordShape;
import org.gausscast.text.Words;
import org.gausscast.topology.Topology;
import org.gausscast.traffic.Traffic;
import org.gausscast.traffic.Unicast;
import org.gausscast.traffic.UnicastPattern;

/** The keys under {@code traffic}, and what they come to on one network. */
final class TrafficKeys {
  private static final double LONGEST_TIME = 1e6;
  private static final List<String> KINDS = List.of("load", "rate", "sources");

  private static final double USUAL_HOTSPOT_SHARE = 0.2;

  private final Problems problems;
  private final Map<Topology, Integer> diameters = new HashMap<>();

  TrafficKeys(Problems problems) {
    this.problems = problems;
  }

  static Shape shape() {
    Shape amount = new SweepShape(NumberShape.real(0, 1e6));
    return MapShape.of(
        Field.optional(
            "load", amount, "A stream of broadcasts, as a share of the links' capacity."),
        Field.optional("rate", amount, "A stream, in broadcasts a step from each source."),
        Field.optional(
            "sources",
            new SweepShape(NumberShape.whole(1, Topology.MAX_NODES, "all")),
            "A batch: the number of nodes that start together."),
        Field.withDefault("unicast", amount, 0, "Background packets a step from each source."),
        Field.withDefault(
            "pattern",
            new SweepShape(
                new WordShape(
                    Arrays.stream(UnicastPattern.values()).map(UnicastPattern::id).toList(),
                    Map.of())),
            "uniform",
            "Where the packets go."),
        Field.optional(
            "hotspot_share",
            new SweepShape(NumberShape.real(0, 1)),
            "The share of them that the pattern hotspot sends to the source; 0.2 by default."),
        Field.withDefault(
            "warm_up",
            new SweepShape(NumberShape.real(0, LONGEST_TIME, "auto")),
            "auto",
            "The steps before the measured window."),
        Field.withDefault(
            "duration",
            new SweepShape(NumberShape.real(1e-6, LONGEST_TIME, "auto")),
            "auto",
            "The steps in the measured window."));
  }

  /** What is returned after a problem is never run. */
  Traffic resolve(Mapping keys, Setting setting) {
    Topology topology = setting.topology();
    List<String> given = KINDS.stream().filter(key -> keys.find(key) != null).toList();
    double unicast = keys.get("unicast").real();
    if (given.size() > 1) {
      problems.add(
          keys.get(given.get(1)).at(),
          "traffic." + given.get(1),
          "cannot be combined with '" + given.get(0) + "'; give one of load, rate and sources");
    } else if (given.isEmpty()
        && keys.get("unicast").at().equals(Origin.DEFAULT)
        && problems.count() == 0) {
      problems.add(keys.at(), "traffic", "needs one of load, rate, sources and unicast");
    }
    if (unicast > 0 && topology.nodes() > Unicast.MAX_NODES) {
      problems.add(
          keys.get("unicast").at(),
          "traffic.unicast",
          "the limit for a network is " + Words.count(Unicast.MAX_NODES, "node"));
    }
    UnicastPattern pattern =
        UnicastPattern.valueOf(keys.get("pattern").text().toUpperCase(Locale.ROOT));
    pattern
        .misfit(topology)
        .ifPresent(cause -> problems.add(keys.get("pattern").at(), "traffic.pattern", cause));
    Value share = keys.find("hotspot_share");
    if (share != null && keys.get("pattern").at().equals(Origin.DEFAULT)) {
      problems.add(share.at(), "traffic.hotspot_share", "does nothing without 'pattern: hotspot'");
    }
    double unit = Traffic.loadOfUnitRate(topology, setting.links());
    double rate = keys.find("rate") instanceof Scalar value ? value.real() : 0;
    double load = rate * unit;
    if (keys.find("load") instanceof Scalar value) {
      load = value.real();
      rate = unit == 0 ? 0 : load / unit;
      if (unit == 0) {
        problems.add(
            value.at(),
            "traffic.load",
            "links have no capacity to share with links.occupancy 0; give an occupancy, or a rate");
      }
    }
    int sources =
        keys.find("sources") instanceof Scalar value
            ? (value.number() ? value.integer() : Traffic.ALL)
            : 0;
    int diameter = diameters.computeIfAbsent(topology, network -> network.tree(0).height());
    // A batch in an idle network has nothing to wait for.
    double warmUp =
        sources != 0 && unicast == 0 ? 0 : Traffic.usualWarmUp(diameter, setting.links());
    return new Traffic(
        sources,
        rate,
        load,
        unicast,
        pattern,
        share == null ? USUAL_HOTSPOT_SHARE : share.real(),
        time(keys.get("warm_up"), warmUp),
        time(keys.get("duration"), Traffic.usualDuration(diameter, setting.links())));
  }

  private static double time(Value value, double usual) {
    return value.text().equals("auto")
        ? Math.min(LONGEST_TIME, usual >= 100 ? Math.rint(usual) : usual)
        : value.real();
  }

  void checkSources(Mapping keys, Topology topology, FaultPlan faults) {
    int live = topology.nodes() - faults.nodeCount();
    if (keys.find("sources") instanceof Scalar sources
        && sources.number()
        && sources.integer() > live) {
      problems.add(
          sources.at(),
          "traffic.sources",
          "is %s, but only %s of %s never fail; write 'all' for those"
              .formatted(sources.text(), Words.count(live, "node"), topology.title()));
    }
  }
}
