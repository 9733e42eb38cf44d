package org.gausscast.text;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.concurrent.CancellationException;
import org.apiguardian.api.API;

/** Work is cancelled by interrupting its thread; each long loop asks here. */
@API(status = INTERNAL)
public final class Cancellation {
  private Cancellation() {}

  /**
   * Leaves the thread interrupted.
   *
   * @throws CancellationException if it is
   */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw ofInterrupted();
    }
  }

  /** For a thread that was interrupted while it waited, which clears the mark. */
  public static CancellationException ofInterrupted() {
    Thread.currentThread().interrupt();
    return new CancellationException("the run was interrupted");
  }
}
