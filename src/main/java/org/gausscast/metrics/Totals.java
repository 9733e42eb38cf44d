package org.gausscast.metrics;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.collect.Iterables;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apiguardian.api.API;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.RootSearch;
import org.jspecify.annotations.Nullable;

/** Gathers trials into a {@link Summary} in bounded memory. Any grouping gives the same digits. */
public final class Totals {
  private final ExactSum successes = new ExactSum();
  private final ExactSum rootsFound = new ExactSum();
  private final ExactSum healthy = new ExactSum();
  private final Moments reach = new Moments(1);
  private final Moments steps = new Moments(Measures.TICKS);
  private final ExactSum relocation = new ExactSum();
  private final Moments messages = new Moments(1);
  private final ExactSum duplicates = new ExactSum();
  private final ExactSum rounds = new ExactSum();
  private final ExactSum controlMessages = new ExactSum();
  private final ExactSum repairLinks = new ExactSum();
  private final List<ExactSum> format1Sums =
      List.of(
          successes,
          rootsFound,
          healthy,
          reach.sum,
          reach.squares,
          steps.sum,
          steps.squares,
          relocation,
          messages.sum,
          messages.squares,
          duplicates,
          rounds,
          controlMessages,
          repairLinks);

  private final Moments successSteps = new Moments(Measures.TICKS);
  private final ExactSum rootsSought = new ExactSum();
  private final ExactSum rootsValid = new ExactSum();
  private final ExactSum rootsTooFew = new ExactSum();
  private final Moments shares = new Moments(1e12);
  private final List<ExactSum> laterSums =
      List.of(
          successSteps.sum,
          successSteps.squares,
          rootsSought,
          rootsValid,
          rootsTooFew,
          shares.sum,
          shares.squares);
  private final TimeCounts stepCounts = new TimeCounts();
  private boolean hasOnlyFormat1Sums;
  private int radius;
  private @Nullable LoadTotals load;

  /** Broadcasts, which are trials unless there is traffic. */
  private long count;

  private double stepsMax;
  private int reachMin = Integer.MAX_VALUE;
  private long worstTrial;
  private int worstMargin = Integer.MAX_VALUE;
  private double worstSteps;

  public void add(long trial, Measures measures) {
    count++;
    successes.add(measures.success() ? 1 : 0, 1);
    rootsFound.add(measures.root() >= 0 ? 1 : 0, 1);
    healthy.add(measures.healthy(), 1);
    reach.add(measures.reach());
    long ticks = Math.round(measures.steps() * Measures.TICKS);
    steps.add(ticks);
    stepCounts.add(ticks);
    successSteps.add(measures.success() ? ticks : 0);
    relocation.add(Math.round(measures.relocationSteps() * Measures.TICKS), 1);
    messages.add(measures.messages());
    duplicates.add(measures.duplicates(), 1);
    rounds.add(measures.rounds(), 1);
    controlMessages.add(measures.controlMessages(), 1);
    repairLinks.add(measures.repairLinks(), 1);
    stepsMax = Math.max(stepsMax, measures.steps());
    shares.addReal((double) measures.reach() / measures.healthy());
    reachMin = Math.min(reachMin, measures.reach());
    considerWorst(trial, measures.reach() - measures.healthy(), measures.steps());
  }

  /**
   * Adds a trial with all that is known of it.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public void add(Trial trial, Outcome outcome) {
    add(trial.number(), outcome.measures());
    rootsSought.add(outcome.rootSearch() == RootSearch.NOT_MADE ? 0 : 1, 1);
    rootsTooFew.add(outcome.rootSearch() == RootSearch.TOO_FEW ? 1 : 0, 1);
    rootsValid.add(outcome.rootSearch() == RootSearch.FOUND ? 1 : 0, 1);
    radius = Math.max(radius, trial.radius());
  }

  /**
   * Adds one broadcast of a trial under traffic.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public void addUnderLoad(Trial trial, Outcome outcome) {
    add(trial, outcome);
    load().add(outcome.measures());
  }

  /**
   * Ends a trial under traffic, after its broadcasts.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public void endTrial(Trial trial, TrialLoad itsLoad) {
    radius = Math.max(radius, trial.radius());
    load().endTrial(itsLoad);
  }

  private LoadTotals load() {
    load = load == null ? new LoadTotals() : load;
    return load;
  }

  /** The lower a trial's margin, the more nodes it missed. */
  private void considerWorst(long trial, int itsMargin, double itsSteps) {
    boolean slower = itsSteps > worstSteps || (itsSteps == worstSteps && trial < worstTrial);
    if (itsMargin < worstMargin || (itsMargin == worstMargin && slower)) {
      worstTrial = trial;
      worstMargin = itsMargin;
      worstSteps = itsSteps;
    }
  }

