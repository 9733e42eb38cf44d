package org.gausscast.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gausscast.option.Option;
import org.gausscast.protocol.BuiltInProtocol;
import org.gausscast.protocol.ProtocolType;
import org.gausscast.scenario.Precision;
import org.gausscast.scenario.Scenario;
import org.gausscast.selection.RootFinder;
import org.gausscast.selection.Selector;
import org.gausscast.text.BadInputException;
import org.gausscast.topology.GaussianNetwork;
import org.gausscast.topology.Link;
import org.gausscast.topology.Topology;
import org.gausscast.traffic.UnicastPattern;

/**
 * A small scenario drawn from the whole grammar by a seed. {@code DrawnScenarioTest} fails if the
 * grammar has a key or a word that is never drawn, so each new one meets every cross-check.
 */
public final class DrawnScenario {
  private static final Gson JSON = new Gson();

  /** The keys whose numbers are times, and those whose numbers are for each step. */
  private static final Set<String> TIMES =
      Set.of(
          "delay",
          "occupancy",
          "credit_delay",
          "time",
          "min",
          "max",
          "mean",
          "hold_off",
          "give_up",
          "warm_up",
          "duration");

  private static final Set<String> RATES = Set.of("rate", "unicast");

  public final JsonObject keys;
  private final Path folder;

  private DrawnScenario(JsonObject keys, Path folder) {
    this.keys = keys;
    this.folder = folder;
  }

  /**
   * With one cell, on a network of about {@code nodes} nodes, from 6 to 40. Its graph file goes in
   * {@code folder}.
   */
  public static DrawnScenario of(long seed, int nodes, Path folder) {
    return new DrawnScenario(
        new Drawer(new SplittableRandom(seed), nodes, folder).scenario(), folder);
  }

  public Scenario load() {
    synchronized (folder) {
      return Scenario.load(Fixtures.write(folder, "drawn.yaml", keys.toString()));
    }
  }

  /** With a dotted key set to some JSON, in which keys and words need no quotes. */
  public DrawnScenario with(String key, Object json) {
    JsonObject copy = keys.deepCopy();
    JsonObject section = copy;
    List<String> parts = Splitter.on('.').splitToList(key);
    for (String part : parts.subList(0, parts.size() - 1)) {
      section.asMap().putIfAbsent(part, new JsonObject());
      section = section.getAsJsonObject(part);
    }
    section.add(Iterables.getLast(parts), JsonParser.parseString(json.toString()));
    return new DrawnScenario(copy, folder);
  }

  public DrawnScenario without(String... dottedKeys) {
    JsonObject copy = keys.deepCopy();
    for (String key : dottedKeys) {
      List<String> parts = Splitter.on('.').splitToList(key);
      if ((parts.size() == 1 ? copy : copy.get(parts.get(0))) instanceof JsonObject section) {
        section.remove(parts.get(Math.min(1, parts.size() - 1)));
      }
    }
    return new DrawnScenario(copy, folder);
  }

  /**
   * The same in a unit of time that is {@code factor} times shorter. One port's step cannot be
   * scaled.
   */
  public DrawnScenario scaled(double factor) {
    return new DrawnScenario(scaled("", keys, factor).getAsJsonObject(), folder);
  }

  private static JsonElement scaled(String key, JsonElement value, double factor) {
    if (value instanceof JsonObject map) {
      JsonObject copy = new JsonObject();
      map.asMap().forEach((inner, each) -> copy.add(inner, scaled(inner, each, factor)));
      return copy;
    }
    if (value instanceof JsonArray list) {
      return JSON.toJsonTree(
          list.asList().stream().map(each -> scaled(key, each, factor)).toList());
    }
    if (!value.getAsJsonPrimitive().isNumber()) {
      return value;
    }
    double number = value.getAsDouble();
    return key.equals("mu")
        ? new JsonPrimitive(number + Math.log(factor))
        : TIMES.contains(key)
            ? new JsonPrimitive(number * factor)
            : RATES.contains(key) ? new JsonPrimitive(number / factor) : value;
  }

  /**
   * What {@code command} gives once each key that it refuses is taken out. A refusal must name a
   * key that the scenario has.
   */
  public <T> Accepted<T> untilAccepted(Function<Scenario, T> command) {
    try {
      return new Accepted<>(this, command.apply(load()));
    } catch (BadInputException refusal) {
      Matcher key =
          Pattern.compile("^[^ ]*drawn.yaml:\\d+:\\d+: ([a-z_.]+): ").matcher(refusal.getMessage());
      assertThat(key.find()).as("%s\n%s", refusal.getMessage(), this).isTrue();
      DrawnScenario plainer = without(key.group(1));
      assertThat(plainer.keys).as(refusal.getMessage()).isNotEqualTo(keys);
      return plainer.untilAccepted(command);
    }
  }

