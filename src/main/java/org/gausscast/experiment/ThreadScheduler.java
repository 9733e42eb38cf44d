package org.gausscast.experiment;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.gausscast.results.ChunkResult;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks on this machine. Only a few are ever ahead of the one awaited, which bounds memory.
 */
record ThreadScheduler(
    int threads, Supplier<Worker> newWorker, @Nullable Consumer<TrialResult> eachTrial)
    implements Scheduler {
  static final int TASKS_AHEAD_PER_THREAD = 4;

  private record Finished(ChunkResult result, List<TrialResult> trials) {}

  @Override
  public void run(Iterator<Task> tasks, Consumer<ChunkResult> results) {
    ThreadLocal<Worker> workers = ThreadLocal.withInitial(newWorker);
    ExecutorService pool =
        Executors.newFixedThreadPool(
            threads,
            job -> {
              Thread thread = new Thread(job, "gausscast-worker");
              thread.setDaemon(true);
              return thread;
            });
    try {
      Deque<Future<Finished>> ahead = new ArrayDeque<>();
      while (tasks.hasNext() || !ahead.isEmpty()) {
        while (tasks.hasNext() && ahead.size() < TASKS_AHEAD_PER_THREAD * threads) {
          Task task = tasks.next();
          ahead.add(pool.submit(() -> run(workers.get(), task)));
        }
        Finished finished = await(ahead.remove());
        if (eachTrial != null) {
          finished.trials.forEach(eachTrial);
        }
        results.accept(finished.result);
      }
    } finally {
      pool.shutdownNow();
    }
  }

  private Finished run(Worker worker, Task task) {
    List<TrialResult> trials = new ArrayList<>();
    return new Finished(worker.run(task, eachTrial == null ? null : trials::add), trials);
  }

  private static Finished await(Future<Finished> future) {
    try {
      return future.get();
    } catch (ExecutionException e) {
      Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
      throw new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("the run was interrupted", e);
    }
  }
}
