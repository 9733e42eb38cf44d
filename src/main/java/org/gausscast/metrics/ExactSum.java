package org.gausscast.metrics;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;

/**
 * A sum of products of non-negative integers, with no rounding, so that it does not depend on how
 * the terms were grouped among threads, chunks or machines.
 */
final class ExactSum {
  private BigInteger carried = BigInteger.ZERO;
  private long high;
  private long low;

  void add(long a, long b) {
    long product = a * b;
    low += product;
    high += Math.multiplyHigh(a, b) + (Long.compareUnsigned(low, product) < 0 ? 1 : 0);
    if (high >= 1L << 62) {
      carried = value();
      high = 0;
      low = 0;
    }
  }

  BigInteger value() {
    return carried.add(
        new BigInteger(1, ByteBuffer.allocate(16).putLong(high).putLong(low).array()));
  }

  void writeTo(DataOutput out) throws IOException {
    byte[] digits = value().toByteArray();
    out.writeByte(digits.length);
    out.write(digits);
  }

  void mergeFrom(DataInput in) throws IOException {
    byte[] digits = new byte[in.readUnsignedByte()];
    in.readFully(digits);
    carried = carried.add(new BigInteger(digits));
  }
}