  /** A scenario that a command accepted, and what it gave. */
  public record Accepted<T>(DrawnScenario scenario, T result) {}

  @Override
  public String toString() {
    return keys.toString();
  }

  /** It draws only what suits the rest, so that every scenario is valid. */
  private record Drawer(SplittableRandom random, int size, Path folder) {
    @SafeVarargs
    private <T> T any(T... choices) {
      return choices[random.nextInt(choices.length)];
    }

    private boolean sometimes(double chance) {
      return random.nextDouble() < chance;
    }

    JsonObject scenario() {
      Map<String, Object> keys = new LinkedHashMap<>();
      keys.put("network", network());
      Topology topology = Fixtures.yaml(folder, JSON.toJson(keys)).cells().get(0).topology();
      int source = random.nextInt(topology.nodes());
      keys.put("name", any("drawn", "a name: with <marks>"));
      keys.put("seed", random.nextInt(1000));
      keys.put("source", sometimes(0.2) ? "random" : topology.id(source));
      keys.put("faults", sometimes(0.2) ? fixed(topology, source) : placed(topology));
      keys.put(
          "detection",
          any(
              map("type", "known", "delay", 0),
              map("type", "known", "delay", 0),
              map("type", "known", "delay", 3),
              map("type", "reported", "delay", 2)));
      boolean hasTraffic = sometimes(0.4);
      keys.put("links", links(hasTraffic));
      keys.put("protocols", List.of(protocol(topology, "first"), protocol(topology, "second")));
      if (hasTraffic) {
        keys.put("traffic", traffic(topology));
      }
      keys.put("trials", hasTraffic ? 2 : any(70, 200));
      keys.put("record", any("all", "all", "failures", "none"));
      keys.put("event_limit", any("auto", 5_000_000));
      if (sometimes(0.15)) {
        String measure =
            any(
                Precision.keys().stream()
                    .filter(key -> hasTraffic || !key.contains("unicast"))
                    .toArray(String[]::new));
        keys.put("precision", map(measure.substring("precision.".length()), any("20%", 0.5)));
      }
      return JSON.toJsonTree(keys).getAsJsonObject();
    }

    private static Map<String, Object> map(Object... keysAndValues) {
      Map<String, Object> map = new LinkedHashMap<>();
      for (int i = 0; i < keysAndValues.length; i += 2) {
        map.put((String) keysAndValues[i], keysAndValues[i + 1]);
      }
      return map;
    }

    private Map<String, Object> network() {
      int side = (int) Math.sqrt(size);
      int k = Math.max(1, (int) Math.sqrt(size / 2.0) - random.nextInt(2));
      return switch (random.nextInt(11)) {
        case 0 -> map("topology", "gaussian", "k", k);
        case 1, 2 ->
            map("topology", "gaussian", "k", k, "tree", any("pinwheel", "dimension-order"));
        case 3 -> map("topology", "eisenstein-jacobi", "k", Math.max(1, k - 1));
        case 4 -> map("topology", "gaussian", "generator", side + "+" + any(2, 3) + "i");
        case 5 ->
            map(
                "topology",
                "circulant",
                "nodes",
                size,
                "offsets",
                any(List.of(1), List.of(1, 2), List.of(1, size / 2)));
        case 6, 7 ->
            map(
                "topology",
                any("torus", "mesh"),
                "width",
                any(side, side + 1),
                "height",
                Math.max(3, side));
        case 8 ->
            any(
                map(
                    "topology",
                    any("torus", "mesh"),
                    "sides",
                    List.of(2, 2, Math.max(2, size / 4))),
                map("topology", "hypercube", "dimensions", size < 16 ? 3 : 4));
        default -> file();
      };
    }

    /** A random tree, with a few more links or very many. */
    private Map<String, Object> file() {
      StringBuilder rows = new StringBuilder("id,from,to\n");
      int links = size - 1 + any(2, size, 4 * size);
      for (int row = 1; row <= links; row++) {
        int node = row < size ? row : 1 + random.nextInt(size - 1);
        rows.append(row)
            .append(",n")
            .append(node)
            .append(",n")
            .append(random.nextInt(node))
            .append('\n');
      }
      Fixtures.write(folder, "drawn.csv", rows.toString());
      return map(
          "topology",
          "file",
          "path",
          "drawn.csv",
          "format",
          "edge-list",
          "header",
          true,
          "columns",
          List.of("from", "to"));
    }

