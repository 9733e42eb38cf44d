package org.gausscast.metrics;

import static java.util.Objects.requireNonNull;
import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.ByteArrayInputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** The totals of one cell's protocols, each also paired with one of them, the reference. */
@API(status = INTERNAL)
public final class CellTotals {
  private final List<Totals> protocols;
  private final int reference;

  /** The reference's broadcasts in the trial under way, by their numbers. */
  private final List<@Nullable Measures> referenceBroadcasts = new ArrayList<>();

  /** {@code mostHealthy} is as for {@link Totals#Totals(int)}. */
  public CellTotals(int count, int reference, int mostHealthy) {
    protocols = Stream.generate(() -> new Totals(mostHealthy)).limit(count).toList();
    this.reference = reference;
  }

  public List<Totals> protocols() {
    return protocols;
  }

  /** Pairs a broadcast with the reference's of the same number, which must have come first. */
  public void pair(int protocol, int broadcast, Measures measures) {
    if (protocol != reference) {
      Measures theirs = requireNonNull(referenceBroadcasts.get(broadcast));
      protocols.get(protocol).paired.add(measures, theirs);
    } else if (protocols.size() > 1) {
      while (referenceBroadcasts.size() <= broadcast) {
        referenceBroadcasts.add(null);
      }
      referenceBroadcasts.set(broadcast, measures);
    }
  }

  /** Once every protocol's broadcasts in a trial have been paired. */
  public void endPairs() {
    for (Totals totals : protocols) {
      totals.paired.endTrial();
    }
  }

  /** Adds one protocol's to other totals. */
  public void addTo(Totals other, int protocol) {
    read(stored(protocols.subList(protocol, protocol + 1)), List.of(other));
  }

  public byte[] stored() {
    return stored(protocols);
  }

  /** Each protocol's totals in turn. */
  public static byte[] stored(List<Totals> protocols) {
    ByteArrayDataOutput out = ByteStreams.newDataOutput();
    try {
      for (Totals totals : protocols) {
        totals.writeTo(out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  /** Adds others that have been {@link #stored}. */
  @CanIgnoreReturnValue
  public CellTotals mergeFrom(byte[] stored) {
    read(stored, protocols);
    return this;
  }

  private static void read(byte[] stored, List<Totals> protocols) {
    DataInput in = new DataInputStream(new ByteArrayInputStream(stored));
    try {
      for (Totals totals : protocols) {
        totals.mergeFrom(in);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** False if they came from formats 1 or 2, which kept no pairs and not every distribution. */
  public boolean hasPairsAndDistributions() {
    Totals any = protocols.get(0);
    return any.broadcasts() == 0 || !Double.isNaN(any.missedShareCounts.percentile(100));
  }

  /** A protocol's mean differences from the reference; none if no broadcast was measured. */
  public Map<Measure, Estimate> differences(
      int protocol, boolean independentBroadcasts, LongToDoubleFunction student) {
    Totals totals = protocols.get(protocol);
    return totals.paired.trials() == 0
        ? Map.of()
        : totals.paired.estimates(totals.healthy.max(), independentBroadcasts, student);
  }

  /** How often steps, or coverage, took each value. */
  public SortedMap<Double, Long> distribution(int protocol, Measure measure) {
    Totals totals = protocols.get(protocol);
    if (measure.equals(MeasureCatalogue.STEPS)) {
      return totals.stepCounts.sorted();
    }
    SortedMap<Double, Long> coverage = new TreeMap<>();
    totals.missedShareCounts.sorted().forEach((missed, count) -> coverage.put(1 - missed, count));
    return coverage;
  }
}
