package org.gausscast.metrics;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigInteger;

/** The count, extremes, exact sum and exact sum of squares of some values. */
final class Moments {
  private final ExactSum sum = new ExactSum();
  private final ExactSum squares = new ExactSum();

  // Small values gather here, and go into the exact sums before these could overflow.
  private long smallSum;
  private long smallSquares;

  /** The fixed-point units in 1.0; a value is kept as a whole number of them. */
  final double unitsInOne;

  long count;
  long least = Long.MAX_VALUE;
  long most = Long.MIN_VALUE;

  Moments(double unitsInOne) {
    this.unitsInOne = unitsInOne;
  }

  /** Of a value that is not negative. */
  void add(double value) {
    addUnits((long) (value * unitsInOne + 0.5));
  }

  void addUnits(long value) {
    count++;
    include(value);
    if (value == (int) value && smallSquares < 1L << 62) {
      smallSum += value;
      smallSquares += value * value;
    } else {
      sum().add(value, 1);
      squares().add(value, value);
    }
  }

  ExactSum sum() {
    sum.add(smallSum, 1);
    smallSum = 0;
    return sum;
  }

  ExactSum squares() {
    squares.add(smallSquares, 1);
    smallSquares = 0;
    return squares;
  }

  /** For a product that may not fit a long. Only its sum is kept. */
  void addProduct(long a, long b) {
    count++;
    sum.add(a, b);
  }

  /** Widens the extremes, and counts nothing. */
  void include(long value) {
    least = Math.min(least, value);
    most = Math.max(most, value);
  }

  double total() {
    return sum().value().doubleValue() / unitsInOne;
  }

  /** NaN if there is no value, as are the extremes. */
  double mean() {
    return sum().value().doubleValue() / ((double) count * unitsInOne);
  }

  double min() {
    return count == 0 ? Double.NaN : (double) least / unitsInOne;
  }

  double max() {
    return count == 0 ? Double.NaN : (double) most / unitsInOne;
  }

  /** The squared deviations from the mean, added up. */
  private double deviations() {
    BigInteger spread =
        squares().value().multiply(BigInteger.valueOf(count)).subtract(sum().value().pow(2));
    return spread.doubleValue() / ((double) count * unitsInOne * unitsInOne);
  }

  Estimate student() {
    return Estimate.mean(mean(), deviations() / (count - 1.0), count);
  }

  Estimate bounded(double min, double max) {
    return count == 0
        ? Estimate.NONE
        : Estimate.bounded(mean(), deviations() / count, count, min, max);
  }

  void writeTo(DataOutput out) throws IOException {
    Varint.write(count, out);
    Varint.write(least, out);
    Varint.write(most, out);
    sum().writeTo(out);
    squares().writeTo(out);
  }

  void mergeFrom(DataInput in) throws IOException {
    count += Varint.read(in);
    least = Math.min(least, Varint.read(in));
    most = Math.max(most, Varint.read(in));
    sum.add(ExactSum.read(in));
    squares.add(ExactSum.read(in));
  }
}
