package org.gausscast.experiment;

import java.util.Iterator;
import java.util.stream.LongStream;
import org.gausscast.results.Chunk;
import org.gausscast.results.Layout;
import org.gausscast.results.SavedProgress;
import org.gausscast.results.Shard;

/** Trials to run. A run's first task in each cell also checks the engines against each other. */
record Task(Chunk chunk, boolean crossCheck) implements Unit<TaskResult> {
  @Override
  public TaskResult run(Worker worker) {
    return worker.cellRunner(chunk.cell()).run(this);
  }

  /** The chunks of a shard, less what is saved. */
  static Iterator<Task> of(Layout layout, Shard shard, SavedProgress saved) {
    long first = shard.index() - 1 + saved.chunks() * shard.count();
    return LongStream.iterate(
            first, index -> index < layout.chunks(), index -> index + shard.count())
        .mapToObj(
            index -> {
              Chunk chunk = layout.chunk(index);
              return index == first
                  ? new Task(chunk.after(saved.trials()), true)
                  : new Task(chunk, layout.chunk(index - shard.count()).cell() != chunk.cell());
            })
        .iterator();
  }
}
