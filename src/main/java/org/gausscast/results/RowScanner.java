package org.gausscast.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * Cuts a CSV file that Gausscast wrote into rows, as bytes. A row that is not wanted costs only a
 * look at each byte, which lets the report sample a file of gigabytes.
 */
final class RowScanner {
  private final InputStream in;
  private byte[] bytes = new byte[1 << 16];
  private int filled;
  private int start;
  private int end = -1;
  private long line;
  private long nextLine = 1;

  /** Where each field of the row starts, and one past the end of the last. */
  private int[] starts = new int[32];

  RowScanner(InputStream in) {
    this.in = in;
  }

  long line() {
    return line;
  }

  /** Moves to the next whole row, if there is one. */
  boolean next() throws IOException {
    start = end + 1;
    line = nextLine++;
    boolean quoted = false;
    for (int at = start; ; at++) {
      while (at < filled && bytes[at] != '\n' && bytes[at] != '"') {
        at++;
      }
      if (at == filled) {
        at -= start + 1;
        if (!refill()) {
          return false;
        }
      } else if (bytes[at] == '"') {
        quoted = !quoted;
      } else if (quoted) {
        nextLine++;
      } else {
        end = at;
        return true;
      }
    }
  }

  private boolean refill() throws IOException {
    filled -= start;
    System.arraycopy(bytes, start, bytes, 0, filled);
    start = 0;
    bytes = filled < bytes.length ? bytes : Arrays.copyOf(bytes, 2 * filled);
    int read = in.read(bytes, filled, bytes.length - filled);
    filled += Math.max(0, read);
    return read > 0;
  }

  /** The whole number with which the row starts; it needs no {@link #split}. */
  long leadingNumber() {
    long number = 0;
    int at = start;
    for (; at - start < 18 && bytes[at] >= '0' && bytes[at] <= '9'; at++) {
      number = 10 * number + bytes[at] - '0';
    }
    return at > start && bytes[at] == ',' ? number : -1;
  }

  /** Finds the fields, and returns how many there are. */
  int split() {
    int count = 1;
    starts[0] = start;
    boolean quoted = false;
    int stop = end > start && bytes[end - 1] == '\r' ? end - 1 : end;
    for (int at = start; at <= stop; at++) {
      quoted ^= bytes[at] == '"';
      if (at == stop || (bytes[at] == ',' && !quoted)) {
        starts = count < starts.length ? starts : Arrays.copyOf(starts, 2 * count);
        starts[count++] = at + 1;
      }
    }
    return count - 1;
  }

  String text(int field) {
    String text = new String(bytes, starts[field], starts[field + 1] - 1 - starts[field], UTF_8);
    return Csv.text(
        text.length() > 1 && text.charAt(0) == '"'
            ? text.substring(1, text.length() - 1).replace("\"\"", "\"")
            : text);
  }

  double number(int field) {
    long whole = 0;
    int stop = starts[field + 1] - 1;
    int at = starts[field];
    for (; at < stop && at - starts[field] < 18 && bytes[at] >= '0' && bytes[at] <= '9'; at++) {
      whole = 10 * whole + bytes[at] - '0';
    }
    return at == stop && at > starts[field] ? (double) whole : Double.parseDouble(text(field));
  }
}
