package org.gausscast.scenario;

import static org.gausscast.scenario.yaml.Field.optional;
import static org.gausscast.scenario.yaml.Field.required;
import static org.gausscast.scenario.yaml.Field.withDefault;
import static org.gausscast.scenario.yaml.NumberShape.real;
import static org.gausscast.scenario.yaml.NumberShape.whole;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.gausscast.option.Extension;
import org.gausscast.option.Option;
import org.gausscast.scenario.yaml.EitherShape;
import org.gausscast.scenario.yaml.Field;
import org.gausscast.scenario.yaml.ListShape;
import org.gausscast.scenario.yaml.MapShape;
import org.gausscast.scenario.yaml.NamedShape;
import org.gausscast.scenario.yaml.Shape;
import org.gausscast.scenario.yaml.ShareShape;
import org.gausscast.scenario.yaml.SweepShape;
import org.gausscast.scenario.yaml.TaggedShape;
import org.gausscast.scenario.yaml.TextShape;
import org.gausscast.scenario.yaml.Value;
import org.gausscast.scenario.yaml.Value.Mapping;
import org.gausscast.scenario.yaml.WordShape;
import org.gausscast.text.Words;
import org.gausscast.topology.CubicLattice;
import org.gausscast.topology.EisensteinJacobiNetwork;
import org.gausscast.topology.GaussianNetwork;
import org.gausscast.topology.Topology;
import org.gausscast.topology.file.Syntax;

/** Every scenario key, with its type, limits and default. */
final class Grammar {
  private static final double SHORTEST_DELAY = 1e-6;
  static final double LONGEST_TIME = 1e6;
  private static final Shape NAME = new TextShape(200);
  private static final Shape POSITIVE = whole(1, Topology.MAX_NODES);
  private static final Shape TEXTS = sweep(new TextShape(4096));
  private static final Shape CHANCES = sweep(real(0, 1));
  private static final Shape TIMES = sweep(real(0, LONGEST_TIME));

  private final Extensions extensions;
  private final List<NamedShape> definitions = new ArrayList<>();
  private final MapShape scenario;

  Grammar(Extensions extensions) {
    this(extensions, false);
  }

  /** Traffic changes the default occupancy. */
  Grammar(Extensions extensions, boolean hasTraffic) {
    this.extensions = extensions;
    Shape node = define("node", new NodeShape());
    Shape seeds = sweep(whole(Long.MIN_VALUE, Long.MAX_VALUE));
    Shape trials = whole(1, Scenario.MAX_TRIALS, "all");
    Shape protocols = new ListShape(protocol(), 1, 64);
    Shape detection = sweepOf("detection", detection());
    Shape traffic = sweepOf("traffic", TrafficKeys.shape());
    Shape recording = WordShape.of("all", "failures", "none");
    Shape limit = whole(1, Long.MAX_VALUE, "auto");
    scenario =
        MapShape.of(
            optional("name", NAME, "Names the result folder; by default the file's name."),
            withDefault("seed", seeds, 1, "Decides every random choice."),
            withDefault(
                "trials", trials, 1000, "Trials in each cell; 'all' runs every placement once."),
            optional(
                "precision",
                Precision.shape(),
                "Stops a cell once these intervals are tight enough; trials is then the most."),
            required("network", sweepOf("network", network()), "The network, or a list of them."),
            optional(
                "source",
                node,
                "Where the payload starts: [x, y], a label, or 'random'. By default [0, 0]."),
            withDefault(
                "faults", sweepOf("faults", faults(node)), Map.of(), "What fails, where and when."),
            withDefault(
                "protocols", protocols, List.of("baseline", "reroot"), "All see the same faults."),
            withDefault("detection", detection, Map.of(), "How the source learns of a fault."),
            withDefault(
                "links", sweepOf("links", links(hasTraffic)), Map.of(), "How every link behaves."),
            optional("traffic", traffic, "Many broadcasts in each trial, in place of one."),
            withDefault("record", recording, "all", "The rows kept in trials.csv."),
            withDefault(
                "event_limit", limit, "auto", "The most messages and timers in one broadcast."));
  }

  private Shape define(String name, Shape shape) {
    NamedShape named = new NamedShape(name, shape);
    definitions.add(named);
    return named;
  }

  /** A shape that is defined by name, and may be swept. */
  private Shape sweepOf(String name, Shape shape) {
    return sweep(define(name, shape));
  }

  static Shape sweep(Shape single) {
    return new SweepShape(single);
  }

