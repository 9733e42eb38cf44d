package org.gausscast.kernel;

/**
 * Messages in flight, in order of arrival and then of sending. A message is two words: its ends and
 * its header. No queue allocates once it has grown to its load.
 */
interface MessageQueue extends MessageSource {
  /** Takes each message that leaves a queue. */
  interface Receiver {
    void deliver(double time, long ends, long header);
  }

  void add(double arrival, long ends, long header);

  void clear();
}
