package org.gausscast.experiment;

import com.google.common.base.Throwables;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.gausscast.results.ChunkResult;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks on this machine. Only a few are ever ahead of the one awaited, which bounds memory.
 */
final class ThreadScheduler implements Scheduler {
  static final int TASKS_AHEAD_PER_THREAD = 4;

  private final int threads;
  private final Supplier<Worker> newWorker;
  private final @Nullable Consumer<TrialResult> eachTrial;

  ThreadScheduler(
      int threads, Supplier<Worker> newWorker, @Nullable Consumer<TrialResult> eachTrial) {
    this.threads = threads;
    this.newWorker = newWorker;
    this.eachTrial = eachTrial;
  }

  @Override
  public void run(WorkQueue queue, Consumer<ChunkResult> results) {
    List<Thread> workers = new ArrayList<>();
    try {
      while (workers.size() < threads) {
        Thread thread = new Thread(() -> work(queue), "gausscast-worker");
        thread.setDaemon(true);
        thread.start();
        workers.add(thread);
      }
      for (WorkQueue.Slot slot = awaitFront(queue); slot != null; slot = awaitFront(queue)) {
        if (slot.failure != null) {
          Throwables.throwIfUnchecked(slot.failure);
          throw new IllegalStateException(slot.failure);
        }
        if (eachTrial != null) {
          slot.trials.forEach(eachTrial);
        }
        results.accept(slot.result());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("the run was interrupted", e);
    } finally {
      workers.forEach(Thread::interrupt);
    }
  }

  /** Null once all is done. */
  private synchronized WorkQueue.@Nullable Slot awaitFront(WorkQueue queue)
      throws InterruptedException {
    WorkQueue.Slot slot = queue.poll();
    while (slot == null && !queue.isDone()) {
      // A cell that has stopped makes room for the workers.
      notifyAll();
      wait();
      slot = queue.poll();
    }
    notifyAll();
    return slot;
  }

  /** Null once the run has ended, which interrupts its workers. */
  private synchronized WorkQueue.@Nullable Slot awaitWork(WorkQueue queue) {
    try {
      while (!Thread.interrupted()) {
        WorkQueue.Slot slot = queue.take(TASKS_AHEAD_PER_THREAD * threads);
        if (slot != null) {
          return slot;
        }
        wait();
      }
      return null;
    } catch (InterruptedException ended) {
      return null;
    }
  }

  private void work(WorkQueue queue) {
    Worker worker = newWorker.get();
    for (WorkQueue.Slot slot = awaitWork(queue); slot != null; slot = awaitWork(queue)) {
      List<TrialResult> trials = new ArrayList<>();
      try {
        TaskResult finished = worker.run(slot.task, eachTrial == null ? null : trials::add);
        synchronized (this) {
          slot.trials = trials;
          queue.finish(slot, finished);
          notifyAll();
        }
      } catch (Throwable e) {
        synchronized (this) {
          slot.failure = e;
          notifyAll();
        }
        // The run ends here, unless this trial turns out not to be needed.
        worker = newWorker.get();
      }
    }
  }
}
