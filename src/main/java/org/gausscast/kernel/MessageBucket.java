package org.gausscast.kernel;

import java.util.Arrays;

/** The messages that arrive at one instant, in the order sent, at two words each. */
final class MessageBucket {
  /** NaN, which equals no time, while the bucket takes no messages. */
  double arrival = Double.NaN;

  /** Of two buckets for one instant, the one that was opened first has the lower. */
  long sequence;

  long[] words = new long[2];
  int size;

  void add(long ends, long header) {
    int at = size;
    if (at + 1 >= words.length) {
      words = Arrays.copyOf(words, 2 * at);
    }
    words[at] = ends;
    words[at + 1] = header;
    size = at + 2;
  }
}
