package org.gausscast.scenario;

import static org.gausscast.scenario.yaml.Field.optional;
import static org.gausscast.scenario.yaml.Field.required;
import static org.gausscast.scenario.yaml.Field.withDefault;
import static org.gausscast.scenario.yaml.NumberShape.real;
import static org.gausscast.scenario.yaml.NumberShape.whole;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.HashMap;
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
import org.gausscast.scenario.yaml.Value.Scalar;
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
  private static final double LONGEST_TIME = 1e6;
  private static final Shape NAME = new TextShape(200);

  private final Extensions extensions;
  private final List<NamedShape> definitions = new ArrayList<>();
  private final MapShape scenario;

  private final boolean hasTraffic;

  Grammar(Extensions extensions) {
    this(extensions, false);
  }

  /** Traffic changes the default occupancy. */
  Grammar(Extensions extensions, boolean hasTraffic) {
    this.extensions = extensions;
    this.hasTraffic = hasTraffic;
    Shape node = define("node", new NodeShape());
    scenario =
        MapShape.of(
            optional("name", NAME, "Names the result folder; by default the file's name."),
            withDefault(
                "seed",
                sweep(whole(Long.MIN_VALUE, Long.MAX_VALUE)),
                1,
                "Decides every random choice."),
            withDefault(
                "trials",
                whole(1, Scenario.MAX_TRIALS, "all"),
                1000,
                "Trials in each cell; 'all' runs every placement once."),
            optional(
                "precision",
                Precision.shape(),
                "Stops a cell once these intervals are tight enough; trials is then the most."),
            required(
                "network", sweep(define("network", network())), "The network, or a list of them."),
            optional(
                "source",
                node,
                "Where the payload starts: [x, y], a label, or 'random'. By default [0, 0]."),
            withDefault(
                "faults",
                sweep(define("faults", faults(node))),
                Map.of(),
                "What fails, where and when."),
            withDefault(
                "protocols",
                new ListShape(protocol(), 1, 64),
                List.of("baseline", "reroot"),
                "All see the same faults."),
            withDefault(
                "detection",
                sweep(define("detection", detection())),
                Map.of(),
                "How the source learns of a fault."),
            withDefault(
                "links", sweep(define("links", links())), Map.of(), "How every link behaves."),
            optional(
                "traffic",
                sweep(define("traffic", TrafficKeys.shape())),
                "Many broadcasts in each trial, in place of one."),
            withDefault(
                "record",
                WordShape.of("all", "failures", "none"),
                "all",
                "The rows kept in trials.csv."),
            withDefault(
                "event_limit",
                whole(1, Long.MAX_VALUE, "auto"),
                "auto",
                "The most messages and timers in one broadcast."));
  }

  private Shape define(String name, Shape shape) {
    NamedShape named = new NamedShape(name, shape);
    definitions.add(named);
    return named;
  }

  private static Shape sweep(Shape single) {
    return new SweepShape(single);
  }

  private static Shape network() {
    Shape size = sweep(whole(1, Topology.MAX_NODES));
    List<Field> grid =
        List.of(
            required("width", size, "Nodes in a row."),
            required("height", size, "Nodes in a column."));
    Map<String, List<Field>> kinds =
        ImmutableMap.of(
            "gaussian",
            List.of(required("k", sweep(whole(1, GaussianNetwork.MAX_K)), "The diameter.")),
            "eisenstein-jacobi",
            List.of(required("k", sweep(whole(1, EisensteinJacobiNetwork.MAX_K)), "The diameter.")),
            "circulant",
            List.of(
                required("nodes", size, "The size of the ring."),
                required(
                    "offsets",
                    new ListShape(whole(1, Topology.MAX_NODES), 1, 1000),
                    "Each node links to those this far each way.")),
            "torus",
            grid,
            "mesh",
            grid,
            "hypercube",
            List.of(
                required(
                    "dimensions",
                    sweep(whole(1, CubicLattice.MOST_DIMENSIONS)),
                    "It has 2 to this power nodes.")),
            "file",
            List.of(
                required(
                    "path", sweep(new TextShape(4096)), "A graph file, relative to this file."),
                optional(
                    "format",
                    new WordShape(Syntax.ids(), Map.of()),
                    "Its format, if that is in doubt."),
                optional(
                    "header",
                    new EitherShape(
                        Grammar::isWhole,
                        whole(0, 1_000_000),
                        new WordShape(
                            List.of("true", "false"), Map.of("yes", "true", "no", "false"))),
                    "Whether a table's first row is a header, or how many lines are."),
                optional(
                    "columns",
                    new ListShape(
                        new EitherShape(Grammar::isWhole, whole(0, 1_000_000), NAME), 2, 2),
                    "The columns with a link's ends, by number from 0 or by name.")));
    List<Field> box =
        List.of(
            required(
                "sides",
                new ListShape(whole(1, Topology.MAX_NODES), 1, CubicLattice.MOST_DIMENSIONS),
                "Nodes along each dimension."));
    Map<String, List<Field>> general =
        ImmutableMap.of(
            "gaussian",
            List.of(
                required(
                    "generator", sweep(new TextShape(50)), "A Gaussian integer, such as 6+8i.")),
            "torus",
            box,
            "mesh",
            box);
    return new NetworkShape(
        new EitherShape(
            has("generator").or(has("sides")),
            new TaggedShape("topology", general, "gaussian", Map.of(), true),
            new TaggedShape(
                "topology",
                kinds,
                "gaussian",
                Map.of("ej", "eisenstein-jacobi", "dense-gaussian", "gaussian"),
                true)));
  }

  private Shape faults(Shape node) {
    Shape time = define("time", sweep(define("moment", timeLaw(0))));
    Field when = withDefault("time", time, 0, "When each fault strikes.");
    Shape count = sweep(new ShareShape(whole(0, Topology.MAX_NODES)));
    Shape chance = sweep(real(0, 1));
    Shape mode =
        new TaggedShape(
            "type",
            kinds(extensions.modes(), List.of()),
            null,
            Map.of("critical-position", "critical"),
            false);
    List<Field> placed =
        List.of(
            withDefault("nodes", count, 0, "How many nodes fail, or what percentage."),
            withDefault("links", count, 0, "How many links fail, or what percentage."),
            optional("node_probability", chance, "In place of nodes: the chance that each fails."),
            optional("link_probability", chance, "In place of links: the chance that each fails."),
            withDefault("mode", sweep(define("mode", mode)), "random", "How faults are placed."),
            withDefault(
                "radius",
                sweep(whole(1, Topology.MAX_NODES)),
                2,
                "How near the source near-source faults are."),
            when);
    Field ownTime = optional("time", time, "When this one strikes; by default faults.time.");
    Shape chosen =
        new EitherShape(
            has("link"),
            new MapShape(
                List.of(required("link", new ListShape(node, 2, 2), "The two ends."), ownTime),
                Map.of("node", "one item fails a node or a link, not both")),
            MapShape.of(required("node", node, "The node that fails."), ownTime));
    Map<String, String> clashes = new HashMap<>();
    List.of("nodes", "links", "node_probability", "link_probability", "mode", "radius")
        .forEach(key -> clashes.put(key, "it cannot be combined with 'fixed'"));
    Shape fixed =
        new MapShape(
            List.of(
                required(
                    "fixed", new ListShape(chosen, 0, 10_000), "The same faults in every trial."),
                when),
            clashes);
    Predicate<Value> meansFixed =
        value ->
            value instanceof Mapping mapping
                && mapping.entries().stream()
                    .anyMatch(entry -> Words.nearMiss(entry.key(), List.of("fixed")).isPresent());
    return new EitherShape(meansFixed, fixed, new MapShape(placed, Map.of(), List.of("fixed")));
  }

  private static boolean isWhole(Value value) {
    return value instanceof Scalar text && text.text().matches("\\d+");
  }

  private static Predicate<Value> has(String key) {
    return value -> value instanceof Mapping mapping && mapping.find(key) != null;
  }

  private static Shape timeLaw(double least) {
    Shape positive = sweep(real(SHORTEST_DELAY, LONGEST_TIME));
    Map<String, List<Field>> laws =
        ImmutableMap.of(
            "uniform",
                List.of(
                    required("min", sweep(real(0, LONGEST_TIME)), "The least value."),
                    required("max", sweep(real(least, LONGEST_TIME)), "The greatest value.")),
            "exponential", List.of(required("mean", positive, "The mean.")),
            "lognormal",
                List.of(
                    required("mu", sweep(real(-10, 10)), "The mean of the logarithm."),
                    required(
                        "sigma",
                        sweep(real(SHORTEST_DELAY, 2.5)),
                        "The standard deviation of the logarithm.")));
    return new EitherShape(
        Mapping.class::isInstance,
        new TaggedShape("distribution", laws, null, Map.of(), false),
        real(least, LONGEST_TIME));
  }

  private Shape protocol() {
    Field name = optional("name", NAME, "Names it in the results; by default its type.");
    return new TaggedShape(
        "type",
        kinds(extensions.protocols(), List.of(name)),
        null,
        Map.of("re-rooted", "reroot", "re-rooting", "reroot", "flooding", "flood"),
        false);
  }

  private static Shape detection() {
    Shape delay = sweep(real(0, LONGEST_TIME));
    Map<String, List<Field>> kinds =
        ImmutableMap.of(
            "known",
                List.of(
                    withDefault("delay", delay, 0, "From a fault to the source's knowing of it.")),
            "reported",
                List.of(
                    withDefault(
                        "delay",
                        delay,
                        2,
                        "From a send into a fault to the sender's knowing of it.")));
    return new TaggedShape("type", kinds, "known", Map.of(), true);
  }

  private Shape links() {
    return MapShape.of(
        withDefault(
            "delay",
            sweep(define("delay", timeLaw(SHORTEST_DELAY))),
            1,
            "The steps that a hop takes."),
        withDefault("loss", sweep(real(0, 1)), 0, "The chance that a transmission is lost."),
        withDefault(
            "ports",
            sweep(WordShape.of("all", "single")),
            "all",
            "With 'single', a node sends one message a step."),
        withDefault(
            "occupancy",
            sweep(real(0, LONGEST_TIME)),
            hasTraffic ? 1 : 0,
            "The steps for which a message holds its link; 1 by default under traffic."));
  }

  private static Map<String, List<Field>> kinds(List<? extends Extension> all, List<Field> common) {
    Map<String, List<Field>> kinds = new LinkedHashMap<>();
    for (Extension extension : all) {
      kinds.put(
          extension.name(),
          Stream.concat(common.stream(), extension.options().stream().map(Grammar::field))
              .toList());
    }
    return kinds;
  }

  private static Field field(Option option) {
    String help = "An option of this type.";
    if (option instanceof Option.Real real && real.byDefault() == Double.POSITIVE_INFINITY) {
      return withDefault(real.key(), sweep(real(real.min(), real.max(), "never")), "never", help);
    }
    if (option instanceof Option.Real real) {
      return withDefault(real.key(), sweep(real(real.min(), real.max())), real.byDefault(), help);
    }
    if (option instanceof Option.Whole whole) {
      return withDefault(
          whole.key(), sweep(whole(whole.min(), whole.max())), whole.byDefault(), help);
    }
    if (option instanceof Option.Choice choice) {
      return withDefault(
          choice.key(), sweep(new WordShape(choice.choices(), Map.of())), choice.byDefault(), help);
    }
    return withDefault(
        option.key(), sweep(new TextShape(4096)), ((Option.Text) option).byDefault(), help);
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
