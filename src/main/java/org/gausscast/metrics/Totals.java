package org.gausscast.metrics;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.ChannelUse;
import org.gausscast.kernel.RootSearch;
import org.gausscast.metrics.TrialLoad.Steadiness;

/** Gathers trials into a {@link Summary} in bounded memory. Any grouping gives the same digits. */
public final class Totals {
  /** Opens the stored form, where formats 1 and 2 have a count. */
  private static final long NAMED = -3;

  private static final double FINE = 1e6;
  private static final double FINEST = 1e12;

  private final NamedSums sums = new NamedSums();

  // A value for each broadcast.
  final Sample success = new Sample(sums, "success", 1, FINEST);
  final Sample coverage = new Sample(sums, "coverage", FINEST, FINEST);
  final Sample reach = new Sample(sums, "reach", 1, FINE);
  final Sample steps = new Sample(sums, "steps", Measures.TICKS, FINE);
  final Sample successSteps = new Sample(sums, "steps_success", Measures.TICKS, FINE);
  final Sample messages = new Sample(sums, "messages", 1, FINE);
  final Moments healthy = sums.moments("healthy", 1);
  final Moments rootFound = sums.moments("root_found", 1);
  final Moments relocation = sums.moments("relocation", Measures.TICKS);
  final Moments duplicates = sums.moments("duplicates", 1);
  final Moments rounds = sums.moments("rounds", 1);
  final Moments controlMessages = sums.moments("control_messages", 1);
  final Moments repairLinks = sums.moments("repair_links", 1);
  final Moments validRoot = sums.moments("valid_root", 1);
  final Moments tooFewRoots = sums.moments("too_few_roots", 1);
  final Moments radius = sums.moments("radius", 1);
  final Histogram stepCounts = sums.histogram("steps", Measures.TICKS);
  final Histogram missedShareCounts = sums.histogram("missed_share", (long) FINEST);
  final PairedSums paired = new PairedSums(sums, "paired");

  // A value for each trial under traffic.
  final Moments throughput = sums.moments("throughput", FINEST);
  final Moments busiestLink = sums.moments("busiest_link", FINEST);
  final Moments saturated = sums.moments("saturated", 1);
  final Moments undecided = sums.moments("undecided", 1);
  final Moments longestQueue = sums.moments("longest_queue", 1);
  final Moments independent = sums.moments("independent_broadcasts", 1);
  final Moments packetsSent = sums.moments("packets_sent", 1);
  final Moments packetThroughput = sums.moments("packet_throughput", FINEST);
  final Moments packetMeans = sums.moments("packet_steps.trial_means", FINE);
  final Histogram packetStepCounts = sums.histogram("packet_steps", Measures.TICKS);
  final Moments packets = sums.moments("packets_delivered", 1);
  final Moments packetSteps = sums.moments("packet_steps", Measures.TICKS);

  // A value for each trial on routers.
  final Moments deadlocked = sums.moments("deadlocked", 1);
  final Moments cyclic = sums.moments("cyclic", 1);
  final Moments channels = sums.moments("channels", 1);
  final Moments deadlockedTrials = sums.moments("deadlocked_trials", 1);

  // The offer is the same in every trial, and is kept as the bits of its doubles.
  final Moments rate = sums.moments("rate", 1);
  final Moments load = sums.moments("load", 1);
  final Moments warmUp = sums.moments("warm_up", 1);
  final Moments duration = sums.moments("duration", 1);

  /** Bounds the healthy nodes if they differ from trial to trial; otherwise 0. */
  private final int mostHealthy;

  private long worstTrial;
  private int worstMargin = Integer.MAX_VALUE;
  private double worstSteps;

  public Totals() {
    this(0);
  }

  /** For a cell whose healthy nodes vary up to {@code mostHealthy}, or with 0, do not vary. */
  @API(status = INTERNAL)
  public Totals(int mostHealthy) {
    this.mostHealthy = mostHealthy;
  }

  public void add(long trial, Measures measures) {
    success.add(measures.success() ? 1 : 0);
    coverage.add((double) measures.reach() / measures.healthy());
    reach.add(measures.reach());
    steps.add(measures.steps());
    if (measures.success()) {
      successSteps.add(measures.steps());
    }
    messages.add((double) measures.messages());
    healthy.addUnits(measures.healthy());
    rootFound.addUnits(measures.root() >= 0 ? 1 : 0);
    relocation.add(measures.relocationSteps());
    duplicates.addUnits(measures.duplicates());
    rounds.addUnits(measures.rounds());
    controlMessages.addUnits(measures.controlMessages());
    repairLinks.addUnits(measures.repairLinks());
    stepCounts.add(measures.steps());
    missedShareCounts.add((double) (measures.healthy() - measures.reach()) / measures.healthy());
    considerWorst(trial, measures.reach() - measures.healthy(), measures.steps());
  }

  /** Adds a broadcast with all that is known of it. */
  @API(status = INTERNAL)
  public void add(Trial trial, Outcome outcome) {
    add(trial.number(), outcome.measures());
    if (outcome.rootSearch() != RootSearch.NOT_MADE) {
      validRoot.addUnits(outcome.rootSearch() == RootSearch.FOUND ? 1 : 0);
      tooFewRoots.addUnits(outcome.rootSearch() == RootSearch.TOO_FEW ? 1 : 0);
    }
    addRadius(trial.radius());
    if (outcome.channels().isPresent()) {
      addChannels(trial, outcome.channels().get());
    }
  }

  private void addChannels(Trial trial, ChannelUse use) {
    deadlocked.addUnits(use.deadlock().isPresent() ? 1 : 0);
    cyclic.addUnits(use.hasCycle() ? 1 : 0);
    channels.addUnits(use.channels());
    if (use.deadlock().isPresent()) {
      deadlockedTrials.addUnits(trial.number());
    }
  }

