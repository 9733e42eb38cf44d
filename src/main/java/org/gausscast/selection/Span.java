package org.gausscast.selection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The integers from {@code low} to {@code high}; empty when {@code low > high}. */
record Span(long low, long high) {
  static final Span EMPTY = new Span(0, -1);

  boolean isEmpty() {
    return low > high;
  }

  long size() {
    return high - low + 1;
  }

  Span intersect(Span other) {
    return new Span(Math.max(low, other.low), Math.min(high, other.high));
  }

  /** The same integers as sorted, disjoint spans. */
  static List<Span> union(List<Span> spans) {
    spans.sort(Comparator.comparingLong(Span::low));
    List<Span> merged = new ArrayList<>();
    for (Span span : spans) {
      int last = merged.size() - 1;
      if (last >= 0 && span.low <= merged.get(last).high + 1) {
        merged.set(
            last, new Span(merged.get(last).low, Math.max(span.high, merged.get(last).high)));
      } else {
        merged.add(span);
      }
    }
    return merged;
  }
}
