package org.gausscast.kernel;

/** What the clock takes messages from, between its own actions. */
interface MessageSource {
  /** When it next has something to do; infinite if never. */
  double nextArrival();

  /** Delivers the next message, and perhaps more that arrive at the same instant. */
  void deliverNext(MessageQueue.Receiver receiver);
}
