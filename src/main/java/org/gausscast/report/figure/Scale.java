package org.gausscast.report.figure;

import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * An axis fitted to some values, with round ticks.
 *
 * @param low its ends, as logarithms on a log axis
 * @param zero where a log axis shows 0, a little apart from the rest; NaN if it does not
 */
record Scale(Axis axis, double low, double high, double zero, List<Double> ticks) {
  private static final double MARGIN = 0.03;

  /** With about {@code count} ticks. */
  static Scale of(Axis axis, double[] values, int count, boolean showsZero) {
    if (!axis.categories().isEmpty()) {
      int size = axis.categories().size();
      return new Scale(
          axis,
          -0.5,
          size - 0.5,
          Double.NaN,
          IntStream.range(0, size).asDoubleStream().boxed().toList());
    }
    DoubleSummaryStatistics range =
        Arrays.stream(values)
            .filter(value -> axis.logarithmic() ? value > 0 : !Double.isNaN(value))
            .summaryStatistics();
    double least = range.getCount() == 0 ? 1 : range.getMin();
    double most = range.getCount() == 0 ? 1 : range.getMax();
    if (axis.logarithmic()) {
      return logarithmic(
          axis,
          least,
          most,
          count,
          showsZero && Arrays.stream(values).anyMatch(value -> value == 0));
    }
    least =
        axis.fromZero()
            ? Math.min(0, least)
            : least < most ? least : least > 0 ? 0.9 * least : least - 1;
    boolean whole =
        axis.unit() != Axis.Unit.SHARE
            && Arrays.stream(values)
                .allMatch(value -> Double.isNaN(value) || value == Math.rint(value));
    return linear(axis, least, most > least ? most : least + 1, count, whole);
  }

  private static Scale linear(Axis axis, double least, double most, int count, boolean whole) {
    double rough = Math.max(whole ? 1 : 0, (most - least) / count);
    double magnitude = Math.pow(10, Math.floor(Math.log10(rough)));
    double step =
        magnitude
            * DoubleStream.of(1, 2, 5, 10)
                .filter(factor -> factor * magnitude >= 0.999 * rough)
                .findFirst()
                .orElseThrow();
    // An end goes out to the next tick only if that wastes little.
    double low = Math.floor(least / step + 1e-9) * step;
    double high = Math.ceil(most / step - 1e-9) * step;
    low = least - low > 0.6 * step ? least : low;
    high = high - most > 0.6 * step ? most : high;
    List<Double> ticks =
        LongStream.rangeClosed(
                (long) Math.ceil(low / step - 1e-9), (long) Math.floor(high / step + 1e-9))
            .mapToObj(i -> (double) i * step)
            .toList();
    return new Scale(
        axis, low - MARGIN * (high - low), high + MARGIN * (high - low), Double.NaN, ticks);
  }

  private static Scale logarithmic(
      Axis axis, double least, double most, int count, boolean withZero) {
    int top = (int) Math.ceil(Math.log10(most) - 1e-9);
    int bottom = Math.min(top - 1, (int) Math.floor(Math.log10(least) + 1e-9));
    int stride = IntMath.divide(top - bottom, count + 1, RoundingMode.CEILING);
    List<Double> ticks = new ArrayList<>();
    for (int power = top; power >= bottom; power -= stride) {
      ticks.add(0, Math.pow(10, power));
    }
    double zero = withZero ? bottom - 0.2 * (top - bottom) : Double.NaN;
    if (withZero) {
      ticks.add(0, 0.0);
    }
    double low = withZero ? zero : bottom;
    return new Scale(axis, low - MARGIN * (top - low), top + MARGIN * (top - low), zero, ticks);
  }

  /** The value at its low end. */
  double lowest() {
    return !axis.logarithmic() ? low : Double.isNaN(zero) ? Math.pow(10, low) : 0;
  }

  boolean shows(double value) {
    return !axis.logarithmic() || value > 0 || (value == 0 && !Double.isNaN(zero));
  }

  /** From 0 at its low end to 1 at its high; a value beyond them stops there. */
  double share(double value) {
    double at =
        !axis.logarithmic() || Double.isNaN(value)
            ? value
            : value > 0 ? Math.log10(value) : Double.isNaN(zero) ? low : zero;
    return Math.max(0, Math.min(1, (at - low) / (high - low)));
  }

  String label(double tick) {
    return axis.categories().isEmpty() ? axis.label(tick) : axis.categories().get((int) tick);
  }
}
