package org.gausscast.metrics;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.math.LongMath;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * How often each value came up: whole numbers exactly, and others to four significant digits, so
 * that memory stays bounded. HdrHistogram's buckets are binary, and would round whole steps.
 */
@API(status = INTERNAL)
public final class Histogram {

  /** The fixed-point units in 1.0; a value is kept as a whole number of them. */
  private final long unitsInOne;

  // An open hash table, since each trial adds to it. A free place has the count 0.
  private long[] keys = new long[8];
  private long[] counts = new long[8];
  private int size;

  public Histogram(long unitsInOne) {
    this.unitsInOne = unitsInOne;
  }

  /** Counts a value that is not negative. */
  public void add(double value) {
    long key = (long) (value * (double) unitsInOne + 0.5);
    if (key > 0 && value != Math.rint(value)) {
      long unit = LongMath.pow(10, Math.max(0, LongMath.log10(key, RoundingMode.FLOOR) - 3));
      key = (key + unit / 2) / unit * unit;
    }
    addUnits(key, 1);
  }

  void addAll(Histogram other) {
    addAll(other.keys, other.counts);
  }

  void addUnits(long key, long times) {
    int at = placeOf(key);
    size += counts[at] == 0 ? 1 : 0;
    keys[at] = key;
    counts[at] += times;
    if (2 * size > keys.length) {
      long[] oldKeys = keys;
      long[] oldCounts = counts;
      keys = new long[4 * keys.length];
      counts = new long[keys.length];
      size = 0;
      addAll(oldKeys, oldCounts);
    }
  }

  private int placeOf(long key) {
    int at = Integer.reverseBytes((int) ((key * 0x9E3779B97F4A7C15L) >>> 32)) & (keys.length - 1);
    while (counts[at] != 0 && keys[at] != key) {
      at = (at + 1) & (keys.length - 1);
    }
    return at;
  }

  private void addAll(long[] otherKeys, long[] otherCounts) {
    for (int at = 0; at < otherKeys.length; at++) {
      if (otherCounts[at] != 0) {
        addUnits(otherKeys[at], otherCounts[at]);
      }
    }
  }

  private long[] sortedKeys() {
    return IntStream.range(0, keys.length)
        .filter(at -> counts[at] != 0)
        .mapToLong(at -> keys[at])
        .sorted()
        .toArray();
  }

  /** The count of each value, from the least. */
  public SortedMap<Double, Long> sorted() {
    SortedMap<Double, Long> sorted = new TreeMap<>();
    for (long key : sortedKeys()) {
      sorted.merge((double) key / (double) unitsInOne, counts[placeOf(key)], Long::sum);
    }
    return sorted;
  }

  /** The least value that {@code percent} of the values do not exceed; NaN if there is none. */
  double percentile(int percent) {
    long total = Arrays.stream(counts).sum();
    long seen = 0;
    for (long key : sortedKeys()) {
      seen += counts[placeOf(key)];
      if (100 * seen >= percent * total) {
        return (double) key / (double) unitsInOne;
      }
    }
    return Double.NaN;
  }

  void writeTo(DataOutput out) throws IOException {
    Varint.write(size, out);
    long before = 0;
    for (long key : sortedKeys()) {
      Varint.write(key - before, out);
      Varint.write(counts[placeOf(key)], out);
      before = key;
    }
  }

  void mergeFrom(DataInput in) throws IOException {
    for (long left = Varint.read(in), key = 0; left > 0; left--) {
      key += Varint.read(in);
      addUnits(key, Varint.read(in));
    }
  }
}
