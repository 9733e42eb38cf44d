package org.gausscast.metrics;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Sums that are stored under their names. A reader passes over names that it does not know, and a
 * sum that was not stored stays empty, so a new sum needs no new format. A stored name never
 * changes its meaning or its parts.
 */
final class NamedSums {
  private final Map<String, Moments> moments = new LinkedHashMap<>();
  private final Map<String, Histogram> histograms = new LinkedHashMap<>();

  Moments moments(String name, double parts) {
    return moments.computeIfAbsent(name, unused -> new Moments(parts));
  }

  Histogram histogram(String name, long parts) {
    return histograms.computeIfAbsent(name, unused -> new Histogram(parts));
  }

  /** Each of the two lists ends with an empty name. */
  void writeTo(DataOutput out) throws IOException {
    for (Map.Entry<String, Moments> sum : moments.entrySet()) {
      if (sum.getValue().count > 0) {
        out.writeUTF(sum.getKey());
        sum.getValue().writeTo(out);
      }
    }
    out.writeUTF("");
    for (Map.Entry<String, Histogram> counts : histograms.entrySet()) {
      out.writeUTF(counts.getKey());
      counts.getValue().writeTo(out);
    }
    out.writeUTF("");
  }

  void mergeFrom(DataInput in) throws IOException {
    for (String name = in.readUTF(); !name.isEmpty(); name = in.readUTF()) {
      moments(name, 1).mergeFrom(in);
    }
    for (String name = in.readUTF(); !name.isEmpty(); name = in.readUTF()) {
      histogram(name, 1).mergeFrom(in);
    }
  }
}
