package org.gausscast.results;

import static java.util.Objects.requireNonNull;
import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.io.Closer;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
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
import org.gausscast.scenario.Precision;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.AtomicFile;
import org.gausscast.text.Words;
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
  private final HeldFolder held;
  private @Nullable Journal journal;
  private @Nullable StoredTotals totals;

  /** Null for a merge. */
  private final @Nullable Scenario scenario;

  private final Consumer<String> notices;
  private @Nullable KeptTrials kept;

  private SavedProgress saved = SavedProgress.NOTHING;

  FolderWriter(
      Path folder,
      Manifest manifest,
      Layout layout,
      @Nullable Scenario scenario,
      Function<String, byte[]> graphs,
      boolean overwrite,
      Consumer<String> notices)
      throws IOException {
    this.scenario = scenario;
    this.notices = notices;
    this.folder = folder;
    this.manifest = manifest;
    this.layout = layout;
    this.tally = new Tally(layout);
    held = new HeldFolder(folder, manifest, graphs, overwrite, notices);
    try {
      begin();
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  /**
   * Takes the folder. A finished run gives this one the trials that they share. Any other results
   * move to {@code previous/}, or with {@code overwrite} are discarded, as is any progress.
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
    if (shard != null && !scenario.precision().goals().isEmpty()) {
      throw scenario
          .cells()
          .get(0)
          .refusal(
              "precision",
              "a shard sees only its own trials, and cannot know when to stop; remove precision or --shard. --spark works with it");
    }
    Manifest manifest = Manifest.of(scenario, shard, Map.of());
    Function<String, byte[]> graphs = path -> requireNonNull(scenario.graphFiles().get(path));
    return new FolderWriter(folder, manifest, layout, scenario, graphs, overwrite, notices);
  }

  private void begin() throws IOException {
    if (held.wasSameRun
        && Files.exists(folder.resolve(Journal.LOG))
        && !Files.exists(folder.resolve(Journal.ROWS))
        && Files.exists(folder.resolve(ResultFolder.TRIALS))) {
      // Stopped in the last moment, with the rows already under their final name.
      Files.copy(folder.resolve(ResultFolder.TRIALS), folder.resolve(Journal.ROWS));
    }

    findKeptTrials();
    openJournal();
    if (tally.awaitsTotals() && (kept == null || kept.trials(tally.cellsEnded()) == 0)) {
      // The trials that it was taking over have gone.
      restart();
    }
  }

  private void findKeptTrials() throws IOException {
    Path earlier = folder.resolve(EarlierResults.EXTENDED);
    if (scenario != null && manifest.shard() == null && Files.isDirectory(earlier)) {
      kept = KeptTrials.find(earlier, manifest, scenario, layout, notices);
    }
    if (kept == null) {
      EarlierResults.setAside(earlier, notices);
      return;
    }
    notices.accept(
        "Keeping %s of the earlier run, and running only what is new"
            .formatted(Words.count(kept.trials(), "trial")));
    if (kept.isAll()) {
      EarlierResults.inherit(folder, kept.keepsNumbers());
    }
  }

  /** The trials that need not be run. */
  @API(status = INTERNAL)
  public SkippableTrials skippable() {
    return new SkippableTrials(tally, kept);
  }

  private void openJournal() throws IOException {
    saved = SavedProgress.NOTHING;
    totals = new StoredTotals(folder);
    tally =
        new Tally(layout, scenario == null ? Precision.NONE : scenario.precision(), totals::add);
    journal = Journal.open(folder, manifest, layout, this::count);
  }

  /** Returns how far the run has now come. */
  @CanIgnoreReturnValue
  private SavedProgress count(ChunkResult result) {
    saved = saved.plus(result.chunk, layout);
    if (manifest.shard() == null) {
      requireNonNull(totals).addRows(result);
      tally.add(result);
      if (tally.cellsEnded() > result.chunk.cell()) {
        saved = new SavedProgress(layout.chunksBefore(tally.cellsEnded()), 0);
      }
    }
    return saved;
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
    held.markComplete(finished);
    if (kept != null) {
      kept.close();
      Path earlier = folder.resolve(EarlierResults.EXTENDED);
      if (kept.isAll() && !EarlierResults.hasReplays(earlier)) {
        EarlierResults.discard(earlier);
      } else {
        EarlierResults.setAside(earlier, notices);
      }
    }
    return Optional.of(results);
  }

  @Override
  public void close() throws IOException {
    try (held;
        Closer closer = Closer.create()) {
      closer.register(journal);
      closer.register(totals);
      closer.register(kept);
    }
  }
}
