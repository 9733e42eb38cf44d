package org.gausscast.results;

import static java.util.Objects.requireNonNull;

import com.google.common.io.Closer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Words;
import org.slf4j.LoggerFactory;

/** Joins shards into the result that one plain run would have given. */
public final class Shards {
  private record Part(Path folder, Manifest manifest, Shard shard) {}

  private Shards() {}

  /**
   * Checks every shard before it touches {@code out}, and leaves the shards as they are.
   *
   * @throws BadInputException naming each shard that is missing, repeated, foreign or damaged
   */
  public static Results merge(
      List<Path> folders,
      Path out,
      boolean overwrite,
      Consumer<String> notices,
      FolderWriter.Finisher finisher)
      throws IOException {
    List<Part> parts = inOrder(folders.stream().map(Shards::read).toList());
    for (Part part : parts) {
      if (Files.exists(out) && Files.isSameFile(out, part.folder)) {
        throw new BadInputException(out + ": --out is one of the shards; choose another folder");
      }
      checkSound(part);
    }
    Part first = parts.get(0);
    LoggerFactory.getLogger(Shards.class)
        .info(
            "Merging {} of format {}",
            Words.count(parts.size(), "sound shard"),
            first.manifest.format());
    try (Closer closer = Closer.create()) {
      List<Journal.Reader> readers = new ArrayList<>();
      for (Part part : parts) {
        readers.add(
            closer.register(requireNonNull(Journal.Reader.open(part.folder, part.manifest))));
      }
      Layout layout = readers.get(0).layout();
      Function<String, byte[]> graphs =
          path -> ResultFolder.readGraph(first.folder, first.manifest, path);
      FolderWriter writer =
          closer.register(
              new FolderWriter(
                  out, first.manifest.whole(), layout, null, graphs, overwrite, notices));
      // What a stopped run left may be sliced otherwise, and the shards hold it all.
      writer.restart();
      for (long index = 0; index < layout.chunks(); index = writer.savedChunks()) {
        writer.append(requireNonNull(readers.get((int) (index % parts.size())).next()));
      }
      Results results = writer.finish(finisher).orElseThrow();
      ResultWarnings.of(results, ResultFolder.open(out).quickScenario())
          .forEach(warning -> notices.accept("warning: " + warning));
      return results;
    }
  }

  private static Part read(Path folder) {
    Manifest manifest = Manifest.read(folder);
    Shard shard = manifest.shard();
    if (shard == null) {
      throw new BadInputException(
          folder
              + ": is a whole "
              + (manifest.study().isEmpty() ? "run" : "study")
              + ", not a shard");
    }
    return new Part(folder, manifest, shard);
  }

  private static List<Part> inOrder(List<Part> given) {
    // The odd one out is the foreign one, wherever it stands on the command line.
    Part model =
        Collections.max(
            given,
            Comparator.comparingLong(
                part -> given.stream().filter(other -> match(part, other)).count()));
    Map<Integer, Part> byIndex = new TreeMap<>();
    List<String> problems = new ArrayList<>();
    for (Part part : given) {
      Part earlier = match(part, model) ? byIndex.putIfAbsent(part.shard.index(), part) : null;
      if (!match(part, model)) {
        problems.add(
            "%s: a foreign shard (%s): its %s differs from that of %s"
                .formatted(part.folder, part.shard, difference(part, model), model.folder));
      } else if (earlier != null) {
        problems.add(
            "%s: shard %s is repeated; %s holds it too"
                .formatted(part.folder, part.shard, earlier.folder));
      } else if (!part.manifest.finished()) {
        problems.add(
            "%s: shard %s is incomplete; repeat its command to resume it"
                .formatted(part.folder, part.shard));
      }
    }
    int count = model.shard.count();
    List<String> missing =
        IntStream.rangeClosed(1, count)
            .filter(i -> !byIndex.containsKey(i))
            .mapToObj(i -> i + "/" + count)
            .toList();
    if (!missing.isEmpty()) {
      problems.add(
          "missing shard"
              + (missing.size() == 1 ? " " : "s ")
              + Words.shorten(String.join(", ", missing), 400));
    }
    if (!problems.isEmpty()) {
      throw new BadInputException(String.join("\n", problems));
    }
    return List.copyOf(byIndex.values());
  }

  private static boolean match(Part a, Part b) {
    return a.manifest.fingerprint().equals(b.manifest.fingerprint())
        && a.shard.count() == b.shard.count();
  }

  private static String difference(Part a, Part b) {
    if (!a.manifest.scenario().equals(b.manifest.scenario())) {
      return "scenario";
    }
    return a.shard.count() != b.shard.count()
        ? "number of shards"
        : "version, graph file or plug-in";
  }

  private static void checkSound(Part part) throws IOException {
    try (Journal.Reader reader = Journal.Reader.open(part.folder, part.manifest)) {
      boolean sound = reader != null;
      while (reader != null && sound && !reader.isAtEndOfRun()) {
        sound = reader.next() != null;
      }
      if (!sound) {
        throw new BadInputException(
            part.folder + ": shard " + part.shard + " is damaged; repeat its command to mend it");
      }
    }
  }
}
