package org.gausscast.results;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Extensions;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.BadInputException;
import org.gausscast.text.TextFiles;
import org.gausscast.text.Words;
import org.gausscast.topology.GraphFiles;
import org.gausscast.topology.SourceFile;
import org.gausscast.topology.Topology;
import org.gausscast.topology.file.ScenarioAge;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A finished result folder, open for reading. */
public final class ResultFolder {
  public static final String TRIALS = "trials.csv";
  public static final String SUMMARY = "summary.csv";
  public static final String REPORT = "report.html";
  public static final String TABLE = "summary.tex";

  private static final int MOST_NODES_IN_QUICK_FILE = 5000;

  private final Path path;
  private final Manifest manifest;
  private final Supplier<Results> results;

  /** Known from the start only to the run that is finishing. */
  private @Nullable Scenario scenario;

  /** {@link #TRIALS}, unless the run is still finishing. */
  final Path rows;

  ResultFolder(
      Path path,
      String rowsFile,
      Manifest manifest,
      Supplier<Results> results,
      @Nullable Scenario scenario) {
    this.scenario = scenario;
    rows = path.resolve(rowsFile);
    this.path = path;
    this.manifest = manifest;
    this.results = results;
  }

  /**
   * Opens a folder that a run or a merge has finished.
   *
   * @throws BadInputException if it is not a result, is incomplete or has a newer format
   */
  public static ResultFolder open(Path path) {
    Manifest manifest = Manifest.read(path);
    if (manifest.shard() != null) {
      throw new BadInputException(
          "%s: is incomplete: it holds only shard %s; join the shards with 'gausscast merge'"
              .formatted(path, manifest.shard()));
    }
    if (!manifest.finished()) {
      throw new BadInputException(
          "%s: the run is incomplete; repeat its 'gausscast %s' command to resume it"
              .formatted(path, manifest.command()));
    }
    return of(path, manifest);
  }

  /** Its summary is read when it is needed. */
  static ResultFolder of(Path path, Manifest manifest) {
    Supplier<Results> summary =
        Suppliers.memoize(
            () -> SummaryCsv.read(path.resolve(SUMMARY), !manifest.study().isEmpty()));
    return new ResultFolder(path, TRIALS, manifest, summary, null);
  }

  /**
   * {@code output/NAME}, with all that could lead elsewhere, or trouble a shell, taken out of the
   * name.
   */
  public static Path defaultFor(Scenario scenario, String suffix) {
    String safe =
        scenario.name().replaceAll("[^\\p{L}\\p{N}._-]+", "_").replaceAll("^[._-]+|\\.+$", "");
    safe =
        safe.isEmpty()
            ? "scenario"
            : safe.substring(
                0, safe.offsetByCodePoints(0, Math.min(60, safe.codePointCount(0, safe.length()))));
    try {
      return Path.of("output", safe + suffix);
    } catch (InvalidPathException e) {
      // The locale's file names cannot hold these letters.
      return Path.of("output", safe.replaceAll("[^\\w.-]", "_") + suffix);
    }
  }

  /** Whether writing to {@code file} would destroy part of a result. */
  public static boolean isResultFile(Path file) {
    return List.of(TRIALS, SUMMARY, REPORT, TABLE).contains(String.valueOf(file.getFileName()))
        && Files.exists(file.resolveSibling(Manifest.FILE));
  }

  /** Where a replay goes by default. It moves aside with the results that it shows. */
  public Path replayFile(long cell, long trial) {
    return path.resolve("replay-" + cell + "-" + trial + ".html");
  }

  public Path path() {
    return path;
  }

  public String name() {
    return manifest.scenario().get("name") instanceof JsonPrimitive name
        ? name.getAsString()
        : "scenario";
  }

  /** The version of Gausscast that made these results. */
  public String version() {
    return manifest.version();
  }

  /** The resolved scenario, as JSON. */
  public String scenarioJson() {
    return manifest.scenario().toString();
  }

  /** Each protocol's type, by its name. */
  @API(status = INTERNAL)
  public Map<String, String> protocolTypes() {
    Map<String, String> types =
        new LinkedHashMap<>(Maps.toMap(results().protocols(), name -> name));
    for (JsonElement each :
        manifest.scenario().get("protocols") instanceof JsonArray list ? list : new JsonArray()) {
      if (each instanceof JsonObject keys
          && keys.get("name") instanceof JsonPrimitive name
          && keys.get("type") instanceof JsonPrimitive type) {
        types.replace(name.getAsString(), type.getAsString());
      }
    }
    return types;
  }

  /** The file names of the plug-in jars that the run used. */
  public List<String> plugins() {
    return List.copyOf(manifest.plugins().keySet());
  }

  public Results results() {
    return results.get();
  }

  /** The traffic key of which a study of capacity gives the most; otherwise nothing. */
  @API(status = INTERNAL)
  public String variedKey() {
    return manifest.study().getOrDefault("vary", "");
  }

  /** For each graph file's path, a text that differs where its contents do. */
  @API(status = INTERNAL)
  public Map<String, String> graphDigests() {
    return manifest.graphs();
  }

  /** The command that wrote it. */
  @API(status = INTERNAL)
  public String command() {
    return manifest.command();
  }

  /** Whether a study wrote it, so that it has no trials. */
  @API(status = INTERNAL)
  public boolean isStudy() {
    return !manifest.study().isEmpty();
  }

