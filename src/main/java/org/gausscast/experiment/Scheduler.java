package org.gausscast.experiment;

import java.util.function.Consumer;
import org.gausscast.results.ChunkResult;

/**
 * Runs tasks in parallel, and hands their results on in the tasks' order, on the calling thread.
 */
interface Scheduler {
  void run(WorkQueue queue, Consumer<ChunkResult> results);
}
