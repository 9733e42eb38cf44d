package org.gausscast.kernel;

import java.util.Arrays;

/**
 * A binary heap of messages, by time and then by the order added, that allocates nothing for each.
 */
final class MessageHeap implements MessageQueue {
  /** A message is its time's bits, its number, its ends and its header. */
  private static final int WORDS = 4;

  private long[] words = new long[4 * WORDS];
  private int size;
  private long added;
  private double first = Double.POSITIVE_INFINITY;

  @Override
  public void add(double arrival, long ends, long header) {
    if (WORDS * size == words.length) {
      words = Arrays.copyOf(words, WORDS * (size + size / 2));
    }
    long time = Double.doubleToRawLongBits(arrival);
    int at = size++;
    for (; at > 0 && time < words[WORDS * ((at - 1) / 2)]; at = (at - 1) / 2) {
      move((at - 1) / 2, at);
    }
    words[WORDS * at] = time;
    words[WORDS * at + 1] = added++;
    words[WORDS * at + 2] = ends;
    words[WORDS * at + 3] = header;
    first = Double.longBitsToDouble(words[0]);
  }

  @Override
  public double nextArrival() {
    return first;
  }

  @Override
  public void deliverNext(Receiver receiver) {
    double time = first;
    long ends = words[2];
    long header = words[3];
    int last = --size;
    int at = 0;
    for (int child = 1; child < size; at = child, child = 2 * at + 1) {
      child += child + 1 < size && precedes(child + 1, child) ? 1 : 0;
      if (!precedes(child, last)) {
        break;
      }
      move(child, at);
    }
    move(last, at);
    first = size == 0 ? Double.POSITIVE_INFINITY : Double.longBitsToDouble(words[0]);
    receiver.deliver(time, ends, header);
  }

  private boolean precedes(int a, int b) {
    return words[WORDS * a] < words[WORDS * b]
        || (words[WORDS * a] == words[WORDS * b] && words[WORDS * a + 1] < words[WORDS * b + 1]);
  }

  private void move(int from, int to) {
    for (int word = 0; word < WORDS; word++) {
      words[WORDS * to + word] = words[WORDS * from + word];
    }
  }

  @Override
  public void clear() {
    size = 0;
    first = Double.POSITIVE_INFINITY;
  }
}
