package org.gausscast.scenario;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.gausscast.kernel.Detection;
import org.gausscast.kernel.LinkModel;
import org.gausscast.protocol.BuiltInProtocol;
import org.gausscast.protocol.Setting;
import org.gausscast.scenario.Cell.Choices;
import org.gausscast.scenario.Cell.Placing;
import org.gausscast.scenario.yaml.Origin;
import org.gausscast.scenario.yaml.Problems;
import org.gausscast.scenario.yaml.Shape;
import org.gausscast.scenario.yaml.ShareShape;
import org.gausscast.scenario.yaml.Sweeps;
import org.gausscast.scenario.yaml.Value;
import org.gausscast.scenario.yaml.Value.Entry;
import org.gausscast.scenario.yaml.Value.Items;
import org.gausscast.scenario.yaml.Value.Mapping;
import org.gausscast.scenario.yaml.Value.Missing;
import org.gausscast.scenario.yaml.Value.Scalar;
import org.gausscast.scenario.yaml.Values;
import org.gausscast.selection.Selector;
import org.gausscast.text.Words;
import org.gausscast.topology.Topology;
import org.gausscast.topology.file.ScenarioAge;
import org.gausscast.traffic.Traffic;
import org.jspecify.annotations.Nullable;

/** Takes one scenario from a raw tree to its cells, gathering every problem on the way. */
final class Resolver {
  /** The sections whose sweeps multiply, from the slowest to change to the fastest. */
  private static final List<String> SECTIONS =
      List.of("faults", "detection", "links", "traffic", "protocols", "seed");

  private static final int MANY_NETWORKS = 3;
  private static final String TREE = "network.tree";

  /** These have columns of their own in every result. */
  private static final Set<String> STANDARD_COLUMNS =
      Set.of("faults.nodes", "faults.links", "faults.mode.type");

  /** One alternative of a section, and what it comes to. */
  private record Variant<T>(T value, Section section) {}

  private final Extensions extensions;
  private final Supplier<Resolver> fresh;
  private final Problems problems;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<String> sweptKeys = new LinkedHashSet<>();
  private final Map<String, byte[]> graphFiles = new LinkedHashMap<>();
  private final Networks networks;
  private final SectionReader sections;
  private final TrafficKeys trafficKeys;

  /**
   * Starts on one scenario.
   *
   * @param graphSource gives the bytes of a graph file from its path as written
   * @param age whether the scenario has been run before, and can no longer be changed
   */
  Resolver(
      String file, Extensions extensions, Function<String, byte[]> graphSource, ScenarioAge age) {
    this.extensions = extensions;
    fresh = () -> new Resolver(file, extensions, graphSource, age);
    problems = new Problems(file);
    Function<String, byte[]> readOnce = path -> graphFiles.computeIfAbsent(path, graphSource);
    networks = new Networks(readOnce, age, problems, warnings::add, new HashSet<>());
    sections = new SectionReader(extensions, problems);
    trafficKeys = new TrafficKeys(problems, warnings::add);
  }

  /** {@code change} alters the keys as they are written. */
  Scenario resolve(Value raw, String defaultName, UnaryOperator<Mapping> change) {
    return resolve(raw, defaultName, change, shape -> shape);
  }

  /** {@code amend} alters the grammar. */
  Scenario resolve(
      Value raw, String defaultName, UnaryOperator<Mapping> change, UnaryOperator<Shape> amend) {
    Mapping written = withOwnDefaults(raw, defaultName);
    Mapping changed = change.apply(written);
    Shape grammar = amend.apply(new Grammar(extensions, changed.has("traffic")).scenario());
    Mapping scenario = (Mapping) requireNonNull(grammar.check(changed, "", problems));
    if (Sweeps.size(scenario) > Sweeps.MAX_CELLS) {
      Entry widest =
          Collections.max(scenario.entries(), comparingLong(entry -> Sweeps.size(entry.value())));
      String limit = Words.count(Sweeps.MAX_CELLS, "cell");
      problems.add(widest.at(), widest.key(), "the sweeps multiply to over the limit of " + limit);
      problems.throwIfAny();
    }
    if (scenario.has("network")
        && Sweeps.expand(scenario.get("network")).stream()
            .anyMatch(network -> ((Mapping) network).has("tree"))) {
      // No standard column tells the trees of one G_k apart.
      sweptKeys.add(TREE);
    }
    List<Variant<Topology>> topologies = new ArrayList<>();
    for (Variant<Mapping> network : variants(scenario, "network", Mapping.class::cast)) {
      Topology topology = networks.build(network.value);
      if (topology != null) {
        if (topology.pinwheel().isPresent()
            && network.value.get("topology").text().equals("gaussian")) {
          network.section.swept().put(TREE, "pinwheel");
        }
        topologies.add(new Variant<>(topology, network.section));
      }
    }
    scenario = scenario.with("protocols", completed(scenario.get("protocols"), topologies));
    List<Cell> cells = cells(scenario, topologies);
    Precision precision = Precision.of(scenario, problems);
    problems.throwIfAny();
    return new Scenario(
        new Scenario.Parts(
            written,
            changed,
            scenario,
            precision,
            List.copyOf(cells),
            List.copyOf(sweptKeys),
            List.copyOf(warnings),
            graphFiles,
            extensions,
            other -> fresh.get().resolve(written, defaultName, other, amend)));
  }

