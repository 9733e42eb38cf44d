package org.gausscast.metrics;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;

/**
 * A sum of products of integers, with no rounding, so that it does not depend on how the terms were
 * grouped among threads, chunks or machines.
 */
final class ExactSum {
  private BigInteger carried = BigInteger.ZERO;

  // What has come since the last carry, as one signed number of 128 bits.
  private long high;
  private long low;

  void add(long a, long b) {
    long product = a * b;
    low += product;
    high += Math.multiplyHigh(a, b) + (Long.compareUnsigned(low, product) < 0 ? 1 : 0);
    if (Math.abs(high) >= 1L << 62) {
      carried = value();
      high = 0;
      low = 0;
    }
  }

  void add(BigInteger term) {
    carried = carried.add(term);
  }

  BigInteger value() {
    return carried.add(new BigInteger(ByteBuffer.allocate(16).putLong(high).putLong(low).array()));
  }

  void writeTo(DataOutput out) throws IOException {
    byte[] digits = value().toByteArray();
    out.writeByte(digits.length);
    out.write(digits);
  }

  static BigInteger read(DataInput in) throws IOException {
    byte[] digits = new byte[in.readUnsignedByte()];
    in.readFully(digits);
    return new BigInteger(digits);
  }
}