  private static Shape network() {
    Shape size = sweep(POSITIVE);
    Field width = required("width", size, "Nodes in a row.");
    Field height = required("height", size, "Nodes in a column.");
    Field ring = required("nodes", size, "The size of the ring.");
    Shape steps = new ListShape(POSITIVE, 1, 1000);
    Field offsets = required("offsets", steps, "Each node links to those this far each way.");
    Shape power = sweep(whole(1, CubicLattice.MOST_DIMENSIONS));
    Field tree =
        optional(
            "tree",
            sweep(WordShape.of("pinwheel", "dimension-order")),
            "The broadcast tree; the pinwheel by default.");
    Map<String, List<Field>> kinds =
        ImmutableMap.of(
            "gaussian",
            List.of(diameter(GaussianNetwork.MAX_K), tree),
            "eisenstein-jacobi",
            List.of(diameter(EisensteinJacobiNetwork.MAX_K)),
            "circulant",
            List.of(ring, offsets),
            "torus",
            List.of(width, height),
            "mesh",
            List.of(width, height),
            "hypercube",
            List.of(required("dimensions", power, "It has 2 to this power nodes.")),
            "file",
            graphFile());
    Shape lengths = new ListShape(POSITIVE, 1, CubicLattice.MOST_DIMENSIONS);
    List<Field> box = List.of(required("sides", lengths, "Nodes along each dimension."));
    Field generator =
        required("generator", sweep(new TextShape(50)), "A Gaussian integer, such as 6+8i.");
    Map<String, List<Field>> general =
        ImmutableMap.of("gaussian", List.of(generator), "torus", box, "mesh", box);
    Map<String, String> synonyms = Map.of("ej", "eisenstein-jacobi", "dense-gaussian", "gaussian");
    return new NetworkShape(
        new EitherShape(
            has("generator").or(has("sides")),
            new TaggedShape("topology", general, "gaussian", Map.of(), true),
            new TaggedShape("topology", kinds, "gaussian", synonyms, true)));
  }

  private static Field diameter(long most) {
    return required("k", sweep(whole(1, most)), "The diameter.");
  }

  private static List<Field> graphFile() {
    Shape truth = new WordShape(List.of("true", "false"), Map.of("yes", "true", "no", "false"));
    Shape header = wholeOr(truth);
    Shape ends = new ListShape(wholeOr(NAME), 2, 2);
    return List.of(
        required("path", TEXTS, "A graph file, relative to this file."),
        optional(
            "format", new WordShape(Syntax.ids(), Map.of()), "Its format, if that is in doubt."),
        optional(
            "header", header, "Whether a table's first row is a header, or how many lines are."),
        optional("columns", ends, "The columns with a link's ends, by number from 0 or by name."));
  }

  private Shape faults(Shape node) {
    Shape time = define("time", sweepOf("moment", timeLaw(0)));
    Field when = withDefault("time", time, 0, "When each fault strikes.");
    Shape count = sweep(new ShareShape(whole(0, Topology.MAX_NODES)));
    Map<String, String> synonyms = Map.of("critical-position", "critical");
    Shape mode = new TaggedShape("type", kinds(extensions.modes()), null, synonyms, false);
    List<Field> placed =
        List.of(
            withDefault("nodes", count, 0, "How many nodes fail, or what percentage."),
            withDefault("links", count, 0, "How many links fail, or what percentage."),
            optional("node_probability", CHANCES, "In place of nodes: the chance that each fails."),
            optional("link_probability", CHANCES, "In place of links: the chance that each fails."),
            withDefault("mode", sweepOf("mode", mode), "random", "How faults are placed."),
            withDefault(
                "radius", sweep(POSITIVE), 2, "How near the source near-source faults are."),
            when);
    Field ownTime = optional("time", time, "When this one strikes; by default faults.time.");
    Field ends = required("link", new ListShape(node, 2, 2), "The two ends.");
    Map<String, String> notBoth = Map.of("node", "one item fails a node or a link, not both");
    Shape ofNode = MapShape.of(required("node", node, "The node that fails."), ownTime);
    Shape chosen =
        new EitherShape(has("link"), new MapShape(List.of(ends, ownTime), notBoth), ofNode);
    Field list =
        required("fixed", new ListShape(chosen, 0, 10_000), "The same faults in every trial.");
    Map<String, String> clashes =
        Maps.toMap(
            Lists.transform(placed, Field::key), key -> "it cannot be combined with 'fixed'");
    Shape fixed = new MapShape(List.of(list, when), clashes);
    Predicate<Value> meansFixed =
        value ->
            value instanceof Mapping mapping
                && mapping.entries().stream()
                    .anyMatch(entry -> Words.nearMiss(entry.key(), List.of("fixed")).isPresent());
    return new EitherShape(meansFixed, fixed, new MapShape(placed, Map.of(), List.of("fixed")));
  }

  private static Shape wholeOr(Shape other) {
    return new EitherShape(value -> value.typed().matches("\\d+"), whole(0, 1_000_000), other);
  }

