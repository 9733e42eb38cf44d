package org.gausscast.topology;

import com.google.common.math.IntMath;
import java.math.RoundingMode;

/**
 * Splits a grid's labels into columns and rows by a multiplication, which is exact for labels under
 * 2^30 (Granlund and Montgomery, 1994). A division would be most of the cost of a message.
 */
record RowDivider(int width, long reciprocal, int shift) {
  static RowDivider of(int width) {
    int shift = 30 + IntMath.log2(width, RoundingMode.CEILING);
    return new RowDivider(width, (1L << shift) / width + 1, shift);
  }

  int x(int node) {
    return node - y(node) * width;
  }

  int y(int node) {
    return (int) ((node * reciprocal) >>> shift);
  }
}
