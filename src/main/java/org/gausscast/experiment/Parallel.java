package org.gausscast.experiment;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.concurrent.ForkJoinPool;
import java.util.function.Supplier;
import org.apiguardian.api.API;

/** Runs work whose parallel streams share one pool of threads. */
@API(status = INTERNAL)
public final class Parallel {
  private Parallel() {}

  /** Its result; or what it threw, as if it had run here. */
  public static <T> T on(int threads, Supplier<T> work) {
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      return pool.submit(work::get).join();
    } catch (RuntimeException e) {
      // A pool may wrap a failure in a copy of itself.
      throw e.getCause() instanceof RuntimeException cause && cause.getClass() == e.getClass()
          ? cause
          : e;
    } finally {
      pool.shutdownNow();
    }
  }
}