  /** Writes these totals in the form that {@link #mergeFrom} reads. */
  public void writeTo(DataOutput out) throws IOException {
    out.writeLong(count);
    out.writeDouble(stepsMax);
    out.writeLong(worstTrial);
    out.writeInt(worstMargin);
    out.writeDouble(worstSteps);
    for (ExactSum sum : Iterables.concat(format1Sums, laterSums)) {
      sum.writeTo(out);
    }
    out.writeBoolean(hasOnlyFormat1Sums);
    out.writeInt(radius);
    out.writeInt(reachMin);
    stepCounts.writeTo(out);
    out.writeBoolean(load != null);
    if (load != null) {
      load.writeTo(out);
    }
  }

  /** Adds the trials of other totals, as {@link #writeTo} wrote them. */
  public void mergeFrom(DataInput in) throws IOException {
    mergeFormat1Sums(in);
    for (ExactSum sum : laterSums) {
      sum.mergeFrom(in);
    }
    hasOnlyFormat1Sums |= in.readBoolean();
    radius = Math.max(radius, in.readInt());
    reachMin = Math.min(reachMin, in.readInt());
    stepCounts.mergeFrom(in);
    if (in.readBoolean()) {
      load().mergeFrom(in);
    }
  }

  /**
   * Reads totals from a shard of format 1.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public static Totals readFormat1(DataInput in) throws IOException {
    Totals totals = new Totals();
    totals.mergeFormat1Sums(in);
    totals.hasOnlyFormat1Sums = true;
    // Its margin is the reach itself, which orders the trials of one cell the same.
    totals.reachMin = totals.worstMargin;
    return totals;
  }

  private void mergeFormat1Sums(DataInput in) throws IOException {
    count += in.readLong();
    stepsMax = Math.max(stepsMax, in.readDouble());
    considerWorst(in.readLong(), in.readInt(), in.readDouble());
    for (ExactSum sum : format1Sums) {
      sum.mergeFrom(in);
    }
  }

  /**
   * {@code exhaustive} says that the trials are the whole population, so that nothing is uncertain.
   */
  public Summary summarise(boolean exhaustive) {
    return summarise(exhaustive, 0);
  }

  /**
   * {@code mostHealthy} bounds the healthy nodes if they differ from trial to trial; else it is 0.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public Summary summarise(boolean exhaustive, int mostHealthy) {
    double most = mostHealthy > 0 ? mostHealthy : mean(healthy);
    UnaryOperator<Estimate> settled =
        estimate -> exhaustive ? Estimate.exactly(estimate.value()) : estimate;
    long successCount = successes.value().longValueExact();
    Estimate success;
    Estimate coverage;
    Estimate reached;
    Estimate times = steps.student(count);
    Estimate successTimes = hasOnlyFormat1Sums ? Estimate.NONE : successSteps.student(successCount);
    Estimate sent = messages.student(count);
    if (load == null) {
      success = Estimate.proportion(successCount, count);
      reached = reach.bounded(count, 1, most);
      coverage = mostHealthy > 0 ? shares.bounded(count, 0, 1) : reached.over(most);
    } else {
      success = load.success(mean(successes));
      coverage = load.coverage(mostHealthy > 0 ? shares.mean(count) : reach.mean(count) / most);
      reached = load.reach(reach.mean(count), most);
      times = load.steps(times.value());
      successTimes = load.successSteps(successTimes.value());
      sent = load.messages(sent.value());
    }
    return new Summary(
        load == null ? count : load.trials(),
        successCount,
        settled.apply(success),
        mean(rootsFound),
        settled.apply(reached),
        count == 0 ? 0 : reachMin,
        coverage.value(),
        settled.apply(times),
        count == 0 ? Double.NaN : stepsMax,
        mean(relocation) / Measures.TICKS,
        settled.apply(sent),
        mean(duplicates),
        mean(rounds),
        mean(controlMessages),
        mean(repairLinks),
        worstTrial,
        settled.apply(coverage),
        settled.apply(successTimes),
        stepCounts.percentiles(stepsMax),
        rootsValid.value().doubleValue() / rootsSought.value().doubleValue(),
        radius,
        rootsTooFew.value().doubleValue() / rootsSought.value().doubleValue(),
        Optional.ofNullable(load).map(totals -> totals.summarise(count)));
  }

  private double mean(ExactSum sum) {
    return sum.value().doubleValue() / count;
  }
}
