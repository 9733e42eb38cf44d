package org.gausscast.experiment.bitparallel;

import java.util.Arrays;

/**
 * Sixty-four counters side by side, one for each bit position of the words added. It is a
 * carry-save adder tree (Harley and Seal): {@code planes[p]} holds bit p of every count.
 */
final class LaneCounter {
  /** Words are added this many at a time. */
  static final int BLOCK = 8;

  private final long[] planes = new long[Integer.SIZE];

  void clear() {
    Arrays.fill(planes, 0);
  }

  /**
   * Adds the first {@code count} words, padded with zero words to a block, and returns their OR.
   */
  long add(long[] words, int count) {
    long ones = planes[0];
    long twos = planes[1];
    long fours = planes[2];
    long any = 0;
    for (int i = 0; i < count; i += BLOCK) {
      long twosA = carry(ones, words[i], words[i + 1]);
      ones ^= words[i] ^ words[i + 1];
      long twosB = carry(ones, words[i + 2], words[i + 3]);
      ones ^= words[i + 2] ^ words[i + 3];
      long foursA = carry(twos, twosA, twosB);
      twos ^= twosA ^ twosB;
      twosA = carry(ones, words[i + 4], words[i + 5]);
      ones ^= words[i + 4] ^ words[i + 5];
      twosB = carry(ones, words[i + 6], words[i + 7]);
      ones ^= words[i + 6] ^ words[i + 7];
      long foursB = carry(twos, twosA, twosB);
      twos ^= twosA ^ twosB;
      long eights = carry(fours, foursA, foursB);
      fours ^= foursA ^ foursB;
      any |= eights;
      for (int plane = 3; eights != 0; plane++) {
        long carried = planes[plane] & eights;
        planes[plane] ^= eights;
        eights = carried;
      }
    }
    // A count that did not carry past 7 must have changed in its low three bits, if at all.
    any |= (ones ^ planes[0]) | (twos ^ planes[1]) | (fours ^ planes[2]);
    planes[0] = ones;
    planes[1] = twos;
    planes[2] = fours;
    return any;
  }

  private static long carry(long a, long b, long c) {
    return (b & c) | (a & (b ^ c));
  }

  int get(int lane) {
    int count = 0;
    for (int plane = 0; plane < planes.length; plane++) {
      count |= (int) (planes[plane] >>> lane & 1) << plane;
    }
    return count;
  }
}
