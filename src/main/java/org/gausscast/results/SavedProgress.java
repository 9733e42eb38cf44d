package org.gausscast.results;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** How far a run or shard has come: whole {@code chunks}, and {@code trials} of the next. */
@API(status = INTERNAL)
public record SavedProgress(long chunks, int trials) {
  public static final SavedProgress NOTHING = new SavedProgress(0, 0);

  SavedProgress plus(Chunk slice, Layout layout) {
    return layout.endsChunk(slice)
        ? new SavedProgress(chunks + 1, 0)
        : new SavedProgress(chunks, trials + slice.trials());
  }
}
