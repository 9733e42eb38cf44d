package org.gausscast.experiment;

import java.util.Arrays;
import java.util.Optional;
import org.gausscast.kernel.EventLimitException;
import org.gausscast.text.Heap;
import org.jspecify.annotations.Nullable;

/** A trial could not finish. The message names its cell and number. */
public final class TrialException extends RuntimeException {
  private static final long serialVersionUID = 1;

  TrialException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** {@code actor} is what was running, such as "the protocol 'flood'". */
  static TrialException of(int cell, long trial, String actor, Throwable cause) {
    String place = "cell " + cell + ", trial " + trial + ": " + actor + " ";
    if (cause instanceof EventLimitException) {
      return new TrialException(place + cause.getMessage(), cause);
    }
    if (cause instanceof OutOfMemoryError) {
      return new TrialException(
          place
              + "ran out of heap; use fewer --threads, or "
              + Heap.advice(2 * Runtime.getRuntime().maxMemory()),
          cause);
    }
    String notTheirs = "(java|jdk|com\\.google|org\\.gausscast\\.(kernel|topology))\\..*";
    Optional<StackTraceElement> culprit =
        Arrays.stream(cause.getStackTrace())
            .filter(frame -> !frame.getClassName().matches(notTheirs))
            .findFirst();
    return new TrialException(
        place + "failed: " + cause + culprit.map(frame -> " at " + frame).orElse(""), cause);
  }
}
