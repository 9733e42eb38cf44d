package org.gausscast.experiment.bitparallel;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.Arrays;

/**
 * Sixty-four counters side by side, one for each bit position of the words added. It is a
 * carry-save adder tree (Harley and Seal): {@code planes[p]} holds bit p of every count.
 */
final class LaneCounter {
  /** Words are added this many at a time. */
  static final int BLOCK = 8;

  /** A block's carry is worth this many planes more than its words. */
  private static final int PLANES_IN_BLOCK = 3;

  private final long[] planes = new long[Integer.SIZE];
  private final long[] carries = new long[BLOCK * BLOCK];

  void clear() {
    Arrays.fill(planes, 0);
  }

  /**
   * Adds the first {@code count} words, padded with zero words to a block, and returns their OR.
   */
  long add(long[] words, int count) {
    long any = 0;
    for (int start = 0; start < count; start += BLOCK * carries.length) {
      any |= add(words, start, Math.min(count, start + BLOCK * carries.length), 0);
    }
    return any;
  }

  /**
   * Each word is worth a bit of {@code plane}. The blocks' carries are then added in the same way.
   */
  @CanIgnoreReturnValue
  private long add(long[] words, int start, int end, int plane) {
    long ones = planes[plane];
    long twos = planes[plane + 1];
    long fours = planes[plane + 2];
    long any = 0;
    int blocks = 0;
    for (int i = start; i < end; i += BLOCK) {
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
      carries[blocks++] = eights;
    }
    // A count that did not carry past 7 must have changed in its low three bits, if at all.
    any |= (ones ^ planes[plane]) | (twos ^ planes[plane + 1]) | (fours ^ planes[plane + 2]);
    planes[plane] = ones;
    planes[plane + 1] = twos;
    planes[plane + 2] = fours;
    if (blocks == 1) {
      ripple(carries[0], plane + PLANES_IN_BLOCK);
    } else {
      Arrays.fill(carries, blocks, (blocks + BLOCK - 1) & -BLOCK, 0);
      add(carries, 0, blocks, plane + PLANES_IN_BLOCK);
    }
    return any;
  }

  private void ripple(long word, int lowest) {
    long left = word;
    for (int plane = lowest; left != 0; plane++) {
      long carried = planes[plane] & left;
      planes[plane] ^= left;
      left = carried;
    }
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