  /**
   * These two get no stand-in when they are faulty, as a stand-in source could clash with a fault.
   */
  private Mapping withOwnDefaults(Value raw, String defaultName) {
    if (!(raw instanceof Mapping mapping)) {
      String hint = raw.typed().contains(":") ? "; a colon needs a space after it" : "";
      String found =
          raw instanceof Missing
              ? "the file is empty"
              : "expected keys and values, but found " + raw.found() + hint;
      problems.add(raw.at(), "", found + "; the least a scenario needs is 'network: {k: 5}'");
      problems.throwIfAny();
      return new Mapping(List.of(), raw.at());
    }
    return mapping.withDefault("name", defaultName).withDefault("source", List.of(0, 0));
  }

  /**
   * Names each protocol, and spells {@code auto} out where it means one selector on all networks.
   */
  private static Value completed(Value protocols, List<Variant<Topology>> topologies) {
    Set<Selector> defaults = new HashSet<>();
    topologies.forEach(each -> defaults.add(BuiltInProtocol.defaultSelector(each.value)));
    List<Value> items = new ArrayList<>();
    for (Value item : protocols.items()) {
      Mapping protocol = (Mapping) item;
      String type = protocol.get("type").text();
      if (!protocol.has("name")) {
        List<Entry> entries = new ArrayList<>(protocol.entries());
        entries.add(1, new Entry("name", item.at(), protocol.get("type")));
        protocol = new Mapping(entries, item.at());
      }
      boolean builtIn = BuiltInProtocol.ALL.stream().anyMatch(known -> known.name().equals(type));
      if (builtIn
          && defaults.size() == 1
          && protocol.find("selector") instanceof Scalar selector
          && selector.text().equals("auto")) {
        protocol =
            protocol.with("selector", Values.of(defaults.iterator().next().id(), selector.at()));
      }
      items.add(protocol);
    }
    return new Items(items, protocols.at());
  }

  private List<Cell> cells(Mapping scenario, List<Variant<Topology>> topologies) {
    SECTIONS.stream()
        .filter(scenario::has)
        .forEach(key -> sweptKeys.addAll(Sweeps.sweptKeys(scenario.get(key), key)));
    sweptKeys.removeAll(STANDARD_COLUMNS);
    for (Value one : Sweeps.expand(scenario.get("faults"))) {
      // No standard column holds a percentage or a probability, so each has its own, swept or not.
      for (Entry entry : ((Mapping) one).entries()) {
        if (ShareShape.isPercentage(entry.value()) || entry.key().endsWith("_probability")) {
          sweptKeys.add("faults." + entry.key());
        }
      }
    }
    List<Variant<Mapping>> faults = variants(scenario, "faults", Mapping.class::cast);
    List<Variant<Detection>> detections = variants(scenario, "detection", sections::detection);
    List<Variant<LinkModel>> links = variants(scenario, "links", sections::links);
    List<Variant<List<Contender>>> lineUps = variants(scenario, "protocols", sections::protocols);
    List<Variant<Mapping>> traffics = variants(scenario, "traffic", Mapping.class::cast);
    List<Variant<Long>> seeds = variants(scenario, "seed", seed -> Long.parseLong(seed.text()));
    String limit = scenario.get("event_limit").text();
    long eventLimit = limit.equals("auto") ? 0 : Long.parseLong(limit);
    GrownRadii radii = new GrownRadii();
    PlacementResolver placings =
        new PlacementResolver(scenario, networks, sections, problems, radii, warnings::add);

    if (scenario.get("trials").text().equals("all") && topologies.size() > MANY_NETWORKS) {
      // Counting can be slow, and a sweep that passes the limit does so on its largest network.
      Topology largest =
          Collections.max(topologies, comparingLong(each -> each.value.links())).value;
      if (faults.stream().anyMatch(fault -> placings.fit(largest, fault.value) == null)) {
        return List.of();
      }
    }
    Map<String, Section> unswept = new LinkedHashMap<>();
    scenario.entries().forEach(entry -> unswept.put(entry.key(), new Section(entry, Map.of())));
    List<Cell> cells = new ArrayList<>();
    for (Variant<Topology> network : topologies) {
      Topology topology = network.value;
      List<Rest> rests = rests(topology, detections, links, traffics, lineUps);
      for (Variant<Mapping> fault : faults) {
        Placing placing = placings.fit(topology, fault.value);
        if (placing == null) {
          continue;
        }
        traffics.forEach(
            traffic -> trafficKeys.checkSources(traffic.value, topology, placing.faults()));
        for (Rest rest : rests) {
          for (Variant<List<Contender>> lineUp : lineUps) {
            for (Variant<Long> seed : seeds) {
              Map<String, Section> chosen = new LinkedHashMap<>(unswept);
              rest.sections.forEach(section -> chosen.put(section.entry().key(), section));
              for (Variant<?> each : List.of(network, fault, lineUp, seed)) {
                chosen.put(each.section.entry().key(), each.section);
              }
              List<Section> all = List.copyOf(chosen.values());
              Choices choices =
                  new Choices(
                      rest.setting,
                      rest.traffic,
                      lineUp.value,
                      seed.value,
                      eventLimit,
                      sweptValues(all),
                      scenario.at(),
                      all);
              cells.add(new Cell(cells.size(), placing, choices));
            }
          }
        }
      }
    }
    warnings.addAll(radii.warnings());
    return cells;
  }