  void addRadius(int used) {
    if (used > 0) {
      radius.addUnits(used);
    }
  }

  /**
   * Ends a trial under traffic, after its broadcasts.
   *
   * @param samePlacement whether nothing random is shared by a trial's broadcasts, so that each
   *     succeeds or fails independently
   */
  @API(status = INTERNAL)
  public void endTrial(Trial trial, TrialLoad itsLoad, boolean samePlacement) {
    samples().forEach(Sample::endTrial);
    addRadius(trial.radius());
    addOffer(itsLoad.offer());
    if (!Double.isNaN(itsLoad.throughput())) {
      throughput.add(itsLoad.throughput());
    }
    busiestLink.add(itsLoad.busiestLink());
    longestQueue.addUnits(itsLoad.longestQueue());
    saturated.addUnits(itsLoad.steadiness() == Steadiness.SATURATED ? 1 : 0);
    undecided.addUnits(itsLoad.steadiness() == Steadiness.UNDECIDED ? 1 : 0);
    independent.addUnits(samePlacement ? 1 : 0);
    itsLoad.packets().ifPresent(this::addPackets);
    itsLoad.channels().ifPresent(use -> addChannels(trial, use));
  }

  private void addPackets(TrialLoad.Packets own) {
    packetsSent.addUnits(own.sent());
    packets.addUnits(own.delivered());
    packetSteps.addUnits(own.ticks());
    packetThroughput.add(own.throughput());
    packetStepCounts.addAll(own.times());
    if (own.delivered() > 0) {
      packetMeans.add((double) own.ticks() / Measures.TICKS / (double) own.delivered());
    }
  }

  /** In the order in which format 2 stored their trials' means. */
  List<Sample> samples() {
    return List.of(success, coverage, reach, steps, successSteps, messages);
  }

  void addOffer(Offer offer) {
    rate.addUnits(Double.doubleToLongBits(offer.rate()));
    load.addUnits(Double.doubleToLongBits(offer.load()));
    warmUp.addUnits(Double.doubleToLongBits(offer.warmUp()));
    duration.addUnits(Double.doubleToLongBits(offer.duration()));
  }

  static double offered(Moments bits) {
    return bits.count == 0 ? Double.NaN : Double.longBitsToDouble(bits.most);
  }

  /** The lower a trial's margin, the more nodes it missed. */
  void considerWorst(long trial, int itsMargin, double itsSteps) {
    boolean slower = itsSteps > worstSteps || (itsSteps == worstSteps && trial < worstTrial);
    if (itsMargin < worstMargin || (itsMargin == worstMargin && slower)) {
      worstTrial = trial;
      worstMargin = itsMargin;
      worstSteps = itsSteps;
    }
  }

  /** Writes these totals in the form that {@link #mergeFrom} reads. */
  public void writeTo(DataOutput out) throws IOException {
    out.writeLong(NAMED);
    out.writeLong(worstTrial);
    out.writeInt(worstMargin);
    out.writeDouble(worstSteps);
    sums.writeTo(out);
  }

  /** Adds the trials of other totals, as {@link #writeTo} wrote them. */
  public void mergeFrom(DataInput in) throws IOException {
    long opening = in.readLong();
    if (opening == NAMED) {
      considerWorst(in.readLong(), in.readInt(), in.readDouble());
      sums.mergeFrom(in);
    } else {
      new PositionalSums(this, opening, in).mergeFormat2();
    }
  }

  /** Reads totals from a shard of format 1. */
  @API(status = INTERNAL)
  public static Totals readFormat1(DataInput in) throws IOException {
    Totals totals = new Totals();
    new PositionalSums(totals, in.readLong(), in).mergeFormat1();
    return totals;
  }

  /**
   * {@code exhaustive} says that the trials are the whole population, so that nothing is uncertain.
   */
  public Summary summarise(boolean exhaustive) {
    return SummaryFields.summary(MeasureCatalogue.columns(Map.of(), this, exhaustive));
  }

  boolean hasTraffic() {
    return saturated.count > 0;
  }

  long broadcasts() {
    return success.values.count;
  }

  long trials() {
    return hasTraffic() ? saturated.count : broadcasts();
  }

  double worstTrial() {
    return broadcasts() == 0 ? Double.NaN : (double) worstTrial;
  }

  /** Whether the broadcasts of one trial may succeed or fail together. */
  private boolean isClustered() {
    return hasTraffic() && independent.most < 1;
  }

  private Estimate bounded(Sample sample, double min, double max) {
    return isClustered() ? sample.boundedByTrials(min, max) : sample.values.bounded(min, max);
  }

  Estimate successRate() {
    return isClustered() || broadcasts() == 0
        ? bounded(success, 0, 1)
        : Estimate.proportion(success.values.sum().value().longValueExact(), broadcasts());
  }

  Estimate meanPacketSteps() {
    return packetMeans.student().movedTo(packetSteps.total() / packets.total());
  }

  Estimate meanReach() {
    return bounded(reach, 1, mostHealthy > 0 ? mostHealthy : healthy.mean());
  }

  /**
   * Where the healthy nodes are always as many, it follows from the reach, which is not rounded.
   */
  Estimate meanCoverage(Estimate meanReach) {
    if (mostHealthy > 0) {
      return bounded(coverage, 0, 1);
    }
    Estimate share = meanReach.over(healthy.mean());
    return isClustered() ? coverage.trialMeans.bounded(0, 1).widenedTo(share.value()) : share;
  }

  /** Rounding never takes it past the greatest time. */
  double stepPercentile(int percent) {
    return Math.min(steps.values.max(), stepCounts.percentile(percent));
  }
}
