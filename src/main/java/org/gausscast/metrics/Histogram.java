package org.gausscast.metrics;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.math.LongMath;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apiguardian.api.API;

/**
 * How often each value came up: whole numbers exactly, and others to four significant digits, so
 * that memory stays bounded. HdrHistogram's buckets are binary, and would round whole steps.
 */
@API(status = INTERNAL)
public final class Histogram {

  /** A value is kept as a whole number of parts, of which 1 has so many. */
  private final long parts;

  // An open hash table, since each trial adds to it. A free place has the count 0.
  private long[] keys = new long[8];
  private long[] counts = new long[8];
  private int size;

  public Histogram(long parts) {
    this.parts = parts;
  }

  /** Counts a value that is not negative. */
  public void add(double value) {
    long key = Math.round(value * (double) parts);
    if (key > 0 && value != Math.rint(value)) {
      long unit = LongMath.pow(10, Math.max(0, LongMath.log10(key, RoundingMode.FLOOR) - 3));
      key = (key + unit / 2) / unit * unit;
    }
    addParts(key, 1);
  }

  void addParts(long key, long times) {
    int at = Long.hashCode(key * 0x9E3779B97F4A7C15L) & (keys.length - 1);
    while (counts[at] != 0 && keys[at] != key) {
      at = (at + 1) & (keys.length - 1);
    }
    size += counts[at] == 0 ? 1 : 0;
    keys[at] = key;
    counts[at] += times;
    if (2 * size > keys.length) {
      SortedMap<Long, Long> old = sortedParts();
      keys = new long[4 * keys.length];
      counts = new long[keys.length];
      size = 0;
      old.forEach(this::addParts);
    }
  }

  private SortedMap<Long, Long> sortedParts() {
    SortedMap<Long, Long> sorted = new TreeMap<>();
    for (int at = 0; at < keys.length; at++) {
      if (counts[at] != 0) {
        sorted.put(keys[at], counts[at]);
      }
    }
    return sorted;
  }

  /** The count of each value, from the least. */
  public SortedMap<Double, Long> sorted() {
    SortedMap<Double, Long> sorted = new TreeMap<>();
    sortedParts()
        .forEach((key, count) -> sorted.merge((double) key / (double) parts, count, Long::sum));
    return sorted;
  }

  /** The least value that so many in a hundred do not exceed; NaN if there is none. */
  double percentile(int percent) {
    long total = Arrays.stream(counts).sum();
    long seen = 0;
    for (Map.Entry<Long, Long> count : sortedParts().entrySet()) {
      seen += count.getValue();
      if (100 * seen >= percent * total) {
        return (double) count.getKey() / (double) parts;
      }
    }
    return Double.NaN;
  }

  void writeTo(DataOutput out) throws IOException {
    Varint.write(size, out);
    long before = 0;
    for (Map.Entry<Long, Long> count : sortedParts().entrySet()) {
      Varint.write(count.getKey() - before, out);
      Varint.write(count.getValue(), out);
      before = count.getKey();
    }
  }

  void mergeFrom(DataInput in) throws IOException {
    for (long left = Varint.read(in), key = 0; left > 0; left--) {
      key += Varint.read(in);
      addParts(key, Varint.read(in));
    }
  }
}
