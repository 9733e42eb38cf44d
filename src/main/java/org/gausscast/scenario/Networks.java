package org.gausscast.scenario;

import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import org.gausscast.shape.Numbers;
import org.gausscast.shape.Problems;
import org.gausscast.shape.Value;
import org.gausscast.shape.Value.Entry;
import org.gausscast.shape.Value.Items;
import org.gausscast.shape.Value.Mapping;
import org.gausscast.shape.Value.Scalar;
import org.gausscast.shape.Values;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Heap;
import org.gausscast.text.Words;
import org.gausscast.topology.Circulant;
import org.gausscast.topology.Components;
import org.gausscast.topology.EisensteinJacobiNetwork;
import org.gausscast.topology.FileGraph;
import org.gausscast.topology.GaussianNetwork;
import org.gausscast.topology.GraphFiles;
import org.gausscast.topology.Grid;
import org.gausscast.topology.Lattice;
import org.gausscast.topology.Pinwheel;
import org.gausscast.topology.Point;
import org.gausscast.topology.Topology;
import org.gausscast.topology.Tree;
import org.jspecify.annotations.Nullable;

/** Builds a scenario's networks, and finds the nodes that it names on them. */
final class Networks {
  private final Function<String, byte[]> graphSource;
  private final Problems problems;
  private final Consumer<String> warnings;
  private final Map<String, byte[]> graphFiles = new LinkedHashMap<>();

  Networks(Function<String, byte[]> graphSource, Problems problems, Consumer<String> warnings) {
    this.graphSource = graphSource;
    this.problems = problems;
    this.warnings = warnings;
  }

  /** The bytes of each graph file read, by its path as written. */
  Map<String, byte[]> graphFiles() {
    return graphFiles;
  }

  /** Null once the reason is among the problems. */
  @Nullable Topology build(Mapping network) {
    try {
      Topology topology = create(network);
      if (!(topology instanceof Pinwheel)
          && Tree.BYTES_PER_NODE * topology.nodes() > Runtime.getRuntime().maxMemory()) {
        throw new IllegalArgumentException(
            topology.name()
                + " "
                + Heap.shortfall(
                    Tree.BYTES_PER_NODE * topology.nodes(), Runtime.getRuntime().maxMemory()));
      }
      int components = Components.count(topology);
      if (components > 1) {
        warnings.accept(
            topology.name()
                + " is disconnected, in "
                + components
                + " components, so no broadcast can reach every node");
      }
      return topology;
    } catch (IllegalArgumentException | BadInputException e) {
      Entry last = network.entries().get(network.entries().size() - 1);
      problems.add(last.value().at(), "network." + last.key(), String.valueOf(e.getMessage()));
      return null;
    }
  }

  private Topology create(Mapping network) {
    return switch (network.get("topology").text()) {
      case "gaussian" -> new GaussianNetwork(network.get("k").integer());
      case "eisenstein-jacobi" -> new EisensteinJacobiNetwork(network.get("k").integer());
      case "circulant" ->
          Circulant.of(
              network.get("nodes").integer(),
              Lists.transform(((Items) network.get("offsets")).items(), Value::integer));
      case "torus" -> Grid.torus(network.get("width").integer(), network.get("height").integer());
      case "mesh" -> Grid.mesh(network.get("width").integer(), network.get("height").integer());
      default -> {
        String path = network.get("path").text();
        yield GraphFiles.parse(graphFiles.computeIfAbsent(path, graphSource), path, warnings);
      }
    };
  }

  /**
   * The node that a checked {@link NodeShape} names; empty once the reason is among the problems.
   */
  OptionalInt node(Topology topology, Value name, String key) {
    OptionalInt node = find(topology, name);
    if (node.isEmpty()) {
      String doubt = name instanceof Scalar ? Numbers.doubt(name.text(), true) : null;
      String forms =
          topology instanceof FileGraph
              ? "write one of the file's ids, such as " + Words.quote(topology.id(0))
              : "write a label from 0 to "
                  + (topology.nodes() - 1)
                  + (topology instanceof Lattice ? ", or a coordinate [x, y] on it" : "");
      problems.add(
          name.at(),
          key,
          doubt != null
              ? doubt
              : Words.quote(Values.describe(name))
                  + " is not a node of "
                  + topology.title()
                  + "; "
                  + forms);
    }
    return node;
  }

  private static OptionalInt find(Topology topology, Value name) {
    if (name instanceof Items pair) {
      return topology.nodeAt(
          new Point(
              Long.parseLong(pair.items().get(0).text()),
              Long.parseLong(pair.items().get(1).text())));
    }
    if (topology instanceof FileGraph) {
      return topology.nodeWithId(name.text());
    }
    BigDecimal label = Numbers.parse(name.text());
    if (label != null && Numbers.doubt(name.text(), true) == null) {
      return topology.nodeWithId(Numbers.canonical(label));
    }
    return name.text().length() > 100
        ? OptionalInt.empty()
        : Point.parse(name.text()).map(topology::nodeAt).orElse(OptionalInt.empty());
  }
}
