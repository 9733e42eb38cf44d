package org.gausscast.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.ByteStreams;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/**
 * Reads a cell's rows from an earlier {@code trials.csv}, with the cell's new columns in place of
 * its old.
 */
final class KeptRows implements Closeable {
  private final InputStream in;
  private final int oldPrefix;
  private final byte[] newPrefix;
  private final boolean isSame;
  private long position;

  // Where in a row the last read ended.
  private int column;
  private boolean inQuotes;

  KeptRows(Path file, long start, String oldColumns, String newColumns) throws IOException {
    in = Channels.newInputStream(FileChannel.open(file).position(start));
    oldPrefix = oldColumns.getBytes(UTF_8).length;
    newPrefix = newColumns.getBytes(UTF_8);
    isSame = oldColumns.equals(newColumns);
  }

  /** How many of the old bytes have been read. */
  long position() {
    return position;
  }

  /** What the old bytes up to {@code end} become; they need not end a row. */
  @CanIgnoreReturnValue
  byte[] readTo(long end) throws IOException {
    byte[] old = new byte[Math.toIntExact(end - position)];
    ByteStreams.readFully(in, old);
    position = end;
    if (isSame) {
      return old;
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream(old.length + old.length / 4);
    for (int at = 0; at < old.length; ) {
      if (column == 0) {
        out.write(newPrefix);
      }
      int skipped = Math.min(old.length - at, oldPrefix - column);
      column += skipped;
      at += skipped;
      int from = at;
      for (boolean ended = false; at < old.length && !ended; at++) {
        inQuotes ^= old[at] == '"';
        ended = old[at] == '\n' && !inQuotes;
        column = ended ? 0 : column;
      }
      out.write(old, from, at - from);
    }
    return out.toByteArray();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
