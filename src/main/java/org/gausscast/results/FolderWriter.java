package org.gausscast.results;

import static java.util.Objects.requireNonNull;
import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.io.Closer;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apiguardian.api.API;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.AtomicFile;
import org.gausscast.text.BadInputException;
import org.gausscast.text.TextFiles;
import org.jspecify.annotations.Nullable;

/**
 * Holds a result folder for one run: it resumes what is saved there, saves chunks, and finishes.
 */
public final class FolderWriter implements Closeable {
  /** Adds files, such as the report, to a finished run before run.json calls it complete. */
  public interface Finisher {
    void finish(ResultFolder folder) throws IOException;
  }

  private final Path folder;
  private final Manifest manifest;
  private final Layout layout;
  private Tally tally;
  private final FolderLock lock;
  private @Nullable Journal journal;
  private @Nullable StoredTotals totals;

  /** Null for a merge. */
  private @Nullable Scenario scenario;

  private SavedProgress saved = SavedProgress.NOTHING;

  private FolderWriter(Path folder, Manifest manifest, Layout layout, FolderLock lock) {
    this.folder = folder;
    this.manifest = manifest;
    this.layout = layout;
    this.tally = new Tally(layout);
    this.lock = lock;
  }

  /**
   * Takes the folder. Results of a different run move to {@code previous/}, or with {@code
   * overwrite} are discarded, as is any progress.
   *
   * @param shard null for a whole run
   */
  public static FolderWriter open(
      Path folder,
      Scenario scenario,
      Layout layout,
      @Nullable Shard shard,
      boolean overwrite,
      Consumer<String> notices)
      throws IOException {
    Manifest manifest = Manifest.of(scenario, shard);
    FolderWriter writer =
        open(
            folder,
            manifest,
            layout,
            path -> requireNonNull(scenario.graphFiles().get(path)),
            overwrite,
            notices);
    writer.scenario = scenario;
    return writer;
  }

  static FolderWriter open(
      Path folder,
      Manifest manifest,
      Layout layout,
      Function<String, byte[]> graphs,
      boolean overwrite,
      Consumer<String> notices)
      throws IOException {
    FolderWriter writer = new FolderWriter(folder, manifest, layout, lock(folder, notices));
    try {
      writer.begin(graphs, overwrite, notices);
      return writer;
    } catch (IOException | RuntimeException e) {
      writer.close();
      throw e;
    }
  }

  static FolderLock lock(Path folder, Consumer<String> notices) {
    EarlierResults.checkNoForeignFiles(folder);
    try {
      return FolderLock.take(
          Files.isDirectory(folder) ? folder : Files.createDirectories(folder), notices);
    } catch (IOException e) {
      throw new BadInputException(
          folder + ": cannot be used as the result folder: " + TextFiles.reason(e), e);
    }
  }

  static void copyGraphs(Path folder, Manifest manifest, Function<String, byte[]> graphs)
      throws IOException {
    for (Map.Entry<String, String> graph : manifest.graphs().entrySet()) {
      AtomicFile.write(
          folder.resolve(graph.getValue()), out -> out.write(graphs.apply(graph.getKey())));
    }
  }

  private void begin(Function<String, byte[]> graphs, boolean overwrite, Consumer<String> notices)
      throws IOException {
    // A finished run that is repeated stays whole until each file is replaced by its equal.
    if (!EarlierResults.makeRoom(folder, manifest, overwrite, notices)) {
      manifest.write(folder);
    } else if (Files.exists(folder.resolve(Journal.LOG))
        && !Files.exists(folder.resolve(Journal.ROWS))
        && Files.exists(folder.resolve(ResultFolder.TRIALS))) {
      // Stopped in the last moment, with the rows already under their final name.
      Files.copy(folder.resolve(ResultFolder.TRIALS), folder.resolve(Journal.ROWS));
    }
    copyGraphs(folder, manifest, graphs);
    openJournal();
  }

  private void openJournal() throws IOException {
    saved = SavedProgress.NOTHING;
    totals = new StoredTotals(folder);
    tally = new Tally(layout, totals::add);
    journal = Journal.open(folder, manifest, layout, this::count);
  }

  private void count(ChunkResult result) {
    saved = saved.plus(result.chunk, layout);
    if (manifest.shard() == null) {
      tally.add(result);
    }
  }

  /** How many of this run's or shard's chunks are saved; they are always its first. */
  public long savedChunks() {
    return saved.chunks();
  }

  /** The same, with the part of the next chunk that is saved. */
  @API(status = INTERNAL)
  public SavedProgress saved() {
    return saved;
  }

  /** Forgets the saved progress. */
  void restart() throws IOException {
    requireNonNull(journal).close();
    requireNonNull(totals).close();
    Files.delete(folder.resolve(Journal.LOG));
    openJournal();
  }

  /** Saves the next chunk, or the next slice of one. */
  public void append(ChunkResult result) throws IOException {
    requireNonNull(journal).append(result);
    count(result);
  }

  /** Call once every chunk is saved. A shard keeps its progress for merging and has no results. */
  public Optional<Results> finish(Finisher finisher) throws IOException {
    requireNonNull(journal).sync();
    journal.close();
    if (manifest.shard() != null) {
      manifest.finishedBy(Map.of()).write(folder);
      return Optional.empty();
    }
    Results results = tally.results();
    requireNonNull(totals).finish();
    Manifest finished = manifest.finishedBy(tally.engines());
    AtomicFile.writeText(
        folder.resolve(ResultFolder.SUMMARY), out -> SummaryCsv.write(results, out));
    finisher.finish(new ResultFolder(folder, Journal.ROWS, finished, () -> results, scenario));
    Files.move(
        folder.resolve(Journal.ROWS),
        folder.resolve(ResultFolder.TRIALS),
        StandardCopyOption.ATOMIC_MOVE);
    finished.write(folder);
    Files.delete(folder.resolve(Journal.LOG));
    return Optional.of(results);
  }

  @Override
  public void close() throws IOException {
    try (lock;
        Closer closer = Closer.create()) {
      closer.register(journal);
      closer.register(totals);
    }
  }
}
