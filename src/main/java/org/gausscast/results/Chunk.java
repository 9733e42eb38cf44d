package org.gausscast.results;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.Serializable;
import org.apiguardian.api.API;

/**
 * Consecutive trials of one cell: the unit in which shards share out the work. A slow chunk is run
 * and saved in slices, each of which has its index.
 */
public record Chunk(long index, int cell, long firstTrial, int trials) implements Serializable {
  long end() {
    return firstTrial + trials;
  }

  /** The slice of its first trials. */
  @API(status = INTERNAL)
  public Chunk first(int count) {
    return new Chunk(index, cell, firstTrial, count);
  }

  /** The slice that those leave. */
  @API(status = INTERNAL)
  public Chunk after(int count) {
    return new Chunk(index, cell, firstTrial + count, trials - count);
  }
}
