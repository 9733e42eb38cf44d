package org.gausscast.results;

import static com.google.common.base.Preconditions.checkState;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.gausscast.scenario.Extensions;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.AtomicFile;
import org.gausscast.text.BadInputException;
import org.gausscast.text.TextFiles;
import org.jspecify.annotations.Nullable;

/**
 * What {@code run.json} holds.
 *
 * @param fingerprint equal for two runs exactly when they must give the same bytes
 * @param graphs each graph file's copy inside the folder, by its path in the scenario
 * @param plugins the {@link JarDigest} of each plug-in, by its file name
 * @param shard null for a whole run
 * @param finished whether every chunk of the run, or of the shard, is saved
 * @param engines which engine ran each protocol; known once a whole run is finished
 * @param study the command and settings of a study; empty for a run
 */
record Manifest(
    int format,
    String version,
    String fingerprint,
    JsonObject scenario,
    Map<String, String> graphs,
    Map<String, String> plugins,
    @Nullable Shard shard,
    boolean finished,
    Map<String, String> engines,
    Map<String, String> study) {
  static final int FORMAT = 3;
  static final String FILE = "run.json";

  /** The only names that graph copies get, so that a manifest cannot point outside its folder. */
  static final Pattern GRAPH_COPY = Pattern.compile("graph-[0-9a-f]{16}\\.copy");

  static Manifest of(Scenario scenario, @Nullable Shard shard, Map<String, String> study) {
    Map<String, String> graphs = new LinkedHashMap<>();
    scenario.graphFiles().forEach((path, bytes) -> graphs.put(path, copyName(bytes)));
    Map<String, String> plugins = digests(scenario.extensions(), JarDigest::ofEntries);
    String version = Version.current();
    String identity =
        String.join(
            "\n", version, scenario.toJson(), graphs.toString(), plugins.values().toString());
    // It only tells runs apart, so a short run need not load a cryptographic hash.
    String fingerprint = Hashing.murmur3_128().hashString(identity, UTF_8).toString();
    JsonObject json = JsonParser.parseString(scenario.toJson()).getAsJsonObject();
    return new Manifest(
        FORMAT, version, fingerprint, json, graphs, plugins, shard, false, Map.of(), study);
  }

  static Map<String, String> digests(Extensions extensions, Function<Path, String> digest) {
    Map<String, String> plugins = new LinkedHashMap<>();
    for (Path jar : extensions.jars()) {
      plugins.merge(String.valueOf(jar.getFileName()), digest.apply(jar), (a, b) -> a + " " + b);
    }
    return plugins;
  }

  private static String copyName(byte[] graph) {
    return "graph-" + Hashing.sha256().hashBytes(graph).toString().substring(0, 16) + ".copy";
  }

  /** The command that wrote it. */
  String command() {
    return study.getOrDefault("command", "run");
  }

  boolean isSameRunAs(Manifest other) {
    return format == other.format
        && fingerprint.equals(other.fingerprint)
        && Objects.equals(shard, other.shard)
        && study.equals(other.study);
  }

  Manifest finishedBy(Map<String, String> used) {
    return new Manifest(
        format, version, fingerprint, scenario, graphs, plugins, shard, true, used, study);
  }

  /** For the run that merging this shard with its fellows gives. */
  Manifest whole() {
    return new Manifest(
        FORMAT, version, fingerprint, scenario, graphs, plugins, null, false, Map.of(), study);
  }

  void write(Path folder) throws IOException {
    JsonObject json = new JsonObject();
    json.addProperty("format", format);
    json.addProperty("version", version);
    json.addProperty("complete", finished && shard == null);
    if (shard != null) {
      JsonObject part = new JsonObject();
      part.addProperty("index", shard.index());
      part.addProperty("count", shard.count());
      part.addProperty("finished", finished);
      json.add("shard", part);
    }
    if (!engines.isEmpty()) {
      Set<String> used = Set.copyOf(engines.values());
      json.addProperty("engine", used.size() == 1 ? used.iterator().next() : "mixed");
      json.add("engines", object(engines));
    }
    if (!study.isEmpty()) {
      json.add("study", object(study));
    }
    json.addProperty("fingerprint", fingerprint);
    json.add("graphs", object(graphs));
    json.add("plugins", object(plugins));
    json.add("scenario", scenario);
    AtomicFile.writeText(
        folder.resolve(FILE),
        out -> {
          // By hand, so that a swept list stays on one line.
          JsonWriter writer = new JsonWriter(out);
          writer.setIndent("  ");
          write(json, writer);
          out.write('\n');
        });
  }

  private static void write(JsonElement json, JsonWriter out) throws IOException {
    if (json instanceof JsonObject object) {
      out.beginObject();
      for (Map.Entry<String, JsonElement> entry : object.entrySet()) {
        write(entry.getValue(), out.name(entry.getKey()));
      }
      out.endObject();
    } else if (json instanceof JsonArray array
        && array.asList().stream().anyMatch(JsonElement::isJsonObject)) {
      out.beginArray();
      for (JsonElement item : array) {
        write(item, out);
      }
      out.endArray();
    } else {
      out.jsonValue(json.toString());
    }
  }

  private static JsonObject object(Map<String, String> map) {
    JsonObject object = new JsonObject();
    map.forEach(object::addProperty);
    return object;
  }

  /**
   * Reads a folder's manifest.
   *
   * @throws BadInputException if the folder is not a result, or one of a newer format
   */
  static Manifest read(Path folder) {
    Path file = folder.resolve(FILE);
    if (!Files.isRegularFile(file)) {
      String cause =
          Files.isDirectory(folder)
              ? "it has no " + FILE
              : Files.exists(folder) ? "it is a file" : "no such folder";
      throw new BadInputException(folder + ": not a result folder: " + cause);
    }
    JsonObject json = parse(file);
    try {
      int format = json.get("format").getAsInt();
      if (format > FORMAT) {
        throw new BadInputException(
            "%s: format %s is newer than this Gausscast, which reads up to format %s; upgrade it"
                .formatted(file, format, FORMAT));
      }
      JsonObject part = json.getAsJsonObject("shard");
      Map<String, String> graphs = texts(json, "graphs");
      checkState(format >= 1 && graphs.values().stream().allMatch(GRAPH_COPY.asMatchPredicate()));
      return new Manifest(
          format,
          json.get("version").getAsString(),
          json.get("fingerprint").getAsString(),
          json.get("scenario").getAsJsonObject(),
          graphs,
          texts(json, "plugins"),
          part == null
              ? null
              : new Shard(part.get("index").getAsInt(), part.get("count").getAsInt()),
          (part == null ? json.get("complete") : part.get("finished")).getAsBoolean(),
          texts(json, "engines"),
          texts(json, "study"));
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException e) {
      throw notOurs(file, e);
    }
  }

  /** Whether a folder has a run.json from any version of Gausscast. */
  static boolean isIn(Path folder) {
    try {
      return parse(folder.resolve(FILE))
          .keySet()
          .containsAll(List.of("format", "version", "scenario"));
    } catch (BadInputException e) {
      return false;
    }
  }

  private static JsonObject parse(Path file) {
    try {
      return JsonParser.parseString(TextFiles.decode(TextFiles.read(file, 64), file.toString()))
          .getAsJsonObject();
    } catch (JsonParseException | IllegalStateException e) {
      throw notOurs(file, e);
    }
  }

  private static BadInputException notOurs(Path file, Exception cause) {
    return new BadInputException(
        file + ": not a result: the file is damaged, or Gausscast did not write it", cause);
  }

  private static Map<String, String> texts(JsonObject json, String key) {
    Map<String, String> texts = new LinkedHashMap<>();
    if (json.has(key)) {
      json.getAsJsonObject(key)
          .asMap()
          .forEach((name, value) -> texts.put(name, value.getAsString()));
    }
    return texts;
  }
}
