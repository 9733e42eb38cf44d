package org.gausscast.experiment;

import com.google.common.base.Throwables;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.gausscast.text.Cancellation;
import org.jspecify.annotations.Nullable;

/**
 * Runs units on this machine. Only a few are ever ahead of the one awaited, which bounds memory.
 */
final class ThreadScheduler implements Scheduler {
  static final int UNITS_AHEAD_PER_THREAD = 4;

  private final List<Worker> workers;

  ThreadScheduler(int threads, Supplier<Worker> newWorker) {
    workers = Stream.generate(newWorker).limit(threads).toList();
  }

  @Override
  public <U extends Unit<R>, R> void run(WorkQueue<U, R> queue, Consumer<R> results) {
    List<Thread> threads = new ArrayList<>();
    try {
      for (Worker worker : workers) {
        Thread thread = new Thread(() -> work(queue, worker), "gausscast-worker");
        thread.setDaemon(true);
        thread.start();
        threads.add(thread);
      }
      for (var slot = awaitFront(queue); slot != null; slot = awaitFront(queue)) {
        results.accept(slot.result());
      }
    } catch (InterruptedException e) {
      throw Cancellation.ofInterrupted();
    } finally {
      threads.forEach(Thread::interrupt);
    }
  }

  /** Null once all is done. */
  private synchronized <U extends Unit<R>, R> WorkQueue<U, R>.@Nullable Slot awaitFront(
      WorkQueue<U, R> queue) throws InterruptedException {
    Cancellation.check();
    var slot = queue.poll();
    while (slot == null && !queue.isDone()) {
      // A cell that has stopped makes room for the workers.
      notifyAll();
      wait();
      slot = queue.poll();
    }
    notifyAll();
    return slot;
  }

  /** Null once the queue has ended, which interrupts its threads. */
  private synchronized <U extends Unit<R>, R> WorkQueue<U, R>.@Nullable Slot awaitWork(
      WorkQueue<U, R> queue) {
    try {
      while (!Thread.interrupted()) {
        var slot = queue.take(UNITS_AHEAD_PER_THREAD * workers.size());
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

  private <U extends Unit<R>, R> void work(WorkQueue<U, R> queue, Worker worker) {
    for (var slot = awaitWork(queue); slot != null; slot = awaitWork(queue)) {
      try {
        R result = slot.unit.run(worker);
        synchronized (this) {
          queue.finish(slot, result);
          notifyAll();
        }
      } catch (Throwable e) {
        // The run ends here, unless this unit turns out not to be needed.
        worker.forget();
        synchronized (this) {
          slot.finished =
              () -> {
                Throwables.throwIfUnchecked(e);
                throw new IllegalStateException(e);
              };
          notifyAll();
        }
      }
    }
  }
}
