package org.gausscast.metrics;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/**
 * The least times that half, 90% and 99% of the trials do not exceed. Whole steps are exact, and
 * other times are within 0.05%. All are NaN in a result that did not keep them.
 */
@API(status = STABLE, since = "0.2.0")
public record Percentiles(double p50, double p90, double p99) {
  public static final Percentiles UNKNOWN = new Percentiles(Double.NaN, Double.NaN, Double.NaN);
}