  /**
   * Refuses the folder of a study.
   *
   * @param purpose what needs a run's trials, for the message
   */
  @API(status = INTERNAL)
  public void checkIsRun(String purpose) {
    if (isStudy()) {
      throw new BadInputException(
          "%s: %s needs the trials of a run, but '%s' wrote this folder; use plot or table on it"
              .formatted(path, purpose, manifest.command()));
    }
  }

  /** The scenario again, from this folder alone. It warns of whatever could change a trial. */
  public Scenario scenario(Extensions extensions, Consumer<String> warnings) {
    checkIsRun("this");
    if (!manifest.plugins().isEmpty() && extensions.jars().isEmpty()) {
      throw new BadInputException(
          path + ": the run used plug-ins; add --plugin " + String.join(" --plugin ", plugins()));
    }
    Function<Path, String> digest =
        isFromFirstRelease() ? JarDigest::ofBytes : JarDigest::ofEntries;
    Set<String> given = Set.copyOf(Manifest.digests(extensions, digest).values());
    if (!given.equals(Set.copyOf(manifest.plugins().values()))) {
      warnings.accept("the plug-ins differ from those of the run, so the trial may differ too");
    }
    if (!manifest.version().equals(Version.current())) {
      warnings.accept(
          "the run was made by Gausscast "
              + manifest.version()
              + "; a result corrected since then will differ");
    }
    Scenario restored =
        Scenario.restore(
            manifest.version().equals("0.2.0")
                ? withColdBatches(manifest.scenario().deepCopy())
                : scenarioJson(),
            path.resolve(Manifest.FILE).toString(),
            graph -> readGraph(path, manifest, graph),
            extensions,
            manifest.version().matches("0\\.[12]\\.0")
                ? ScenarioAge.STORED_BEFORE_FORMAT_3
                : manifest.version().equals("0.3.0")
                    ? ScenarioAge.STORED_BY_RELEASE_3
                    : ScenarioAge.STORED);
    if (isFromFirstRelease()) {
      warnOfMisreadGraphs(restored, warnings);
    }
    return restored;
  }

  /** Its scenario, unless that would need plug-ins, or take long to read. */
  @API(status = INTERNAL)
  public synchronized Optional<Scenario> quickScenario() {
    if (isStudy()
        || !plugins().isEmpty()
        || results().cells().stream()
            .map(CellResult::facts)
            .anyMatch(cell -> cell.isGraphFile() && cell.nodes() > MOST_NODES_IN_QUICK_FILE)) {
      return Optional.empty();
    }
    try {
      scenario = scenario != null ? scenario : scenario(Extensions.standard(), warning -> {});
    } catch (BadInputException e) {
      LoggerFactory.getLogger(ResultFolder.class)
          .info("No trial can be run again: {}", e.getMessage());
    }
    return Optional.ofNullable(scenario);
  }

  /** That release started every batch at time 0 unless told otherwise, even amid unicast. */
  private static String withColdBatches(JsonObject scenario) {
    JsonElement traffic = scenario.get("traffic");
    for (JsonElement each :
        traffic instanceof JsonArray list ? list.asList() : Collections.singletonList(traffic)) {
      if (each instanceof JsonObject keys && keys.has("sources")) {
        keys.add(
            "warm_up",
            JsonParser.parseString(keys.get("warm_up").toString().replace("\"auto\"", "0")));
      }
    }
    return scenario.toString();
  }

  private boolean isFromFirstRelease() {
    return manifest.version().equals("0.1.0");
  }

  /** That release misread some kinds of file, and kept only the number of nodes that it found. */
  private void warnOfMisreadGraphs(Scenario scenario, Consumer<String> warnings) {
    Set<Topology> seen = new HashSet<>();
    for (Cell cell : scenario.cells()) {
      Topology graph = cell.topology();
      SourceFile file = graph.file().orElse(null);
      if (file != null && seen.add(graph)) {
        int nodesThen = results().cells().get(cell.index()).facts().nodes();
        String now =
            Words.count(graph.nodes(), "node") + " and " + Words.count(graph.links(), "link");
        if (nodesThen != graph.nodes()) {
          throw new BadInputException(
              "%s: its results are for another graph: Gausscast 0.1.0 misread %s as %s nodes,"
                      .formatted(path, file.path(), nodesThen)
                  + " where it has "
                  + now
                  + "; run the scenario again");
        }
        if (file.wasMisreadable()) {
          warnings.accept(
              "Gausscast 0.1.0 misread some files like "
                  + file.path()
                  + ", so the results may be for another graph than this one, of "
                  + now
                  + "; run the scenario again");
        }
      }
    }
  }

  static BadInputException damaged(Path file, long line, Exception cause) {
    String reason = Words.shorten(String.valueOf(cause.getMessage()), 80);
    return new BadInputException(
        file + ":" + line + ": damaged (" + reason + "); run the scenario again", cause);
  }

  static byte[] readGraph(Path folder, Manifest manifest, String pathInScenario) {
    String copy = manifest.graphs().get(pathInScenario);
    if (copy == null) {
      throw new BadInputException(folder + ": holds no copy of " + pathInScenario);
    }
    return TextFiles.read(folder.resolve(copy), GraphFiles.MAX_MEGABYTES);
  }

  /** The scenario's {@code record}: all, failures or none. */
  @API(status = INTERNAL)
  public String recording() {
    return manifest.scenario().get("record") instanceof JsonPrimitive word
        ? word.getAsString()
        : "all";
  }
}
