package org.gausscast.metrics;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import java.util.Map;
import java.util.Optional;
import org.apiguardian.api.API;

/**
 * One protocol's trials in one cell, all told. Times are in steps, and each part of {@link
 * Measures} is given as its mean. A figure that an older result cannot give is NaN. Under traffic,
 * all but {@code trials} are over the measured broadcasts, and NaN if there was none.
 *
 * @param successes the trials that reached every healthy node
 * @param success their share, with Clopper–Pearson bounds
 * @param rootFoundRate the share of trials that name a root, valid or not; see {@code
 *     validRootRate}
 * @param reach with bounds that hold however skewed it is
 * @param coverageMean the share of healthy nodes reached; {@code coverage} adds its bounds
 * @param steps over all trials, though those that fail often end early; the bounds are approximate
 * @param relocationMean summed over rounds, which may overlap, so it can exceed {@code steps}
 * @param messages with approximate bounds
 * @param worstTrial the trial that missed the most healthy nodes; among those, the first with the
 *     most steps
 * @param successSteps over the successful trials alone, with approximate bounds; NaN if none
 * @param stepPercentiles over all trials
 * @param validRootRate the share of trials whose last round had a valid root; NaN if none is sought
 * @param radiusUsed the widest radius that {@code near-source} needed; 0 in other modes
 * @param tooFewRootsRate the share of trials in which {@code max_roots} was not enough; NaN if no
 *     root is sought
 * @param columns every measure, by its column in {@code summary.csv}; NaN where that is empty.
 *     Later measures are found only here
 */
public record Summary(
    long trials,
    long successes,
    Estimate success,
    double rootFoundRate,
    Estimate reach,
    int reachMin,
    double coverageMean,
    Estimate steps,
    double stepsMax,
    double relocationMean,
    Estimate messages,
    double duplicatesMean,
    double roundsMean,
    double controlMessagesMean,
    double repairLinksMean,
    long worstTrial,
    @API(status = STABLE, since = "0.2.0") Estimate coverage,
    @API(status = STABLE, since = "0.2.0") Estimate successSteps,
    @API(status = STABLE, since = "0.2.0") Percentiles stepPercentiles,
    @API(status = STABLE, since = "0.2.0") double validRootRate,
    @API(status = STABLE, since = "0.2.0") int radiusUsed,
    @API(status = STABLE, since = "0.2.0") double tooFewRootsRate,
    @API(status = STABLE, since = "0.2.0") Optional<LoadSummary> traffic,
    @API(status = STABLE, since = "0.3.0") Map<String, Double> columns) {

  @API(status = STABLE, since = "0.3.0")
  public Summary {}

  /** With no columns. */
  @API(status = STABLE, since = "0.2.0")
  public Summary(
      long trials,
      long successes,
      Estimate success,
      double rootFoundRate,
      Estimate reach,
      int reachMin,
      double coverageMean,
      Estimate steps,
      double stepsMax,
      double relocationMean,
      Estimate messages,
      double duplicatesMean,
      double roundsMean,
      double controlMessagesMean,
      double repairLinksMean,
      long worstTrial,
      Estimate coverage,
      Estimate successSteps,
      Percentiles stepPercentiles,
      double validRootRate,
      int radiusUsed,
      double tooFewRootsRate,
      Optional<LoadSummary> traffic) {
    this(
        trials,
        successes,
        success,
        rootFoundRate,
        reach,
        reachMin,
        coverageMean,
        steps,
        stepsMax,
        relocationMean,
        messages,
        duplicatesMean,
        roundsMean,
        controlMessagesMean,
        repairLinksMean,
        worstTrial,
        coverage,
        successSteps,
        stepPercentiles,
        validRootRate,
        radiusUsed,
        tooFewRootsRate,
        traffic,
        Map.of());
  }

  /** With no bounds on coverage, and none of the figures after it. */
  public Summary(
      long trials,
      long successes,
      Estimate success,
      double rootFoundRate,
      Estimate reach,
      int reachMin,
      double coverageMean,
      Estimate steps,
      double stepsMax,
      double relocationMean,
      Estimate messages,
      double duplicatesMean,
      double roundsMean,
      double controlMessagesMean,
      double repairLinksMean,
      long worstTrial) {
    this(
        trials,
        successes,
        success,
        rootFoundRate,
        reach,
        reachMin,
        coverageMean,
        steps,
        stepsMax,
        relocationMean,
        messages,
        duplicatesMean,
        roundsMean,
        controlMessagesMean,
        repairLinksMean,
        worstTrial,
        new Estimate(coverageMean, Double.NaN, Double.NaN),
        Estimate.NONE,
        Percentiles.UNKNOWN,
        Double.NaN,
        0,
        Double.NaN,
        Optional.empty());
  }

  /**
   * Whether a quarter of the trials or more were saturated, so that the times grow with the window.
   */
  @API(status = STABLE, since = "0.2.0")
  public boolean isSaturated() {
    return traffic.filter(load -> load.saturatedRate() >= 0.25).isPresent();
  }

  /** Whether any trial deadlocked, so that the times leave out what was stuck. */
  @API(status = STABLE, since = "0.4.0")
  public boolean hasDeadlock() {
    return columns.getOrDefault("deadlock_rate", 0.0) > 0;
  }

  /** The broadcasts that were measured: one a trial, unless there is traffic. */
  @API(status = STABLE, since = "0.2.0")
  public long broadcasts() {
    return traffic.map(LoadSummary::broadcasts).orElse(trials);
  }

  /** Any measure but those of the cell. */
  @API(status = INTERNAL)
  public Estimate estimate(Measure measure) {
    return measure.in(columns.isEmpty() ? SummaryFields.columns(this) : columns);
  }
}
