package org.gausscast.kernel;

/**
 * Messages in flight, in order of arrival and then of sending. A message is two words: its ends and
 * its header. No queue allocates once it has grown to its load.
 */
interface MessageQueue {
  /** Takes each message that leaves a queue. */
  interface Receiver {
    void deliver(double time, long ends, long header);
  }

  void add(double arrival, long ends, long header);

  /** Infinite when empty. */
  double nextArrival();

  /** Delivers the next message, and perhaps more that arrive at the same instant. */
  void deliverNext(Receiver receiver);

  void clear();
}