  private static Predicate<Value> has(String key) {
    return value -> value instanceof Mapping mapping && mapping.has(key);
  }

  private static Shape timeLaw(double least) {
    Field min = required("min", TIMES, "The least value.");
    Field max = required("max", sweep(real(least, LONGEST_TIME)), "The greatest value.");
    Field mean = required("mean", sweep(real(SHORTEST_DELAY, LONGEST_TIME)), "The mean.");
    Field mu = required("mu", sweep(real(-10, 10)), "The mean of the logarithm.");
    Shape spread = sweep(real(SHORTEST_DELAY, 2.5));
    Field sigma = required("sigma", spread, "The standard deviation of the logarithm.");
    Map<String, List<Field>> laws =
        ImmutableMap.of(
            "uniform", List.of(min, max),
            "exponential", List.of(mean),
            "lognormal", List.of(mu, sigma));
    Shape law = new TaggedShape("distribution", laws, null, Map.of(), false);
    return new EitherShape(Mapping.class::isInstance, law, real(least, LONGEST_TIME));
  }

  private Shape protocol() {
    Field name = optional("name", NAME, "Names it in the results; by default its type.");
    Map<String, String> synonyms =
        Map.of("re-rooted", "reroot", "re-rooting", "reroot", "flooding", "flood");
    return new TaggedShape("type", kinds(extensions.protocols(), name), null, synonyms, false);
  }

  private static Shape detection() {
    Field known = withDefault("delay", TIMES, 0, "From a fault to the source's knowing of it.");
    Field reported =
        withDefault("delay", TIMES, 2, "From a send into a fault to the sender's knowing of it.");
    Map<String, List<Field>> kinds =
        ImmutableMap.of("known", List.of(known), "reported", List.of(reported));
    return new TaggedShape("type", kinds, "known", Map.of(), true);
  }

  private Shape links(boolean hasTraffic) {
    Shape delay = sweepOf("delay", timeLaw(SHORTEST_DELAY));
    Predicate<Value> occupiesLinks = links -> hasTraffic || RouterKeys.hasBuffer(links);
    return new EitherShape(occupiesLinks, links(delay, 1), links(delay, 0));
  }

  private static Shape links(Shape delay, int usualOccupancy) {
    Shape ports = sweep(WordShape.of("all", "single"));
    List<Field> fields =
        Lists.newArrayList(
            withDefault("delay", delay, 1, "The steps that a hop takes."),
            withDefault("loss", CHANCES, 0, "The chance that a transmission is lost."),
            withDefault("ports", ports, "all", "With 'single', a node sends one message a step."),
            withDefault(
                "occupancy",
                TIMES,
                usualOccupancy,
                "The steps for which a message holds its link; 1 by default under traffic or with a buffer."));
    fields.addAll(RouterKeys.fields());
    return new MapShape(fields, Map.of());
  }

  private static Map<String, List<Field>> kinds(List<? extends Extension> all, Field... common) {
    Map<String, List<Field>> kinds = new LinkedHashMap<>();
    for (Extension extension : all) {
      Stream<Field> own = extension.options().stream().map(Grammar::field);
      kinds.put(extension.name(), Stream.concat(Stream.of(common), own).toList());
    }
    return kinds;
  }

  private static Field field(Option option) {
    String key = option.key();
    String help = "An option of this type.";
    if (option instanceof Option.Real real && real.byDefault() == Double.POSITIVE_INFINITY) {
      return withDefault(key, sweep(real(real.min(), real.max(), "never")), "never", help);
    }
    if (option instanceof Option.Real real) {
      return withDefault(key, sweep(real(real.min(), real.max())), real.byDefault(), help);
    }
    if (option instanceof Option.Whole whole) {
      return withDefault(key, sweep(whole(whole.min(), whole.max())), whole.byDefault(), help);
    }
    if (option instanceof Option.Choice choice) {
      Shape words = sweep(new WordShape(choice.choices(), Map.of()));
      return withDefault(key, words, choice.byDefault(), help);
    }
    return withDefault(key, TEXTS, ((Option.Text) option).byDefault(), help);
  }

  MapShape scenario() {
    return scenario;
  }

  /** A draft-07 JSON Schema. */
  Map<String, Object> schema() {
    Map<String, Object> shared = new TreeMap<>(Map.of("range", SweepShape.rangeSchema()));
    definitions.forEach(named -> shared.put(named.name(), named.shape().schema()));
    Map<String, Object> schema = new LinkedHashMap<>();
    schema.put("$schema", "http://json-schema.org/draft-07/schema#");
    schema.put("title", "Gausscast scenario");
    schema.putAll(scenario.schema());
    schema.put("definitions", shared);
    return schema;
  }
}
