package org.gausscast.report.analysis;

/**
 * A point of a chart. The bounds of {@code y} are NaN where it has none.
 *
 * @param cell the number of the cell that it stands for; −1 on a curve
 */
public record DataPoint(double x, double y, double low, double high, int cell) {
  public static DataPoint at(double x, double y) {
    return new DataPoint(x, y, Double.NaN, Double.NaN, -1);
  }

  public DataPoint movedTo(double newX, double newY) {
    return new DataPoint(newX, newY, low, high, cell);
  }
}
