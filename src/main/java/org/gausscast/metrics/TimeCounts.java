package org.gausscast.metrics;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.collect.Maps;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.apiguardian.api.API;

/**
 * How often each time came up: whole steps exactly, and others to four significant digits.
 * HdrHistogram's buckets are binary, and would round whole steps.
 *
 * @hidden
 */
@API(status = INTERNAL)
public final class TimeCounts {
  private static final int FOUR_DIGITS = 10_000;

  private final Map<Long, long[]> counts = new HashMap<>();

  /** Counts a time in {@link Measures#TICKS}. */
  public void add(long ticks) {
    add(ticks % Measures.TICKS == 0 ? ticks : rounded(ticks), 1);
  }

  private static long rounded(long ticks) {
    long unit = 1;
    while (ticks / unit >= FOUR_DIGITS) {
      unit *= 10;
    }
    return (ticks + unit / 2) / unit * unit;
  }

  private void add(long ticks, long times) {
    counts.computeIfAbsent(ticks, unused -> new long[1])[0] += times;
  }

  /** The count of each time, from the least. */
  public SortedMap<Long, Long> sorted() {
    return new TreeMap<>(Maps.transformValues(counts, count -> count[0]));
  }

  /** Rounding never takes a percentile past {@code max}, the greatest time. */
  public Percentiles percentiles(double max) {
    SortedMap<Long, Long> sorted = sorted();
    long total = sorted.values().stream().mapToLong(Long::longValue).sum();
    IntToDoubleFunction percentile =
        percent -> {
          long seen = 0;
          for (Map.Entry<Long, Long> count : sorted.entrySet()) {
            seen += count.getValue();
            if (100 * seen >= percent * total) {
              return Math.min(max, (double) count.getKey() / Measures.TICKS);
            }
          }
          return Double.NaN;
        };
    return new Percentiles(
        percentile.applyAsDouble(50), percentile.applyAsDouble(90), percentile.applyAsDouble(99));
  }

  void writeTo(DataOutput out) throws IOException {
    out.writeInt(counts.size());
    for (Map.Entry<Long, long[]> count : counts.entrySet()) {
      out.writeLong(count.getKey());
      out.writeLong(count.getValue()[0]);
    }
  }

  void mergeFrom(DataInput in) throws IOException {
    for (int left = in.readInt(); left > 0; left--) {
      add(in.readLong(), in.readLong());
    }
  }
}
