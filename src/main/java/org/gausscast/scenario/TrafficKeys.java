package org.gausscast.scenario;

import static org.gausscast.scenario.Grammar.LONGEST_TIME;
import static org.gausscast.scenario.Grammar.sweep;
import static org.gausscast.scenario.yaml.Field.optional;
import static org.gausscast.scenario.yaml.Field.withDefault;
import static org.gausscast.scenario.yaml.NumberShape.real;
import static org.gausscast.scenario.yaml.NumberShape.whole;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.gausscast.fault.FaultPlan;
import org.gausscast.protocol.Setting;
import org.gausscast.scenario.yaml.MapShape;
import org.gausscast.scenario.yaml.Origin;
import org.gausscast.scenario.yaml.Problems;
import org.gausscast.scenario.yaml.Shape;
import org.gausscast.scenario.yaml.Value;
import org.gausscast.scenario.yaml.Value.Mapping;
import org.gausscast.scenario.yaml.Value.Scalar;
import org.gausscast.scenario.yaml.WordShape;
import org.gausscast.text.Words;
import org.gausscast.topology.Topology;
import org.gausscast.traffic.Routes;
import org.gausscast.traffic.Traffic;
import org.gausscast.traffic.Unicast;
import org.gausscast.traffic.UnicastPattern;

/** The keys under {@code traffic}, and what they come to on one network. */
final class TrafficKeys {

  private static final List<String> KINDS = List.of("load", "rate", "sources");

  private static final double USUAL_HOTSPOT_SHARE = 0.2;

  private final Problems problems;
  private final Consumer<String> warnings;
  private final Map<Topology, Integer> diameters = new HashMap<>();

  TrafficKeys(Problems problems, Consumer<String> warnings) {
    this.warnings = warnings;
    this.problems = problems;
  }

  static Shape shape() {
    Shape amount = sweep(real(0, 1e6));
    Shape sources = sweep(whole(1, Topology.MAX_NODES, "all"));
    List<String> ids = Arrays.stream(UnicastPattern.values()).map(UnicastPattern::id).toList();
    Shape pattern = sweep(new WordShape(ids, Map.of()));
    Shape warmUp = sweep(real(0, LONGEST_TIME, "auto"));
    Shape duration = sweep(real(1e-6, LONGEST_TIME, "auto"));
    return MapShape.of(
        optional("load", amount, "A stream of broadcasts, as a share of the links' capacity."),
        optional("rate", amount, "A stream, in broadcasts a step from each source."),
        optional("sources", sources, "A batch: the number of nodes that start together."),
        withDefault("unicast", amount, 0, "Background packets a step from each source."),
        withDefault("pattern", pattern, "uniform", "Where the packets go."),
        optional(
            "hotspot_share",
            sweep(real(0, 1)),
            "The share of them that the pattern hotspot sends to the source; 0.2 by default."),
        optional(
            "ties",
            sweep(WordShape.of("tree", "split")),
            "Which way a packet goes from half-way round a ring: always that of the tree, by default, or each equally often."),
        withDefault("warm_up", warmUp, "auto", "The steps before the measured window."),
        withDefault("duration", duration, "auto", "The steps in the measured window."));
  }

  /** What is returned after a problem is never run. */
  Traffic resolve(Mapping keys, Setting setting) {
    Topology topology = setting.topology();
    List<String> given = KINDS.stream().filter(keys::has).toList();
    double unicast = keys.get("unicast").real();
    if (given.size() > 1) {
      refuse(
          keys,
          given.get(1),
          "cannot be combined with '" + given.get(0) + "'; give one of load, rate and sources");
    } else if (given.isEmpty()
        && keys.get("unicast").at().equals(Origin.DEFAULT)
        && problems.count() == 0) {
      problems.add(keys.at(), "traffic", "needs one of load, rate, sources and unicast");
    }
    if (unicast > 0 && topology.nodes() > Unicast.MAX_NODES) {
      refuse(
          keys, "unicast", "the limit for a network is " + Words.count(Unicast.MAX_NODES, "node"));
    }
    UnicastPattern pattern =
        UnicastPattern.valueOf(keys.get("pattern").text().toUpperCase(Locale.ROOT));
    pattern.misfit(topology).ifPresent(cause -> refuse(keys, "pattern", cause));
    boolean splitsTies = keys.find("ties") instanceof Scalar ties && ties.text().equals("split");
    boolean sendsPackets = unicast > 0 || given.isEmpty();
    if (sendsPackets
        && !keys.has("ties")
        && problems.count() == 0
        && new Routes(topology).hasTies(pattern)) {
      warnings.accept(
          "traffic.ties: on "
              + topology.title()
              + " every packet that is half-way round a ring goes the same way, which lowers the capacity; write 'ties: split' to share both ways, or 'ties: tree' to keep this");
    }
    if (sendsPackets && topology.file().isPresent() && splitsTies) {
      warnings.accept(
          "traffic.ties: a graph file has no rings, so on "
              + topology.title()
              + " packets keep to the tree");
    }
    Value share = keys.find("hotspot_share");
    if (share != null && keys.get("pattern").at().equals(Origin.DEFAULT)) {
      refuse(keys, "hotspot_share", "does nothing without 'pattern: hotspot'");
    }
    double unit = Traffic.loadOfUnitRate(topology, setting.links());
    double rate = keys.find("rate") instanceof Scalar value ? value.real() : 0;
    double load = rate * unit;
    if (keys.find("load") instanceof Scalar value) {
      load = value.real();
      rate = unit == 0 ? 0 : load / unit;
      if (unit == 0) {
        refuse(
            keys,
            "load",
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
        splitsTies,
        time(keys.get("warm_up"), warmUp),
        time(keys.get("duration"), Traffic.usualDuration(diameter, setting.links())));
  }

  private static double time(Value value, double usual) {
    return value.text().equals("auto") ? (usual >= 100 ? Math.rint(usual) : usual) : value.real();
  }

  void checkSources(Mapping keys, Topology topology, FaultPlan faults) {
    int live = topology.nodes() - faults.nodeCount();
    Value sources = keys.find("sources");
    if (sources instanceof Scalar count && count.number() && count.integer() > live) {
      String cause =
          "is %s, but only %s of %s never fail; write 'all' for those"
              .formatted(count.text(), Words.count(live, "node"), topology.title());
      refuse(keys, "sources", cause);
    }
  }

  private void refuse(Mapping keys, String key, String cause) {
    problems.add(keys.get(key).at(), "traffic." + key, cause);
  }
}
