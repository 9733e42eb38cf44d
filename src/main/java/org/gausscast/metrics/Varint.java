package org.gausscast.metrics;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Numbers as LEB128, seven bits to a byte, since a long run saves millions of small counts. */
final class Varint {
  private Varint() {}

  static void write(long value, DataOutput out) throws IOException {
    long rest = value;
    for (; rest >>> 7 != 0; rest >>>= 7) {
      out.writeByte((int) rest | 0x80);
    }
    out.writeByte((int) rest);
  }

  static long read(DataInput in) throws IOException {
    long value = 0;
    for (int shift = 0, next = -1; next < 0; shift += 7) {
      next = in.readByte();
      value |= (next & 0x7FL) << shift;
    }
    return value;
  }
}
