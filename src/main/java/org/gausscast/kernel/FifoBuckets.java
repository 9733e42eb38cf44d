package org.gausscast.kernel;

import java.util.ArrayDeque;

/**
 * The queue for a constant delay, where messages are sent in order of arrival, a bucket at a time.
 */
final class FifoBuckets implements MessageQueue {
  private static final class Bucket {
    double arrival;
    long[] words = new long[64];
    int size;
  }

  private final ArrayDeque<Bucket> waiting = new ArrayDeque<>();
  private final ArrayDeque<Bucket> spare = new ArrayDeque<>();

  /**
   * Takes the first {@code size} words, which arrive after all others, and gives a free array back.
   */
  long[] exchange(double arrival, long[] words, int size) {
    Bucket bucket = spare.isEmpty() ? new Bucket() : spare.pop();
    long[] free = bucket.words;
    bucket.arrival = arrival;
    bucket.words = words;
    bucket.size = size;
    waiting.add(bucket);
    return free;
  }

  @Override
  public double nextArrival() {
    return waiting.isEmpty() ? Double.POSITIVE_INFINITY : waiting.element().arrival;
  }

  @Override
  public void deliverNext(Receiver receiver) {
    Bucket bucket = waiting.remove();
    receiver.advanceTo(bucket.arrival);
    long[] words = bucket.words;
    for (int i = 0, size = bucket.size; i < size; i += 2) {
      receiver.deliver(words[i], words[i + 1]);
    }
    spare.push(bucket);
  }

  @Override
  public void clear() {
    waiting.clear();
  }
}