  /** What a cell has besides its network, faults, protocols and seed. */
  private record Rest(Setting setting, @Nullable Traffic traffic, List<Section> sections) {}

  private List<Rest> rests(
      Topology topology,
      List<Variant<Detection>> detections,
      List<Variant<LinkModel>> links,
      List<Variant<Mapping>> traffics,
      List<Variant<List<Contender>>> lineUps) {
    List<Rest> rests = new ArrayList<>();
    for (Variant<Detection> detection : detections) {
      for (Variant<LinkModel> link : links) {
        Setting setting = new Setting(topology, link.value, detection.value);
        lineUps.forEach(lineUp -> checkProtocols(setting, lineUp));
        if (traffics.isEmpty()) {
          rests.add(new Rest(setting, null, List.of(detection.section, link.section)));
        }
        for (Variant<Mapping> keys : traffics) {
          List<Section> chosen = List.of(detection.section, link.section, keys.section);
          rests.add(new Rest(setting, trafficKeys.resolve(keys.value, setting), chosen));
        }
      }
    }
    return rests;
  }

  private void checkProtocols(Setting setting, Variant<List<Contender>> lineUp) {
    for (int i = 0; i < lineUp.value.size(); i++) {
      Contender protocol = lineUp.value.get(i);
      try {
        // A protocol too large for the heap is left to the run's own check, which says how large.
        if (protocol.type() instanceof BuiltInProtocol
            || protocol.type().bytesNeeded(setting) < Runtime.getRuntime().maxMemory() / 2) {
          protocol.type().create(setting, protocol.options());
        }
      } catch (RuntimeException | LinkageError e) {
        Origin at = lineUp.section.entry().value().items().get(i).at();
        problems.add(at, "protocols." + protocol.name(), Problems.refusal(e));
      }
    }
  }

  /** None if the scenario lacks the section. */
  private <T> List<Variant<T>> variants(
      Mapping scenario, String section, Function<Value, T> convert) {
    List<Variant<T>> variants = new ArrayList<>();
    Entry entry = scenario.entry(section);
    for (Value tree : entry == null ? List.<Value>of() : Sweeps.expand(entry.value())) {
      Map<String, String> swept = new HashMap<>();
      Sweeps.collect(tree, section, sweptKeys, swept);
      for (String noun : List.of("node", "link")) {
        // Under a probability the count is only its default.
        if (swept.containsKey("faults." + noun + "_probability")) {
          swept.remove("faults." + noun + "s");
        }
      }
      variants.add(
          new Variant<>(convert.apply(tree), new Section(requireNonNull(entry).with(tree), swept)));
    }
    return variants;
  }

  private List<String> sweptValues(List<Section> chosen) {
    List<String> values = new ArrayList<>();
    for (String key : sweptKeys) {
      values.add(
          chosen.stream().map(section -> section.swept().getOrDefault(key, "")).collect(joining()));
    }
    return List.copyOf(values);
  }
}
