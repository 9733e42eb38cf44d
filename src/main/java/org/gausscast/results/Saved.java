package org.gausscast.results;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * How far a run or shard has come: so many whole chunks, and so many trials of the next.
 *
 * @hidden
 */
@API(status = INTERNAL)
public record Saved(long chunks, int trials) {
  public static final Saved NOTHING = new Saved(0, 0);

  Saved plus(Chunk slice, Layout layout) {
    return layout.endsChunk(slice)
        ? new Saved(chunks + 1, 0)
        : new Saved(chunks, trials + slice.trials());
  }
}
