package org.gausscast.report.analysis;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * A point of a chart. The bounds of {@code y} are NaN where it has none.
 *
 * @hidden
 */
@API(status = INTERNAL)
public record DataPoint(double x, double y, double low, double high) {
  public static DataPoint at(double x, double y) {
    return new DataPoint(x, y, Double.NaN, Double.NaN);
  }
}
