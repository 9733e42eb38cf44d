package org.gausscast.results;

import static com.google.common.base.Preconditions.checkArgument;

/** Part {@code index} of {@code count}, from 1. It takes every {@code count}-th chunk. */
public record Shard(int index, int count) {
  public static final Shard WHOLE = new Shard(1, 1);
  private static final int MAX_COUNT = 100_000;

  public Shard {
    checkArgument(
        index >= 1 && index <= count && count <= MAX_COUNT,
        "shards count from 1 to N, and N is at most %s",
        MAX_COUNT);
  }

  @Override
  public String toString() {
    return index + "/" + count;
  }
}
