package org.gausscast.scenario;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.base.Splitter;
import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.gausscast.scenario.yaml.Origin;
import org.gausscast.scenario.yaml.Overrides;
import org.gausscast.scenario.yaml.Value;
import org.gausscast.scenario.yaml.Value.Mapping;
import org.gausscast.scenario.yaml.Values;
import org.gausscast.scenario.yaml.YamlReader;
import org.gausscast.text.BadInputException;
import org.gausscast.text.TextFiles;
import org.gausscast.text.Words;
import org.gausscast.topology.GraphFiles;
import org.gausscast.topology.file.ScenarioAge;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A checked sweep, ready to run. It is immutable. */
public final class Scenario {

  static final long MAX_TRIALS = 100_000_000_000L;
  static final int MAX_MEGABYTES = 1;

  private static final Logger LOG = LoggerFactory.getLogger(Scenario.class);

  /**
   * What the {@link Resolver} made of it.
   *
   * @param read the keys that it was resolved from: those written, perhaps changed by a study
   * @param again reads it again with other keys
   */
  record Parts(
      Mapping written,
      Mapping read,
      Mapping resolved,
      Precision precision,
      List<Cell> cells,
      List<String> sweptKeys,
      List<String> warnings,
      Map<String, byte[]> graphFiles,
      Extensions extensions,
      Function<UnaryOperator<Mapping>, Scenario> again) {}

  private final Parts parts;
  private final Recording recording;

  Scenario(Parts parts) {
    this.parts = parts;
    recording = Recording.valueOf(parts.resolved.get("record").text().toUpperCase(Locale.ROOT));
  }

  /** Starts a scenario in Java. It has the keys, defaults and checks of a file. */
  public static ScenarioBuilder builder() {
    return new ScenarioBuilder();
  }

  /**
   * Reads a YAML file.
   *
   * @throws BadInputException with all of the file's problems
   */
  public static Scenario load(Path file) {
    return load(file, List.of(), Extensions.standard());
  }

  /** Reads a YAML file and applies {@code overrides}, each {@code KEY=VALUE}. */
  public static Scenario load(Path file, List<String> overrides, Extensions extensions) {
    return load(file, overrides, extensions, keys -> keys);
  }

  /** The same, with the keys as they are written changed once more. */
  @API(status = INTERNAL)
  public static Scenario load(
      Path file, List<String> overrides, Extensions extensions, UnaryOperator<Mapping> change) {
    String text = TextFiles.decode(TextFiles.read(file, MAX_MEGABYTES), file.toString());
    Set<String> known = new Grammar(extensions).scenario().keys();
    Value raw =
        YamlReader.read(text, file.toString(), true, key -> Words.match(key, known).isPresent());
    String with = overrides.isEmpty() ? "" : ", with " + String.join(", ", overrides);
    LOG.info("Read the scenario {}{}", file, with);
    for (String override : raw instanceof Value.Mapping ? overrides : List.<String>of()) {
      raw = Overrides.apply(raw, override);
    }
    String stem = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    return new Resolver(file.toString(), extensions, path -> readGraph(file, path), ScenarioAge.NEW)
        .resolve(raw, Words.shorten(stem, 100), change);
  }

  static byte[] readGraph(Path beside, String path) {
    Path file = beside.resolveSibling(path);
    // A path typed on Windows.
    return TextFiles.read(
        Files.exists(file) ? file : beside.resolveSibling(path.replace('\\', '/')),
        GraphFiles.MAX_MEGABYTES);
  }

  /**
   * The scenario whose {@link #toJson} this is.
   *
   * @param origin names the JSON in messages
   * @param graphSource gives what {@link #graphFiles} held for a path
   */
  public static Scenario restore(
      String json, String origin, Function<String, byte[]> graphSource, Extensions extensions) {
    return restore(json, origin, graphSource, extensions, ScenarioAge.STORED);
  }

  /** The same for a result of any age. */
  @API(status = INTERNAL)
  public static Scenario restore(
      String json,
      String origin,
      Function<String, byte[]> graphSource,
      Extensions extensions,
      ScenarioAge age) {
    Value raw = Values.of(JsonParser.parseString(json), new Origin(origin, 0, 0));
    return new Resolver(origin, extensions, graphSource, age)
        .resolve(raw, "scenario", keys -> keys);
  }

  /** The dotted key that a word such as {@code k} or {@code trials} stands for. */
  @API(status = INTERNAL)
  public static Optional<String> dottedKey(String word) {
    return new Grammar(Extensions.standard()).scenario().dottedKey(word);
  }

  /** The scenario that its keys give once they are changed; this one if they already are. */
  @API(status = INTERNAL)
  public Scenario changed(UnaryOperator<Mapping> change) {
    return change.apply(parts.written).equals(parts.read) ? this : parts.again.apply(change);
  }

  /** Whether its author gave a dotted key. */
  @API(status = INTERNAL)
  public boolean writes(String key) {
    Stream<Value> found = Stream.of(parts.written);
    for (String part : Splitter.on('.').split(key)) {
      found =
          found
              .flatMap(each -> each.items().stream())
              .filter(each -> each instanceof Mapping keys && keys.has(part))
              .map(each -> ((Mapping) each).get(part));
    }
    return found.findAny().isPresent();
  }

  public String name() {
    return parts.resolved.get("name").text();
  }

  public Recording recording() {
    return recording;
  }

  /** When a cell stops before all its trials. */
  @API(status = INTERNAL)
  public Precision precision() {
    return parts.precision;
  }

  public List<Cell> cells() {
    return parts.cells;
  }

  /** The swept keys that have no standard column, such as {@code links.loss}. */
  public List<String> sweptKeys() {
    return parts.sweptKeys;
  }

  /** The trials of all cells; each is run once for every protocol. */
  public long trials() {
    return parts.cells.stream().mapToLong(Cell::trials).sum();
  }

  /** What a user should know, though it does not stop the run. */
  public List<String> warnings() {
    return parts.warnings;
  }

  /** The scenario with every default filled in and every range written out. */
  public String toJson() {
    return Values.toJson(parts.resolved).toString();
  }

  /** The bytes of each graph file, by its path as written. Do not change them. */
  public Map<String, byte[]> graphFiles() {
    return Collections.unmodifiableMap(parts.graphFiles);
  }

  public Extensions extensions() {
    return parts.extensions;
  }
}
