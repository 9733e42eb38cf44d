package org.gausscast.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.hash.Hashing;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.gausscast.kernel.Fault;
import org.gausscast.metrics.Measures;
import org.gausscast.report.analysis.Dimension;
import org.gausscast.report.analysis.Names;
import org.gausscast.report.page.Page;
import org.gausscast.report.table.TextTable;
import org.gausscast.results.Layout;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;
import org.gausscast.scenario.Scenario;
import org.gausscast.scenario.yaml.Values;
import org.gausscast.text.Decimals;
import org.gausscast.text.Pasteable;
import org.gausscast.text.Words;
import org.gausscast.topology.FileGraph;
import org.gausscast.topology.Lattice;
import org.gausscast.topology.Topology;
import org.gausscast.worst.WorstCase;

/** Worst placements as text, as JSON and as scenarios that replay them. */
@API(status = INTERNAL)
public final class WorstReport {
  /** Starts each scenario, and shows that a later search may write over it. */
  public static final String MARK = "# Written by gausscast worst: ";

  private final Scenario scenario;
  private final Layout layout;
  private final Path folder;

  /** The scenarios go in {@code folder}. */
  public WorstReport(Scenario scenario, Path folder) {
    this.scenario = scenario;
    this.folder = folder;
    layout = Layout.of(scenario);
  }

  /** Without its ending. A name that is not plain goes by its place in the list. */
  private Path stem(Cell cell, Contender protocol) {
    boolean plain = protocol.name().matches("[a-z][a-z\\d_-]{0,40}");
    return folder.resolve(
        "cell-%s-%s"
            .formatted(cell.index(), plain ? protocol.name() : cell.protocols().indexOf(protocol)));
  }

  public Path file(Cell cell, Contender protocol) {
    return Path.of(stem(cell, protocol) + ".yaml");
  }

  /** The copy of each graph file that the scenarios need beside them. */
  public Map<Path, byte[]> graphs() {
    Map<Path, byte[]> copies = new LinkedHashMap<>();
    scenario.graphFiles().forEach((path, bytes) -> copies.put(folder.resolve(copyOf(path)), bytes));
    return copies;
  }

  /** It keeps the ending, which can decide the format. */
  private String copyOf(String path) {
    return "graph-"
        + Hashing.murmur3_128()
            .hashBytes(requireNonNull(scenario.graphFiles().get(path)))
            .toString()
            .substring(0, 12)
        + "-"
        + path.replaceAll(".*[/\\\\]", "").replaceAll("[^\\w.-]", "_");
  }

  private static JsonElement name(Topology topology, int node) {
    return topology instanceof FileGraph
        ? new JsonPrimitive(topology.id(node))
        : new JsonPrimitive(node);
  }

  private static JsonElement name(Topology topology, Fault fault) {
    if (fault.isNode()) {
      return name(topology, fault.node());
    }
    JsonArray ends = new JsonArray();
    ends.add(name(topology, fault.node()));
    ends.add(name(topology, fault.other()));
    return ends;
  }

  private static List<Fault> faults(WorstCase worst) {
    return IntStream.range(0, worst.trial().faults().size())
        .mapToObj(worst.trial().faults()::get)
        .toList();
  }

  private static String verdict(WorstCase worst) {
    return (worst.exhaustive() ? "exact, the worst of all " : "only the worst found, of ")
        + Words.count(worst.evaluations(), "placement");
  }

  public String yaml(WorstCase worst) {
    Topology topology = worst.cell().topology();
    JsonObject keys = Values.toJson(worst.cell().keys()).getAsJsonObject();
    keys.remove("name");
    keys.addProperty("trials", "all");
    keys.addProperty("record", "all");
    keys.add("source", name(topology, worst.trial().source()));
    if (topology instanceof FileGraph graph) {
      keys.getAsJsonObject("network").addProperty("path", copyOf(graph.path()));
    }
    JsonArray fixed = new JsonArray();
    for (Fault fault : faults(worst)) {
      JsonObject one = new JsonObject();
      one.add(fault.isNode() ? "node" : "link", name(topology, fault));
      one.add("time", Page.numbers(fault.time()).get(0));
      fixed.add(one);
    }
    keys.add("faults", new JsonObject());
    keys.getAsJsonObject("faults").add("fixed", fixed);
    return MARK
        + "for "
        + worst.protocol().name()
        + ", "
        + verdict(worst)
        + ".\n"
        + Pasteable.yaml(keys, "");
  }

  public String command(WorstCase worst) {
    String plugins =
        scenario.extensions().jars().stream()
            .map(jar -> " --plugin " + Pasteable.word(jar.toString()))
            .collect(joining());
    String out = Pasteable.word(stem(worst.cell(), worst.protocol()).toString());
    return "./gausscast run %s --out %s%s && ./gausscast replay %s --cell 0 --trial 0%s"
        .formatted(
            Pasteable.word(file(worst.cell(), worst.protocol()).toString()),
            out,
            plugins,
            out,
            plugins);
  }

  public String text(List<WorstCase> all, int width) {
    StringBuilder text = new StringBuilder();
    for (WorstCase worst : all) {
      Topology topology = worst.cell().topology();
      IntFunction<String> name =
          node ->
              topology instanceof Lattice lattice
                  ? lattice.point(node).toString()
                  : topology.id(node);
      if (worst.protocol().equals(worst.cell().protocols().get(0))) {
        text.append(text.isEmpty() ? "" : "\n")
            .append(
                TextTable.wrap(
                    "Cell %s: %s"
                        .formatted(
                            worst.cell().index(),
                            Dimension.shared(
                                List.of(layout.columns(worst.cell().index())), Names.UNCHANGED)),
                    width));
      }
      Measures measures = worst.measures();
      String faults =
          faults(worst).stream()
              .map(
                  fault ->
                      name.apply(fault.node())
                          + (fault.isNode() ? "" : "-" + name.apply(fault.other())))
              .collect(joining(" "));
      text.append('\n')
          .append(
              TextTable.wrap(
                  "%s reaches %s of %s in %s steps: %s. Source %s; failed: %s"
                      .formatted(
                          worst.protocol().name(),
                          Decimals.grouped(measures.reach()),
                          Words.count(measures.healthy(), "healthy node"),
                          Decimals.plain(measures.steps()),
                          verdict(worst),
                          name.apply(worst.trial().source()),
                          faults.isEmpty() ? "nothing" : faults),
                  width))
          .append("  ")
          .append(command(worst))
          .append('\n');
    }
    return text.toString();
  }

  public String json(List<WorstCase> all) {
    return all.stream().map(this::json).collect(joining(",\n ", "[", "]\n"));
  }

  private String json(WorstCase worst) {
    Topology topology = worst.cell().topology();
    Map<Boolean, List<JsonElement>> failed =
        faults(worst).stream()
            .collect(
                Collectors.partitioningBy(
                    Fault::isNode, Collectors.mapping(fault -> name(topology, fault), toList())));
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("cell", worst.cell().index());
    json.put("protocol", worst.protocol().name());
    json.put("failed_nodes", failed.get(true));
    json.put("failed_links", failed.get(false));
    json.put("reach", worst.measures().reach());
    json.put("steps", Page.numbers(worst.measures().steps()).get(0));
    json.put("evaluations", worst.evaluations());
    json.put("exhaustive", worst.exhaustive());
    json.put("source", name(topology, worst.trial().source()));
    json.put("scenario", file(worst.cell(), worst.protocol()).toString());
    return Pasteable.json(json);
  }
}
