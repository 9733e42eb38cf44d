package org.gausscast.kernel;

import org.gausscast.text.Decimals;

/** A protocol sent more messages, or set more timers, than a trial allows. */
public final class EventLimitException extends RuntimeException {
  private static final long serialVersionUID = 1;

  EventLimitException(long limit) {
    super(
        "passed the event limit of "
            + Decimals.grouped(limit)
            + " messages and timers; if it does stop in the end, raise event_limit");
  }
}
