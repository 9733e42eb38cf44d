package org.gausscast.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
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

  /** Returns whether the folder holds this same run, finished or not, which then stays. */
  static boolean makeRoom(
      Path folder, Manifest manifest, boolean overwrite, Consumer<String> notices)
      throws IOException {
    Path holding = folder.resolve(HOLDING);
    if (!Files.isDirectory(holding)) {
      if (!Manifest.isIn(folder)) {
        return false;
      }
      if (!overwrite && holds(folder, manifest)) {
        return true;
      }
    }
    Files.createDirectories(holding);
    for (Path file : ownFiles(folder)) {
      Files.move(file, holding.resolve(file.getFileName()));
    }
    if (overwrite) {
      for (Path file : ownFiles(holding)) {
        Files.delete(file);
      }
      Files.delete(holding);
    } else {
      Path kept = nextFreeFolder(Files.createDirectories(folder.resolve("previous")));
      Files.move(holding, kept);
      notices.accept("Moved the earlier results of a different run to " + kept);
    }
    return false;
  }

  private static boolean holds(Path folder, Manifest manifest) {
    try {
      return Manifest.read(folder).isSameRunAs(manifest);
    } catch (BadInputException newerFormat) {
      return false;
    }
  }

  private static List<Path> ownFiles(Path folder) throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      Stream<Path> extras =
          all.filter(
              file ->
                  GRAPH_OR_REPLAY.matcher(String.valueOf(file.getFileName())).matches()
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
