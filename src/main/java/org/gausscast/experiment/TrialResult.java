package org.gausscast.experiment;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.gausscast.fault.Trial;
import org.gausscast.metrics.Measures;

/**
 * One row of {@code trials.csv}.
 *
 * @param trial under traffic, with the source of this broadcast
 * @param broadcast its number among the trial's measured broadcasts; −1 if there is no traffic
 * @param start when it started, in steps
 */
public record TrialResult(
    int cell,
    String protocol,
    Trial trial,
    Measures measures,
    @API(status = STABLE, since = "0.2.0") int broadcast,
    @API(status = STABLE, since = "0.2.0") double start) {
  @API(status = STABLE, since = "0.2.0")
  public TrialResult {}

  public TrialResult(int cell, String protocol, Trial trial, Measures measures) {
    this(cell, protocol, trial, measures, -1, 0);
  }
}
