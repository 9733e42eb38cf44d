package org.gausscast.metrics;

import java.math.BigInteger;

/** The exact sum and sum of squares of some non-negative whole numbers. */
final class Moments {
  final ExactSum sum = new ExactSum();
  final ExactSum squares = new ExactSum();
  private final double unit;

  /** Means are given in {@code unit}s of what is added. */
  Moments(double unit) {
    this.unit = unit;
  }

  void add(long value) {
    sum.add(value, 1);
    squares.add(value, value);
  }

  /** Rounds a value to whole parts of the unit. */
  void addReal(double value) {
    add(Math.round(value * unit));
  }

  double mean(long count) {
    return sum.value().doubleValue() / (count * unit);
  }

  /** The squared deviations from the mean, added up. */
  private double deviations(long count) {
    BigInteger spread =
        squares.value().multiply(BigInteger.valueOf(count)).subtract(sum.value().pow(2));
    return spread.doubleValue() / (count * unit * unit);
  }

  Estimate student(long count) {
    return Estimate.mean(mean(count), deviations(count) / (count - 1.0), count);
  }

  Estimate bounded(long count, double min, double max) {
    return Estimate.bounded(mean(count), deviations(count) / count, count, min, max);
  }
}
