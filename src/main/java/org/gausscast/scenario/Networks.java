package org.gausscast.scenario;

import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gausscast.scenario.yaml.Numbers;
import org.gausscast.scenario.yaml.Origin;
import org.gausscast.scenario.yaml.Problems;
import org.gausscast.scenario.yaml.Value;
import org.gausscast.scenario.yaml.Value.Entry;
import org.gausscast.scenario.yaml.Value.Items;
import org.gausscast.scenario.yaml.Value.Mapping;
import org.gausscast.scenario.yaml.Value.Scalar;
import org.gausscast.scenario.yaml.Values;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Heap;
import org.gausscast.text.Words;
import org.gausscast.topology.Components;
import org.gausscast.topology.DimensionOrderNetwork;
import org.gausscast.topology.GraphFiles;
import org.gausscast.topology.NetworkKind;
import org.gausscast.topology.Point;
import org.gausscast.topology.Topology;
import org.gausscast.topology.Tree;
import org.gausscast.topology.file.Hints;
import org.gausscast.topology.file.ScenarioAge;
import org.jspecify.annotations.Nullable;

/**
 * Builds a scenario's networks, and finds the nodes that it names on them.
 *
 * @param wrapped gathers the places of the coordinates that have been warned of
 */
record Networks(
    Function<String, byte[]> graphSource,
    ScenarioAge age,
    Problems problems,
    Consumer<String> warnings,
    Set<Origin> wrapped) {

  /** Null once the reason is among the problems. */
  @Nullable Topology build(Mapping network) {
    try {
      Topology topology = create(network);
      long tree = topology.pinwheel().isPresent() ? 0 : Tree.BYTES_PER_NODE * topology.nodes();
      long heap = Runtime.getRuntime().maxMemory();
      if (tree > heap) {
        throw new IllegalArgumentException(topology.name() + " " + Heap.shortfall(tree, heap));
      }
      int components = Components.count(topology);
      if (components > 1) {
        warnings.accept(
            "%s is disconnected, in %s components, so no broadcast can reach every node"
                .formatted(topology.name(), components));
      }
      return topology;
    } catch (IllegalArgumentException | BadInputException e) {
      Entry last = network.entries().get(network.has("path") ? 1 : network.entries().size() - 1);
      problems.add(last.value().at(), "network." + last.key(), String.valueOf(e.getMessage()));
      return null;
    }
  }

  private Topology create(Mapping network) {
    if (network.find("path") instanceof Scalar path) {
      return GraphFiles.parse(
          graphSource.apply(path.text()), path.text(), hints(network), warnings);
    }
    if (network.find("generator") instanceof Scalar generator
        && generator.text().matches("-?\\d+")) {
      return NetworkKind.GAUSSIAN.build(List.of(generator.text() + "+0i"));
    }
    NetworkKind kind = NetworkKind.named(network.get("topology").text()).orElseThrow();
    if (network.find("tree") instanceof Scalar tree && tree.text().equals("dimension-order")) {
      return new DimensionOrderNetwork(network.get("k").integer());
    }
    Stream<Value> sizes =
        network.entries().stream()
            .skip(1)
            .filter(size -> !size.key().equals("tree"))
            .flatMap(size -> size.value().items().stream());
    return kind.build(sizes.map(Value::text).toList());
  }

  private Hints hints(Mapping network) {
    List<Value> columns = network.has("columns") ? network.get("columns").items() : List.of();
    return Hints.of(
        network.find("format") instanceof Scalar format ? format.text() : null,
        network.find("header") instanceof Scalar header ? header.text() : null,
        Lists.transform(columns, Value::text),
        age);
  }

  /**
   * The node that a checked {@link NodeShape} names; empty once the reason is among the problems.
   */
  OptionalInt node(Topology topology, Value name, String key) {
    Optional<Point> point =
        topology.hasOwnIds() && name instanceof Scalar ? Optional.empty() : point(name);
    OptionalInt node =
        name instanceof Items list && point.isEmpty()
            ? topology.nodeWithCoordinates(coordinates(list))
            : point.isPresent() ? topology.nodeAt(point.get()) : withId(topology, name.text());
    if (node.isEmpty()) {
      problems.add(name.at(), key, whyNoNode(topology, name));
    } else if (point.isPresent() && topology.plane().isPresent()) {
      Point found = topology.plane().get().point(node.getAsInt());
      if (!found.equals(point.get()) && (wrapped.add(name.at()) || name.at().line() == 0)) {
        warnings.accept(
            "%s: %s: %s lies outside %s, and wraps round to %s"
                .formatted(name.at(), key, Values.describe(name), topology.title(), found));
      }
    }
    return node;
  }

  private static String whyNoNode(Topology topology, Value name) {
    String doubt = Numbers.doubt(name.typed(), true);
    String forms = "write a label from 0 to " + (topology.nodes() - 1);
    if (topology.hasOwnIds()) {
      forms = "write one of the file's ids, such as " + Words.quote(topology.id(0));
    } else if (topology.plane().isPresent()) {
      forms += ", or a coordinate [x, y] on it";
    } else if (topology.dimensions() > 0) {
      forms += ", or a number for each dimension";
    }
    String typed = Words.quote(Values.describe(name));
    return doubt != null ? doubt : typed + " is not a node of " + topology.title() + "; " + forms;
  }

  private static Optional<Point> point(Value name) {
    if (name instanceof Items pair) {
      List<Long> at = coordinates(pair);
      return at.size() > 2 ? Optional.empty() : Optional.of(new Point(at.get(0), at.get(1)));
    }
    return name.text().length() > 100 ? Optional.empty() : Point.parse(name.text());
  }

  private static List<Long> coordinates(Items list) {
    return Lists.transform(list.items(), each -> Long.valueOf(each.text()));
  }

  private static OptionalInt withId(Topology topology, String name) {
    if (topology.hasOwnIds()) {
      return topology.nodeWithId(name);
    }
    BigDecimal label = Numbers.parse(name);
    return label != null && Numbers.doubt(name, true) == null
        ? topology.nodeWithId(Numbers.canonical(label))
        : OptionalInt.empty();
  }
}
