package org.gausscast.results;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gausscast.text.BadInputException;

/**
 * Clears a folder for a different run. The files first gather in a holding folder, run.json ahead
 * of the rest, so that after a kill nothing looks finished and the next run completes the move.
 */
final class EarlierResults {
  private static final String HOLDING = ".gausscast-moving";

  /** Where a finished run waits until a larger one has taken its trials. */
  static final String EXTENDED = ".gausscast-extended";

  private static final List<String> FILES =
      List.of(
          Manifest.FILE,
          ResultFolder.TRIALS,
          ResultFolder.SUMMARY,
          ResultFolder.REPORT,
          ResultFolder.TABLE,
          StoredTotals.FILE,
          Journal.LOG,
          Journal.ROWS);

  private static final Pattern GRAPH_OR_REPLAY =
      Pattern.compile(Manifest.GRAPH_COPY + "|replay-\\d+-\\d+\\.html");

  private EarlierResults() {}

  /** Refuses a folder in which a run would write over a file that Gausscast did not write. */
  static void checkNoForeignFiles(Path folder) {
    if (Manifest.isIn(folder) || Files.isDirectory(folder.resolve(HOLDING))) {
      return;
    }
    for (String name : FILES) {
      if (Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)
          && !name.equals(Journal.LOG)
          && !name.equals(Journal.ROWS)) {
        throw new BadInputException(
            folder.resolve(name)
                + ": is in the way, and no run.json shows that Gausscast wrote it; move it, or choose another folder with --out");
      }
    }
  }

  /**
   * Returns whether the folder holds this same run, finished or not, which then stays. A different
   * one that is finished goes to {@link #EXTENDED}, for the caller to use or {@link #setAside}.
   */
  static boolean makeRoom(
      Path folder, Manifest manifest, boolean overwrite, Consumer<String> notices)
      throws IOException {
    Path holding = folder.resolve(HOLDING);
    Path extended = folder.resolve(EXTENDED);
    if (!Files.isDirectory(holding)
        && !overwrite
        && manifestIn(folder).filter(manifest::isSameRunAs).isPresent()) {
      return true;
    }
    if (Files.isDirectory(holding) || Manifest.isIn(folder)) {
      Files.createDirectories(holding);
      for (Path file : ownFiles(folder)) {
        Files.move(file, holding.resolve(file.getFileName()));
      }
      if (overwrite) {
        discard(holding);
      } else if (manifestIn(holding)
          .filter(
              earlier -> earlier.finished() && earlier.shard() == null && earlier.study().isEmpty())
          .isPresent()) {
        setAside(extended, notices);
        Files.move(holding, extended);
      } else {
        setAside(holding, notices);
      }
    }
    if (overwrite) {
      discard(extended);
    }
    return false;
  }

  /** Moves a holding folder, if it exists, to {@code previous/}. */
  static void setAside(Path holding, Consumer<String> notices) throws IOException {
    if (Manifest.isIn(holding) || holding.endsWith(HOLDING)) {
      Path kept = nextFreeFolder(Files.createDirectories(holding.resolveSibling("previous")));
      Files.move(holding, kept);
      notices.accept("Moved the earlier results of a different run to " + kept);
    } else {
      // What a kill left of one that was being discarded.
      discard(holding);
    }
  }

  /** Gives a run the log and the replays of the one that it extends. */
  static void inherit(Path folder, boolean withReplays) throws IOException {
    for (Path file : ownFiles(folder.resolve(EXTENDED))) {
      Path own = folder.resolve(file.getFileName());
      if (!Files.exists(own) && (file.endsWith(RunLog.FILE) || (withReplays && isReplay(file)))) {
        Files.move(file, own);
      }
    }
  }

  static boolean hasReplays(Path folder) throws IOException {
    return ownFiles(folder).stream().anyMatch(EarlierResults::isReplay);
  }

  private static boolean isReplay(Path file) {
    return String.valueOf(file.getFileName()).startsWith("replay-");
  }

  static void discard(Path holding) throws IOException {
    if (Files.isDirectory(holding)) {
      // With run.json first, so that after a kill nothing looks finished.
      Files.deleteIfExists(holding.resolve(Manifest.FILE));
      MoreFiles.deleteRecursively(holding, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  private static Optional<Manifest> manifestIn(Path folder) {
    try {
      return Optional.of(Manifest.read(folder));
    } catch (BadInputException noneOrNewer) {
      return Optional.empty();
    }
  }

  static boolean isOfStudy(Path folder) {
    return manifestIn(folder)
        .or(() -> manifestIn(folder.resolve(HOLDING)))
        .filter(its -> !its.study().isEmpty())
        .isPresent();
  }

  private static List<Path> ownFiles(Path folder) throws IOException {
    // Beside a run, the scenario of a placement is the user's copy.
    boolean isStudy = isOfStudy(folder);
    try (Stream<Path> all = Files.list(folder)) {
      Stream<Path> extras =
          all.filter(
              file ->
                  GRAPH_OR_REPLAY.matcher(String.valueOf(file.getFileName())).matches()
                      || (isStudy && PlacementFiles.isOne(file))
                      || (file.endsWith(RunLog.FILE) && !RunLog.isForeign(file)));
      return Stream.concat(FILES.stream().map(folder::resolve).filter(Files::exists), extras)
          .toList();
    }
  }

  /** One past the highest, so that the numbers keep their order when a user deletes some. */
  private static Path nextFreeFolder(Path previous) throws IOException {
    try (Stream<Path> all = Files.list(previous)) {
      long highest =
          all.map(entry -> String.valueOf(entry.getFileName()))
              .filter(name -> name.matches("\\d{1,15}"))
              .mapToLong(Long::parseLong)
              .max()
              .orElse(0);
      return previous.resolve(Long.toString(highest + 1));
    }
  }
}
