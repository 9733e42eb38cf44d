package org.gausscast.cli;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Decimals;
import org.gausscast.text.Heap;
import org.gausscast.text.Pasteable;
import org.gausscast.text.Words;
import org.gausscast.topology.Components;
import org.gausscast.topology.Distances;
import org.gausscast.topology.GraphFormat;
import org.gausscast.topology.Topology;
import org.gausscast.topology.TopologySpec;
import org.gausscast.topology.file.Hints;
import org.gausscast.topology.file.ScenarioAge;
import org.gausscast.topology.file.Syntax;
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
          "gaussian:5, eisenstein-jacobi:3, circulant:100:1,18, gaussian:6+8i, torus:4x4x4, mesh:8x8, hypercube:6, or a graph file.")
  private String spec;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Option(
      names = "--export",
      paramLabel = "FILE",
      description =
          "The ending gives the format: .edges, .txt, .csv, .graphml, .dot or .anynet (BookSim).")
  private @Nullable Path export;

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "Read the file as edge-list, matrix, adjacency-list, dot and so on.")
  private @Nullable String readAs;

  @Option(
      names = "--header",
      paramLabel = "true|false|N",
      description = "Whether the first row of a table is a header, or how many lines are.")
  private @Nullable String header;

  @Option(
      names = "--columns",
      paramLabel = "A,B",
      description = "The columns with a link's ends, by number from 0 or by name.")
  private @Nullable String columns;

  private Hints hints() {
    List<String> ends =
        columns == null ? List.of() : Splitter.on(',').trimResults().splitToList(columns);
    if (columns != null && ends.size() != 2) {
      throw new BadInputException(
          "--columns: expected two, such as 1,2, but found " + Words.quote(columns));
    }
    return Hints.of(
        readAs == null ? null : Words.choose("--format", readAs, Syntax.ids()),
        header == null || header.matches("\\d{1,9}")
            ? header
            : Words.choose("--header", header, List.of("true", "false")),
        ends,
        ScenarioAge.NEW);
  }

  /** The readers name a scenario's keys; here they are flags. */
  private static String withFlags(String message) {
    return message
        .replaceAll("columns: \\[(\\d+), (\\d+)]", "--columns $1,$2")
        .replace(" and header: true", " --header true")
        .replaceAll("(?<=set |or |, )(format|header): ", "--$1 ");
  }

  private Topology read() {
    try {
      return TopologySpec.parse(spec, hints(), warning -> warn(withFlags(warning)));
    } catch (BadInputException e) {
      throw new BadInputException(withFlags(String.valueOf(e.getMessage())), e);
    }
  }

  @Override
  public Integer call() throws IOException {
    Topology topology = read();
    int components = Components.count(topology);
    // A collector keeps a third of the heap for young objects.
    long needed = components == 1 ? Distances.bytes(topology) * 3 / 2 : 0;
    if (needed > Runtime.getRuntime().maxMemory()) {
      throw new BadInputException(
          spec
              + ": finding its distances "
              + Heap.shortfall(needed, Runtime.getRuntime().maxMemory()));
    }
    if (export != null) {
      GraphFormat format = GraphFormat.forFile(export.toString());
      Optional<Path> read = topology.file().map(file -> Path.of(file.path()));
      if (read.isPresent() && Files.exists(export) && Files.isSameFile(export, read.get())) {
        throw new BadInputException(
            "--export: " + export + " is the file being read; choose another name");
      }
      save(export, out -> format.write(topology, out));
    }

    Optional<Distances> distances = components == 1 ? Distances.of(topology) : Optional.empty();
    if (components > 1) {
      warn(
          "%s is disconnected, in %s components, so it has no diameter"
              .formatted(topology.title(), components));
    } else if (distances.isEmpty()) {
      warn("the graph is too large for a search from every node, so its distances are left out");
    }
    Map<String, @Nullable Object> figures = new LinkedHashMap<>();
    figures.put("nodes", topology.nodes());
    figures.put("links", topology.links());
    figures.put("components", components);
    figures.put("diameter", distances.map(Distances::diameter).orElse(null));
    Optional<Double> mean = distances.map(found -> Math.rint(1e6 * found.mean()) / 1e6);
    figures.put("mean_distance", mean.map(Decimals::plain).map(BigDecimal::new).orElse(null));
    print((json ? Pasteable.json(figures) : topology.title()) + "\n");
    if (!json) {
      figures.forEach(
          (name, value) ->
              print("%-15s%s\n".formatted(name.replace('_', ' '), value == null ? "none" : value)));
    }
    return ExitCode.OK;
  }
}
