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
  public void run(Agenda agenda, Consumer<ChunkResult> results) {
    List<Thread> workers = new ArrayList<>();
    try {
      while (workers.size() < threads) {
        Thread thread = new Thread(() -> work(agenda), "gausscast-worker");
        thread.setDaemon(true);
        thread.start();
        workers.add(thread);
      }
      for (Agenda.Slot slot = awaitFront(agenda); slot != null; slot = awaitFront(agenda)) {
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
  private synchronized Agenda.@Nullable Slot awaitFront(Agenda agenda) throws InterruptedException {
    Agenda.Slot slot = agenda.poll();
    while (slot == null && !agenda.isDone()) {
      wait();
      slot = agenda.poll();
    }
    notifyAll();
    return slot;
  }

  /** Null once the run has ended, which interrupts its workers. */
  private synchronized Agenda.@Nullable Slot awaitWork(Agenda agenda) {
    try {
      while (!Thread.interrupted()) {
        Agenda.Slot slot = agenda.take(TASKS_AHEAD_PER_THREAD * threads);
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

  private void work(Agenda agenda) {
    Worker worker = newWorker.get();
    for (Agenda.Slot slot = awaitWork(agenda); slot != null; slot = awaitWork(agenda)) {
      List<TrialResult> trials = new ArrayList<>();
      try {
        Finished finished = worker.run(slot.task, eachTrial == null ? null : trials::add);
        synchronized (this) {
          slot.trials = trials;
          agenda.finish(slot, finished);
          notifyAll();
        }
      } catch (Throwable e) {
        synchronized (this) {
          slot.failure = e;
          notifyAll();
        }
        return;
      }
    }
  }
}
