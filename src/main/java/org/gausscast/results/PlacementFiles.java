package org.gausscast.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.hash.Hashing;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.apiguardian.api.API;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.Fault;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;
import org.gausscast.scenario.Scenario;
import org.gausscast.scenario.yaml.Values;
import org.gausscast.text.AtomicFile;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Decimals;
import org.gausscast.text.Pasteable;
import org.gausscast.text.TextFiles;
import org.gausscast.text.Words;
import org.gausscast.topology.FileGraph;
import org.gausscast.topology.Lattice;
import org.gausscast.topology.Topology;

/** Scenarios that each replay one placement that a search has found. */
@API(status = INTERNAL)
public final class PlacementFiles {
  private final Scenario scenario;
  private final Path folder;
  private final String search;

  /** Starts each scenario, and shows that a later search may write over it. */
  private final String mark;

  /** {@code search} is the command that finds them. */
  public PlacementFiles(Scenario scenario, Path folder, String search) {
    this.scenario = scenario;
    this.folder = folder;
    this.search = search;
    mark = "# Written by gausscast " + search + ": ";
  }

  /**
   * Refuses a folder in which they would replace a file that the search did not write.
   *
   * @throws BadInputException naming it
   */
  public void checkRoom() {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new BadInputException("--out: " + folder + " is a file; give a folder");
    }
    for (Cell cell : scenario.cells()) {
      for (Contender protocol : cell.protocols()) {
        Path file = file(cell, protocol);
        if (Files.exists(file) && !new String(TextFiles.read(file, 64), UTF_8).startsWith(mark)) {
          throw new BadInputException(
              "%s: is in the way, and '%s' did not write it; move it, or choose another folder with --out"
                  .formatted(file, search));
        }
      }
    }
  }

  public void write(Cell cell, Contender protocol, Trial trial, String comment) throws IOException {
    Files.createDirectories(folder);
    if (cell.topology() instanceof FileGraph graph) {
      AtomicFile.write(
          folder.resolve(copyOf(graph.path())),
          out -> out.write(scenario.graphFiles().get(graph.path())));
    }
    AtomicFile.writeText(
        file(cell, protocol),
        out -> out.write(yaml(cell, trial, "for " + protocol.name() + ", " + comment)));
  }

  /** Such as "Source (0,0); failed: (1,1) (3,1)". */
  public static String describe(Topology topology, Trial trial) {
    IntFunction<String> name =
        node ->
            topology instanceof Lattice lattice
                ? lattice.point(node).toString()
                : topology.id(node);
    String faults =
        trial.faults().toList().stream()
            .map(
                fault ->
                    name.apply(fault.node())
                        + (fault.isNode() ? "" : "-" + name.apply(fault.other())))
            .collect(joining(" "));
    return "Source %s; failed: %s"
        .formatted(name.apply(trial.source()), faults.isEmpty() ? "nothing" : faults);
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

  public static JsonElement name(Topology topology, int node) {
    return topology instanceof FileGraph
        ? new JsonPrimitive(topology.id(node))
        : new JsonPrimitive(node);
  }

  public static JsonElement name(Topology topology, Fault fault) {
    if (fault.isNode()) {
      return name(topology, fault.node());
    }
    JsonArray ends = new JsonArray();
    ends.add(name(topology, fault.node()));
    ends.add(name(topology, fault.other()));
    return ends;
  }

  /** Gives a scenario's keys this source, and these faults as chosen ones. */
  public static void place(JsonObject keys, Topology topology, int source, List<Fault> faults) {
    JsonArray fixed = new JsonArray();
    for (Fault fault : faults) {
      JsonObject one = new JsonObject();
      one.add(fault.isNode() ? "node" : "link", name(topology, fault));
      one.addProperty("time", new BigDecimal(Decimals.plain(fault.time())));
      fixed.add(one);
    }
    keys.add("source", name(topology, source));
    JsonObject chosen = new JsonObject();
    chosen.add("fixed", fixed);
    keys.add("faults", chosen);
  }

  private String yaml(Cell cell, Trial trial, String comment) {
    Topology topology = cell.topology();
    JsonObject keys = Values.toJson(cell.keys()).getAsJsonObject();
    keys.remove("name");
    keys.remove("precision");
    keys.addProperty("trials", "all");
    keys.addProperty("record", "all");
    place(keys, topology, trial.source(), trial.faults().toList());
    if (topology instanceof FileGraph graph) {
      keys.getAsJsonObject("network").addProperty("path", copyOf(graph.path()));
    }
    return mark + Words.shorten(comment, 1000) + ".\n" + Pasteable.yaml(keys, "");
  }

  public String command(Cell cell, Contender protocol) {
    String plugins =
        scenario.extensions().jars().stream()
            .map(jar -> " --plugin " + Pasteable.word(jar.toString()))
            .collect(joining());
    String out = Pasteable.word(stem(cell, protocol).toString());
    return "./gausscast run %s --out %s%s && ./gausscast replay %s --cell 0 --trial 0%s"
        .formatted(Pasteable.word(file(cell, protocol).toString()), out, plugins, out, plugins);
  }
}
