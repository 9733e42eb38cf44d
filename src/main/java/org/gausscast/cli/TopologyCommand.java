package org.gausscast.cli;

import com.google.common.base.Strings;
import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Decimals;
import org.gausscast.topology.Components;
import org.gausscast.topology.Distances;
import org.gausscast.topology.FileGraph;
import org.gausscast.topology.GraphFormat;
import org.gausscast.topology.Topology;
import org.gausscast.topology.TopologySpec;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Give a network's size, diameter and mean distance, or export it.")
final class TopologyCommand extends Subcommand {
  @Parameters(
      paramLabel = "SPEC",
      description =
          "gaussian:5, eisenstein-jacobi:3, circulant:100:1,18, torus:8x8, mesh:8x8, or a graph file.")
  private String spec;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Option(
      names = "--export",
      paramLabel = "FILE",
      description =
          "The ending gives the format: .edges, .txt, .csv, .graphml, .dot or .anynet (BookSim).")
  private @Nullable Path export;

  @Override
  public Integer call() throws IOException {
    Topology topology = TopologySpec.parse(spec, this::warn);
    if (export != null) {
      GraphFormat format = GraphFormat.forFile(export.toString());
      if (topology instanceof FileGraph graph
          && Files.exists(export)
          && Files.isSameFile(export, Path.of(graph.path()))) {
        throw new BadInputException(
            "--export: " + export + " is the file being read; choose another name");
      }
      save(export, out -> format.write(topology, out));
    }
    int components = Components.count(topology);
    Optional<Distances> distances = components == 1 ? Distances.of(topology) : Optional.empty();
    if (components > 1) {
      warn(
          topology.title()
              + " is disconnected, in "
              + components
              + " components, so it has no diameter");
    } else if (distances.isEmpty()) {
      warn("the graph is too large for a search from every node, so its distances are left out");
    }
    Map<String, Optional<Object>> figures =
        ImmutableMap.of(
            "nodes", Optional.of(topology.nodes()),
            "links", Optional.of(topology.links()),
            "components", Optional.of(components),
            "diameter", distances.map(Distances::diameter),
            "mean_distance",
                distances.map(
                    found -> Decimals.plain(Double.parseDouble(Decimals.fixed(found.mean(), 6)))));
    StringJoiner text =
        json
            ? new StringJoiner(", ", "{", "}\n")
            : new StringJoiner("\n", topology.title() + "\n", "\n");
    figures.forEach(
        (name, value) ->
            text.add(
                json
                    ? '"' + name + "\": " + value.orElse("null")
                    : Strings.padEnd(name.replace('_', ' '), 15, ' ') + value.orElse("none")));
    print(text.toString());
    return ExitCode.OK;
  }
}
