package org.gausscast.kernel;

import java.util.ArrayDeque;
import java.util.Arrays;

/**
 * The queue for a constant delay, where messages are sent in order of arrival: a bucket an instant.
 */
final class FifoBuckets implements MessageQueue {
  private static final class Bucket {
    double arrival;
    long[] words = new long[64];
    int size;
  }

  private final ArrayDeque<Bucket> waiting = new ArrayDeque<>();
  private final ArrayDeque<Bucket> spare = new ArrayDeque<>();

  // The bucket being filled is held field by field, which saves each send a load.
  private double openArrival;
  private long[] openWords = new long[64];
  private int openSize;

  /** Says when the messages appended from now on arrive; never earlier than before. */
  void open(double arrival) {
    if (arrival != openArrival) {
      close();
      openArrival = arrival;
    }
  }

  void append(long ends, long header) {
    int size = openSize;
    long[] words = openWords;
    if (size + 1 >= words.length) {
      words = Arrays.copyOf(words, 2 * size);
      openWords = words;
    }
    words[size] = ends;
    words[size + 1] = header;
    openSize = size + 2;
  }

  private void close() {
    if (openSize > 0) {
      Bucket bucket = spare.isEmpty() ? new Bucket() : spare.pop();
      long[] unused = bucket.words;
      bucket.arrival = openArrival;
      bucket.words = openWords;
      bucket.size = openSize;
      waiting.add(bucket);
      openWords = unused;
      openSize = 0;
    }
  }

  @Override
  public void add(double arrival, long ends, long header) {
    open(arrival);
    append(ends, header);
  }

  @Override
  public double nextArrival() {
    if (!waiting.isEmpty()) {
      return waiting.element().arrival;
    }
    return openSize > 0 ? openArrival : Double.POSITIVE_INFINITY;
  }

  @Override
  public void deliverNext(Receiver receiver) {
    if (waiting.isEmpty()) {
      close();
    }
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
    openSize = 0;
  }
}
