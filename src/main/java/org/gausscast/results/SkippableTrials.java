package org.gausscast.results;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * The trials of a run that need not be run: those kept from an earlier run, and those of a cell
 * that has stopped.
 */
@API(status = INTERNAL)
public interface SkippableTrials {
  SkippableTrials NONE = new SkippableTrials() {};

  /** How many of a cell's first trials are kept. */
  default long keptTrials(int cell) {
    return 0;
  }

  /** The result of a slice of those. Slices must be asked for in order. */
  default ChunkResult kept(Chunk slice) {
    throw new IllegalArgumentException("no trial is kept");
  }

  /** The next count of trials at which a cell may stop, and so a slice must end. */
  default long nextCheck(long trials) {
    return Long.MAX_VALUE;
  }

  /** Any thread may ask. */
  default boolean hasEnded(int cell) {
    return false;
  }
}
