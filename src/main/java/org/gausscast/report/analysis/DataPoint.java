package org.gausscast.report.analysis;



/** A point of a chart. The bounds of {@code y} are NaN where it has none. */
public record DataPoint(double x, double y, double low, double high) {
  public static DataPoint at(double x, double y) {
    return new DataPoint(x, y, Double.NaN, Double.NaN);
  }
}
