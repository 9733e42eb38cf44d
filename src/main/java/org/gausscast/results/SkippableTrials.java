package org.gausscast.results;

import static java.util.Objects.requireNonNull;
import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The trials of a run that need not be run: those kept from an earlier run, and those of a cell
 * that has stopped.
 */
@API(status = INTERNAL)
public final class SkippableTrials {
  private final Tally tally;
  private final @Nullable KeptTrials kept;

  public SkippableTrials(Tally tally) {
    this(tally, null);
  }

  SkippableTrials(Tally tally, @Nullable KeptTrials kept) {
    this.tally = tally;
    this.kept = kept;
  }

  /** How many of a cell's first trials are kept. */
  public long keptTrials(int cell) {
    return kept == null ? 0 : kept.trials(cell);
  }

  /** The result of a slice of those. Slices must be asked for in order. */
  public ChunkResult kept(Chunk slice) {
    return requireNonNull(kept).read(slice);
  }

  /** The next count of trials at which a cell may stop, and so a slice must end. */
  public long nextCheck(long trials) {
    return tally.precision.nextCheck(trials);
  }

  /** Any thread may ask. */
  public boolean hasEnded(int cell) {
    return cell < tally.cellsEnded();
  }
}
