package org.gausscast.metrics;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.DataInput;
import java.io.IOException;

/**
 * Reads the totals of formats 1 and 2, which stored their sums by position.
 *
 * @param count the broadcasts, with which both formats open
 */
record PositionalSums(Totals into, long count, DataInput in) {
  void mergeFormat1() throws IOException {
    // Its margin is the reach itself, which orders the trials of one cell the same.
    into.reach.values.include(mergeSharedPart());
  }

  /** Returns the worst trial's margin. */
  @CanIgnoreReturnValue
  private int mergeSharedPart() throws IOException {
    into.steps.values.include(Math.round(in.readDouble() * Measures.TICKS));
    long worstTrial = in.readLong();
    int margin = in.readInt();
    into.considerWorst(worstTrial, margin, in.readDouble());
    sums(count, into.success.values, into.rootFound, into.healthy);
    withSquares(count, into.reach.values, into.steps.values);
    sums(count, into.relocation);
    withSquares(count, into.messages.values);
    sums(count, into.duplicates, into.rounds, into.controlMessages, into.repairLinks);
    return margin;
  }

  void mergeFormat2() throws IOException {
    long earlierSuccesses = into.success.values.sum().value().longValueExact();
    mergeSharedPart();
    withSquares(
        into.success.values.sum().value().longValueExact() - earlierSuccesses,
        into.successSteps.values);
    sums(ExactSum.read(in).longValueExact(), into.validRoot, into.tooFewRoots);
    withSquares(count, into.coverage.values);
    // Whether it came from format 1, which no shard of format 2 did.
    in.readBoolean();
    into.addRadius(in.readInt());
    into.reach.values.include(in.readInt());
    for (int left = in.readInt(); left > 0; left--) {
      into.stepCounts.addUnits(in.readLong(), in.readLong());
    }
    if (in.readBoolean()) {
      mergeTraffic();
    }
  }

  private void mergeTraffic() throws IOException {
    into.addOffer(new Offer(in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble()));
    // The counts of these come after them.
    for (Sample sample : into.samples()) {
      withSquares(0, sample.trialMeans);
    }
    long trials = ExactSum.read(in).longValueExact();
    long withBroadcasts = ExactSum.read(in).longValueExact();
    long withSuccesses = ExactSum.read(in).longValueExact();
    for (Sample sample : into.samples()) {
      sample.trialMeans.count += sample.equals(into.successSteps) ? withSuccesses : withBroadcasts;
    }
    sums(trials, into.saturated, into.throughput, into.busiestLink, into.packets, into.packetSteps);
  }

  private void sums(long values, Moments... each) throws IOException {
    for (Moments moments : each) {
      moments.count += values;
      moments.sum().add(ExactSum.read(in));
    }
  }

  private void withSquares(long values, Moments... each) throws IOException {
    for (Moments moments : each) {
      sums(values, moments);
      moments.squares().add(ExactSum.read(in));
    }
  }
}