    private Object law(double scale) {
      return any(
          map("distribution", "uniform", "min", scale / 2, "max", 2 * scale),
          map("distribution", "exponential", "mean", scale),
          map("distribution", "lognormal", "mu", Math.log(scale), "sigma", any(0.5, 1.5)));
    }

    private Object time() {
      return sometimes(0.75) ? 0 : any(1.5, 4, law(2));
    }

    private Map<String, Object> fixed(Topology topology, int source) {
      long link = topology.link(random.nextLong(topology.links()));
      Map<String, Object> node =
          map(
              "node",
              topology.id((source + 1 + random.nextInt(topology.nodes() - 1)) % topology.nodes()),
              "time",
              time());
      Map<String, Object> ends =
          map("link", List.of(topology.id(Link.low(link)), topology.id(Link.high(link))));
      return map("fixed", any(List.of(node), List.of(ends), List.of(node, ends)), "time", time());
    }

    private Map<String, Object> placed(Topology topology) {
      Map<String, Object> faults = map("time", time());
      if (sometimes(0.25)) {
        faults.putAll(
            map(
                "mode",
                map("type", any("near-source", "close-pair", "critical", "block")),
                any("nodes", "links"),
                any(1, 2),
                "radius",
                any(1, 2)));
        return faults;
      }
      faults.put("mode", "random");
      double share = any(0.01, 0.05, 0.15, 0.4);
      faults.putAll(
          any(
              map(),
              map("nodes", random.nextInt(Math.min(6, topology.nodes() - 1))),
              map("nodes", "20%"),
              map("node_probability", share),
              map("node_probability", share)));
      faults.putAll(
          any(
              map(),
              map(),
              map("links", 1 + random.nextInt(4)),
              map("link_probability", any(0.002, share))));
      return faults;
    }

    private Map<String, Object> links(boolean hasTraffic) {
      Map<String, Object> links =
          map(
              "delay",
              sometimes(0.7) ? any(1, 1, 0.25, 3) : law(1),
              "loss",
              sometimes(0.8) ? 0 : any(0.001, 0.05),
              "ports",
              sometimes(0.8) ? "all" : "single",
              "occupancy",
              hasTraffic || sometimes(0.2) ? any(1, 1, 0.5, 4) : 0);
      if (sometimes(0.3)) {
        Object buffer = any(1, 1, 2, 4, "unlimited");
        links.putAll(
            map(
                "buffer",
                buffer,
                "channels",
                any("auto", "auto", 1, 2),
                "credit_delay",
                any(0, 0, 1.5)));
        links.putAll(
            buffer.equals("unlimited") ? map() : map("arbitration", any("fifo", "transit-first")));
      }
      return links;
    }

    private Map<String, Object> protocol(Topology topology, String name) {
      ProtocolType type = any(BuiltInProtocol.ALL.toArray(ProtocolType[]::new));
      if (type == BuiltInProtocol.INDEPENDENT_TREES && !(topology instanceof GaussianNetwork)) {
        return protocol(topology, name);
      }
      Map<String, Object> keys = map("type", type.name(), "name", name);
      Stream<String> selectors =
          Arrays.stream(Selector.values())
              .filter(each -> RootFinder.supports(topology, each))
              .map(Selector::id);
      Map<String, Object> options =
          map(
              "selector",
              any(Stream.concat(Stream.of("auto"), selectors).toArray(String[]::new)),
              "hold_off",
              any(0, 5),
              "give_up",
              any("never", 6),
              "max_roots",
              any(2, 8),
              "cover",
              topology instanceof GaussianNetwork
                  ? any("greedy", "closed-form", "closed-form")
                  : "greedy");
      type.options().stream()
          .map(Option::key)
          .filter(key -> options.containsKey(key) && sometimes(0.4))
          .forEach(key -> keys.put(key, options.get(key)));
      return keys;
    }

    private Map<String, Object> traffic(Topology topology) {
      Map<String, Object> traffic =
          any(
              map("load", any(0.05, 0.3)),
              map("rate", 0.004),
              map("sources", any(1, "all")),
              map());
      if (traffic.isEmpty() || sometimes(0.4)) {
        String pattern =
            any(
                Arrays.stream(UnicastPattern.values())
                    .filter(each -> each.misfit(topology).isEmpty())
                    .map(UnicastPattern::id)
                    .toArray(String[]::new));
        traffic.putAll(
            map("unicast", any(0.01, 0.04), "pattern", pattern, "ties", any("tree", "split")));
        traffic.putAll(pattern.equals("hotspot") ? map("hotspot_share", 0.3) : map());
      }
      traffic.putAll(map("warm_up", any("auto", 50), "duration", any("auto", 300)));
      return traffic;
    }
  }
}
