package org.gausscast.experiment;

import java.io.Serializable;
import java.util.Iterator;
import java.util.stream.LongStream;
import org.gausscast.results.Chunk;
import org.gausscast.results.Layout;
import org.gausscast.results.Shard;

/** A chunk to run. A run's first chunk of each cell also checks the engines against each other. */
record Task(Chunk chunk, boolean crossCheck) implements Serializable {
  /** The tasks of a shard, after its first {@code saved}. */
  static Iterator<Task> of(Layout layout, Shard shard, long saved) {
    long first = shard.index() - 1 + saved * shard.count();
    return LongStream.iterate(
            first, index -> index < layout.chunks(), index -> index + shard.count())
        .mapToObj(
            index -> {
              Chunk chunk = layout.chunk(index);
              return new Task(
                  chunk,
                  index == first || layout.chunk(index - shard.count()).cell() != chunk.cell());
            })
        .iterator();
  }
}
