package org.gausscast.report.analysis;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gausscast.results.CellResult;
import org.gausscast.results.Results;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;

/**
 * Something that a sweep varies.
 *
 * @param key its column, or {@code network} for topology and k together
 * @param title what an axis calls it
 */
public record Dimension(String key, String title) {
  public static final String NETWORK = "network";

  /** A topology without its size. */
  public static final Dimension FAMILY = new Dimension("family", "Topology");

  private static final String RADIUS = "radius_used";
  private static final Map<String, String> TITLES =
      ImmutableMap.<String, String>builder()
          .put("k", "Diameter k")
          .put("nodes", "Nodes")
          .put("cell", "Cell")
          .put(Sources.RUN, "Run")
          .put("links.ports", "Ports")
          .put(NETWORK, "Network")
          .put("topology", "Topology")
          .put("mode", "Fault mode")
          .put("node_faults", "Failed nodes")
          .put("link_faults", "Failed links")
          .put("faults.nodes", "Nodes that fail")
          .put("faults.links", "Links that fail")
          .put("faults.node_probability", "Probability that a node fails")
          .put("faults.link_probability", "Probability that a link fails")
          .put("links.loss", "Loss probability")
          .put("links.delay", "Link delay")
          .put("links.occupancy", "Link occupancy")
          .put("links.buffer", "Slots in each channel")
          .put("links.channels", "Virtual channels")
          .put("links.credit_delay", "Credit delay")
          .put("links.arbitration", "Arbitration")
          .put("network.tree", "Tree")
          .put("faults.time", "Fault time")
          .put("detection.type", "Detection")
          .put("detection.delay", "Detection delay")
          .put("traffic.load", "Offered load")
          .put("traffic.rate", "Broadcasts a step from each node")
          .put("traffic.sources", "Sources")
          .put("traffic.unicast", "Packets a step from each node")
          .buildOrThrow();

  /** The columns on which the cells differ, slowest to change first. */
  public static List<Dimension> of(List<Map<String, String>> cells) {
    List<Dimension> dimensions = new ArrayList<>();
    List<String> keys =
        new ArrayList<>(List.of("topology", "k", "node_faults", "link_faults", "mode"));
    keys.addAll(Sets.difference(cells.get(0).keySet(), Set.copyOf(keys)));
    keys.removeAll(List.of("cell", "nodes"));
    for (String noun : List.of("node", "link")) {
      // A count that comes from a percentage or a probability says nothing more.
      Dimension chance = named("faults." + noun + "_probability");
      List<String> given = Lists.transform(cells, named("faults." + noun + "s")::valueIn);
      // Runs that give counts and runs that give percentages meet only in the count.
      if (keys.contains(Sources.RUN)
          && given.stream().anyMatch(value -> value.matches("[1-9]\\d*"))) {
        keys.remove("faults." + noun + "s");
      }
      if (keys.contains("faults." + noun + "s")
          || cells.stream().noneMatch(cell -> chance.valueIn(cell).isEmpty())) {
        keys.remove(noun + "_faults");
      }
    }
    Dimension network = named(NETWORK);
    // Topology and k are two dimensions only where every topology is tried with every k.
    if (named("topology").count(cells) * named("k").count(cells) != network.count(cells)) {
      dimensions.add(network);
      keys.removeAll(List.of("topology", "k"));
    }
    keys.stream()
        .map(Dimension::named)
        .filter(dimension -> dimension.count(cells) > 1)
        .forEach(dimensions::add);
    return dimensions;
  }

  public static List<Dimension> of(Results results) {
    return of(Lists.transform(results.cells(), CellResult::columns));
  }

  /** Those of a table: also the radius of {@code near-source}, if it grows within the sweep. */
  public static List<Dimension> ofTable(Results results) {
    List<Dimension> dimensions = new ArrayList<>(of(results));
    if (results.cells().stream()
            .map(Dimension::radius)
            .filter(radius -> !radius.isEmpty())
            .distinct()
            .count()
        > 1) {
      dimensions.add(new Dimension(RADIUS, "Radius used"));
    }
    return dimensions;
  }

  private static String radius(CellResult cell) {
    int radius = cell.protocols().values().iterator().next().radiusUsed();
    return radius == 0 ? "" : Integer.toString(radius);
  }

  public String valueIn(CellResult cell) {
    return key.equals(RADIUS) ? radius(cell) : valueIn(cell.columns());
  }

  public static Dimension named(String key) {
    String title = TITLES.get(key);
    if (title != null) {
      return new Dimension(key, title);
    }
    // Any other key's own words make a heading: "Reroot selector".
    String words = ownWords(key);
    return new Dimension(key, Ascii.toUpperCase(words.substring(0, 1)) + words.substring(1));
  }

  private static String ownWords(String key) {
    return key.replaceFirst("^(protocols|traffic|network)\\.", "").replaceAll("[._]", " ");
  }

  public String valueIn(Map<String, String> cell) {
    if (key.equals(FAMILY.key)) {
      return cell.getOrDefault("topology", "").replaceFirst("(?s):.*", "");
    }
    if (key.equals(NETWORK)) {
      String k = cell.getOrDefault("k", "");
      return cell.getOrDefault("topology", "") + (k.isEmpty() ? "" : ":" + k);
    }
    return cell.getOrDefault(key, "");
  }

  private long count(List<Map<String, String>> cells) {
    return cells.stream().map(this::valueIn).distinct().count();
  }

  /** What all the cells share, such as "gaussian, k = 5, 61 nodes, 2 failed nodes, mode random". */
  public static String shared(List<Map<String, String>> cells, Names names) {
    Map<String, String> first = cells.get(0);
    boolean nothingFails =
        cells.stream()
            .allMatch(
                cell -> "0".equals(cell.get("node_faults")) && "0".equals(cell.get("link_faults")));
    return first.keySet().stream()
        .map(Dimension::named)
        .filter(each -> !each.key.equals("cell") && each.count(cells) == 1)
        .filter(each -> !(each.key.endsWith("_faults") && each.valueIn(first).equals("0")))
        .filter(each -> !(each.key.equals("mode") && nothingFails))
        .map(
            each ->
                (each.key.equals("mode") ? "mode " : "")
                    + each.describe(each.valueIn(first), names))
        .filter(text -> !text.isEmpty())
        .collect(joining(", "));
  }

  /**
   * What a legend or a sentence calls it: its title if that is short, or else its key's last part.
   */
  public String words() {
    String last = key.substring(key.lastIndexOf('.') + 1).replace('_', ' ');
    if (key.matches("faults\\.(nodes|links)")) {
      return "failed " + last;
    }
    if (!TITLES.containsKey(key)) {
      return ownWords(key);
    }
    return key.equals("k") || title.matches(".* .* .*") ? last : Ascii.toLowerCase(title);
  }

  /** Such as "k = 25"; a lone word, such as a mode, stands for itself. */
  String describe(String value, Names names) {
    return value.isEmpty() || !names.of(key, value).equals(value)
        ? names.of(key, value)
        : switch (key) {
          case "topology", "family", NETWORK, "mode", "detection.type", Sources.RUN -> value;
          case "nodes" -> value + " nodes";
          case "node_faults", "link_faults" ->
              Words.count(Long.parseLong(value), "failed " + key.substring(0, 4));
          default -> (names.keepsKeys() ? key : words()) + " = " + Decimals.brief(value);
        };
  }
}
