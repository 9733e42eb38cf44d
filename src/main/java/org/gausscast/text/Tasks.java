package org.gausscast.text;

import static java.util.Objects.requireNonNull;
import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apiguardian.api.API;

/** Waits for work that another thread does. */
@API(status = INTERNAL)
public final class Tasks {
  private Tasks() {}

  /** Its result; or what it threw, as if it had run here. */
  public static <T> T await(Future<T> future) {
    try {
      return requireNonNull(Uninterruptibles.getUninterruptibly(future));
    } catch (ExecutionException e) {
      Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
      throw new IllegalStateException(e);
    }
  }
}
