package org.gausscast.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.collect.Lists;
import com.google.common.hash.HashCode;
import com.google.common.hash.Hashing;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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
import org.gausscast.topology.SourceFile;
import org.gausscast.topology.Topology;

/** Scenarios that each replay one placement that a search has found. */
@API(status = INTERNAL)
public final class PlacementFiles {
  /** Starts each scenario, and shows that a later study may move it or write over it. */
  private static final String MARK = "# Written by gausscast ";

  private static final Pattern MARKED = Pattern.compile(MARK + "(.*?):(.*)", Pattern.UNIX_LINES);
  private static final Pattern SCENARIO = Pattern.compile("cell-(\\d{1,9})-([\\w-]+)\\.yaml");
  private static final Pattern GRAPH = Pattern.compile("graph-[0-9a-f]{12}-[\\w.-]*");

  /** A placement, and what makes it worth a file. */
  @API(status = INTERNAL)
  public record Found(Trial trial, String comment) {}

  /** A scenario in a finished folder, with the comment that it starts with. */
  @API(status = INTERNAL)
  public record Stored(int cell, Path file, String command, String comment) {}

  private final Scenario scenario;
  private final Path folder;
  private final String command;

  /** {@code command} is the study that finds them. */
  public PlacementFiles(Scenario scenario, Path folder, String command) {
    this.scenario = scenario;
    this.folder = folder;
    this.command = command;
  }

  /** Empty unless a study wrote the file. */
  private static Optional<Stored> read(Path file) {
    Matcher name = SCENARIO.matcher(String.valueOf(file.getFileName()));
    String text =
        name.matches() && Files.isRegularFile(file)
            ? new String(TextFiles.read(file, 64), UTF_8)
            : "";
    Matcher mark = MARKED.matcher(text);
    // A copy under another name is the user's.
    return mark.lookingAt()
            && (name.group(2).matches("\\d+")
                || mark.group(2).startsWith(" for " + name.group(2) + ","))
        ? Optional.of(
            new Stored(Integer.parseInt(name.group(1)), file, mark.group(1), mark.group(2).strip()))
        : Optional.empty();
  }

  /** Whether a file in a study's folder is one of these, or a graph that one needs. */
  static boolean isOne(Path file) {
    return GRAPH.matcher(String.valueOf(file.getFileName())).matches() || read(file).isPresent();
  }

  /** Those in a folder, in order of their cells. */
  public static List<Stored> in(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .flatMap(file -> read(file).stream())
          .sorted(Comparator.comparingInt(Stored::cell).thenComparing(Stored::file))
          .toList();
    }
  }

  /**
   * Refuses a folder in which they would replace a file that would not move aside, and that this
   * study did not write.
   *
   * @throws BadInputException naming it
   */
  void checkRoom() {
    boolean movesAside = EarlierResults.isOfStudy(folder);
    for (Cell cell : scenario.cells()) {
      for (Contender protocol : cell.protocols()) {
        Path file = file(cell, protocol);
        if (Files.exists(file)
            && read(file).filter(its -> movesAside || its.command.equals(command)).isEmpty()) {
          throw new BadInputException(
              "%s: is in the way, and '%s' did not write it; move it, or choose another folder with --out"
                  .formatted(file, command));
        }
      }
    }
  }

  /** If the row has a placement. */
  void write(StudyRow row) throws IOException {
    for (Found found : row.placement().stream().toList()) {
      for (SourceFile graph : row.cell().topology().file().stream().toList()) {
        AtomicFile.write(
            folder.resolve(copyOf(graph.path())),
            out -> out.write(scenario.graphFiles().get(graph.path())));
      }
      String comment = Words.shorten("for " + row.protocol().name() + ", " + found.comment, 1000);
      AtomicFile.writeText(
          file(row.cell(), row.protocol()),
          out ->
              out.write(MARK + command + ": " + comment + ".\n" + yaml(row.cell(), found.trial)));
    }
  }

  /** Such as "Source (0,0); failed: (1,1) (3,1)". */
  public static String describe(Topology topology, Trial trial) {
    IntFunction<String> name = topology::pointOrId;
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

  /** A name that is not plain goes by its place in the list. */
  public Path file(Cell cell, Contender protocol) {
    boolean plain = protocol.name().matches("[a-z][a-z\\d_-]{0,40}");
    return folder.resolve(
        "cell-%s-%s.yaml"
            .formatted(cell.index(), plain ? protocol.name() : cell.protocols().indexOf(protocol)));
  }

  /** It keeps the ending, which can decide the format. */
  private String copyOf(String path) {
    HashCode hash =
        Hashing.murmur3_128().hashBytes(requireNonNull(scenario.graphFiles().get(path)));
    String name = path.replaceAll(".*[/\\\\]", "").replaceAll("[^\\w.-]", "_");
    return "graph-" + hash.toString().substring(0, 12) + "-" + name;
  }

  public static JsonElement name(Topology topology, int node) {
    return topology.hasOwnIds() ? new JsonPrimitive(topology.id(node)) : new JsonPrimitive(node);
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

  private String yaml(Cell cell, Trial trial) {
    Topology topology = cell.topology();
    JsonObject keys = Values.toJson(cell.keys()).getAsJsonObject();
    keys.remove("name");
    keys.remove("precision");
    keys.addProperty("trials", "all");
    keys.addProperty("record", "all");
    place(keys, topology, trial.source(), trial.faults().toList());
    topology
        .file()
        .ifPresent(
            graph -> keys.getAsJsonObject("network").addProperty("path", copyOf(graph.path())));
    return Pasteable.yaml(keys, "");
  }

  /** What runs and replays a row's scenario. */
  public String replayCommand(StudyRow row) {
    return replayCommand(
        file(row.cell(), row.protocol()),
        Lists.transform(scenario.extensions().jars(), Path::toString));
  }

  public static String replayCommand(Path file, List<String> plugins) {
    String out = Pasteable.word(file.toString().replaceFirst("\\.yaml$", ""));
    String flags = Pasteable.flags("--plugin", plugins);
    return "./gausscast run %s --out %s%s && ./gausscast replay %s --cell 0 --trial 0%s"
        .formatted(Pasteable.word(file.toString()), out, flags, out, flags);
  }
}
