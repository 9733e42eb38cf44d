package org.gausscast.results;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/** The frame of a stored entry: its length and its checksum, by which damage is found. */
final class Entries {
  static final int FRAME_BYTES = 8;

  private Entries() {}

  static byte[] framed(byte[] body) {
    return ByteBuffer.allocate(FRAME_BYTES + body.length)
        .putInt(body.length)
        .putInt(checksum(body))
        .put(body)
        .array();
  }

  /** The next entry's body; empty at the end, and where the entry is damaged. */
  static byte[] read(InputStream in) throws IOException {
    ByteBuffer head = ByteBuffer.wrap(in.readNBytes(FRAME_BYTES));
    int length = head.remaining() < FRAME_BYTES ? 0 : head.getInt();
    byte[] body = in.readNBytes(Math.max(0, length));
    return length > 0 && body.length == length && checksum(body) == head.getInt()
        ? body
        : new byte[0];
  }

  static int checksum(byte[] bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes);
    return (int) crc.getValue();
  }
}
