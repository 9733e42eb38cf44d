package org.gausscast.experiment;

import java.util.function.Consumer;

/** Runs units in parallel. It holds its workers from one queue to the next. */
interface Scheduler extends AutoCloseable {
  /**
   * Hands the results on in the units' order, on the calling thread.
   *
   * @throws CancellationException if that is interrupted
   */
  <U extends Unit<R>, R> void run(WorkQueue<U, R> queue, Consumer<R> results);

  @Override
  default void close() {}
}
