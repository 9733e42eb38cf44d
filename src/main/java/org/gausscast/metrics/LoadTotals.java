package org.gausscast.metrics;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/**
 * The totals of trials under traffic. Broadcasts in one trial are not independent, so it keeps each
 * trial's means, from which the intervals come.
 */
final class LoadTotals {
  /** Means are added up as whole numbers of these parts. */
  private static final double PARTS = 1e6;

  private static final double FINE_PARTS = 1e12;

  private final Moments success = new Moments(FINE_PARTS);
  private final Moments coverage = new Moments(FINE_PARTS);
  private final Moments reach = new Moments(PARTS);
  private final Moments steps = new Moments(PARTS);
  private final Moments successSteps = new Moments(PARTS);
  private final Moments messages = new Moments(PARTS);
  private final ExactSum trials = new ExactSum();
  private final ExactSum withBroadcasts = new ExactSum();
  private final ExactSum withSuccesses = new ExactSum();
  private final ExactSum saturated = new ExactSum();
  private final ExactSum throughput = new ExactSum();
  private final ExactSum busiestLink = new ExactSum();
  private final ExactSum packets = new ExactSum();
  private final ExactSum packetTicks = new ExactSum();
  private final List<ExactSum> sums =
      List.of(
          success.sum,
          success.squares,
          coverage.sum,
          coverage.squares,
          reach.sum,
          reach.squares,
          steps.sum,
          steps.squares,
          successSteps.sum,
          successSteps.squares,
          messages.sum,
          messages.squares,
          trials,
          withBroadcasts,
          withSuccesses,
          saturated,
          throughput,
          busiestLink,
          packets,
          packetTicks);
  private Offer offer = new Offer(0, 0, 0, 0);

  // The trial under way.
  private long itsBroadcasts;
  private long itsSuccesses;
  private double itsCoverage;
  private double itsReach;
  private double itsSteps;
  private double itsSuccessSteps;
  private double itsMessages;

  void add(Measures broadcast) {
    itsBroadcasts++;
    itsSuccesses += broadcast.success() ? 1 : 0;
    itsCoverage += (double) broadcast.reach() / broadcast.healthy();
    itsReach += broadcast.reach();
    itsSteps += broadcast.steps();
    itsSuccessSteps += broadcast.success() ? broadcast.steps() : 0;
    itsMessages += (double) broadcast.messages();
  }

  void endTrial(TrialLoad load) {
    offer = load.offer();
    trials.add(1, 1);
    saturated.add(load.saturated() ? 1 : 0, 1);
    throughput.add(Math.round(load.throughput() * FINE_PARTS), 1);
    busiestLink.add(Math.round(load.busiestLink() * FINE_PARTS), 1);
    packets.add(load.unicastPackets(), 1);
    packetTicks.add(load.unicastTicks(), 1);
    if (itsBroadcasts > 0) {
      withBroadcasts.add(1, 1);
      success.addReal((double) itsSuccesses / (double) itsBroadcasts);
      coverage.addReal(itsCoverage / (double) itsBroadcasts);
      reach.addReal(itsReach / (double) itsBroadcasts);
      steps.addReal(itsSteps / (double) itsBroadcasts);
      messages.addReal(itsMessages / (double) itsBroadcasts);
    }
    if (itsSuccesses > 0) {
      withSuccesses.add(1, 1);
      successSteps.addReal(itsSuccessSteps / (double) itsSuccesses);
    }
    itsBroadcasts = 0;
    itsSuccesses = 0;
    itsCoverage = 0;
    itsReach = 0;
    itsSteps = 0;
    itsSuccessSteps = 0;
    itsMessages = 0;
  }

  void writeTo(DataOutput out) throws IOException {
    for (double value :
        new double[] {offer.rate(), offer.load(), offer.warmUp(), offer.duration()}) {
      out.writeDouble(value);
    }
    for (ExactSum sum : sums) {
      sum.writeTo(out);
    }
  }

  void mergeFrom(DataInput in) throws IOException {
    offer = new Offer(in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble());
    for (ExactSum sum : sums) {
      sum.mergeFrom(in);
    }
  }

  long trials() {
    return trials.value().longValueExact();
  }

  /** Each of these puts bounds from the trials' means round a mean over all broadcasts. */
  Estimate success(double mean) {
    return bounded(success, mean, 0, 1);
  }

  Estimate coverage(double mean) {
    return bounded(coverage, mean, 0, 1);
  }

  Estimate reach(double mean, double most) {
    return bounded(reach, mean, 1, most);
  }

  Estimate steps(double mean) {
    return around(mean, steps.student(withBroadcasts.value().longValueExact()));
  }

  Estimate successSteps(double mean) {
    return around(mean, successSteps.student(withSuccesses.value().longValueExact()));
  }

  Estimate messages(double mean) {
    return around(mean, messages.student(withBroadcasts.value().longValueExact()));
  }

  private Estimate bounded(Moments means, double mean, double min, double max) {
    if (Double.isNaN(mean)) {
      return Estimate.NONE;
    }
    Estimate ofTrials = means.bounded(withBroadcasts.value().longValueExact(), min, max);
    return new Estimate(mean, Math.min(mean, ofTrials.low()), Math.max(mean, ofTrials.high()));
  }

  private static Estimate around(double mean, Estimate ofTrials) {
    double margin = ofTrials.high() - ofTrials.value();
    return new Estimate(mean, Math.max(0, mean - margin), mean + margin);
  }

  LoadSummary summarise(long broadcasts) {
    double count = (double) trials();
    return new LoadSummary(
        broadcasts,
        offer,
        throughput.value().doubleValue() / FINE_PARTS / count,
        busiestLink.value().doubleValue() / FINE_PARTS / count,
        saturated.value().doubleValue() / count,
        packetTicks.value().doubleValue() / packets.value().doubleValue() / Measures.TICKS);
  }
}
