package org.gausscast.report.figure;

import com.google.common.collect.Lists;
import com.google.common.math.IntMath;
import com.google.common.primitives.Doubles;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.gausscast.report.analysis.NumberRange;
import org.gausscast.text.Decimals;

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
    if (axis.isNamed()) {
      int size = axis.categories().size();
      List<Double> places = IntStream.range(0, size).asDoubleStream().boxed().toList();
      return new Scale(axis, -0.5, size - 0.5, Double.NaN, places);
    }
    DoubleSummaryStatistics range =
        Arrays.stream(values)
            .filter(value -> axis.range().contains(value) && (value > 0 || !axis.logarithmic()))
            .summaryStatistics();
    DoubleStream.of(axis.range().low(), axis.range().high())
        .filter(Double::isFinite)
        .forEach(range);
    double least = range.getCount() == 0 ? 1 : range.getMin();
    double most = range.getCount() == 0 ? 1 : range.getMax();
    if (axis.logarithmic()) {
      boolean hasZero = axis.range().contains(0) && Doubles.contains(values, 0);
      return logarithmic(axis, least, most, count, showsZero && hasZero);
    }
    double lower = least < most ? least : least > 0 ? 0.9 * least : least - 1;
    least = Math.max(axis.range().low(), axis.fromZero() ? Math.min(0, least) : lower);
    boolean allWhole =
        Arrays.stream(values).allMatch(value -> Double.isNaN(value) || value == Math.rint(value));
    boolean whole =
        !axis.isShare() && allWhole && (most - least >= 1 || axis.range().equals(NumberRange.ALL));
    return linear(axis, least, most > least ? most : least + 1, count, whole);
  }

  private static Scale linear(Axis axis, double least, double most, int count, boolean whole) {
    double rough = Math.max(whole ? 1 : 0, (most - least) / count);
    double magnitude = Math.pow(10, Math.floor(Math.log10(rough)));
    DoubleStream steps = DoubleStream.of(1, 2, 5, 10).map(factor -> factor * magnitude);
    double step = steps.filter(each -> each >= 0.999 * rough).findFirst().orElseThrow();
    // An end goes out to the next tick only if that wastes little.
    double low = Math.floor(least / step + 1e-9) * step;
    double high = Math.ceil(most / step - 1e-9) * step;
    low = least - low > 0.6 * step || low < axis.range().low() ? least : low;
    high = high - most > 0.6 * step || high > axis.range().high() ? most : high;
    long first = (long) Math.ceil(low / step - 1e-9);
    long last = (long) Math.floor(high / step + 1e-9);
    List<Double> ticks =
        LongStream.rangeClosed(first, last).mapToObj(i -> (double) i * step).toList();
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
      ticks.add(0, Double.parseDouble("1e" + power));
    }
    if (top - bottom == 1) {
      ticks.addAll(1, List.of(2 * ticks.get(0), 5 * ticks.get(0)));
    }
    ticks.removeIf(tick -> !axis.range().contains(tick));
    if (ticks.size() < 2 && least < most) {
      ticks = new ArrayList<>(linear(axis, least, most, count, false).ticks);
      ticks.removeIf(tick -> tick < least || tick > most);
    }
    double low = axis.range().low() > 0 ? Math.log10(least) : bottom;
    double high = Math.max(low + 1e-6, Math.min(top, Math.log10(axis.range().high())));
    double zero = withZero ? low - 0.2 * (high - low) : Double.NaN;
    if (withZero) {
      ticks.add(0, 0.0);
      low = zero;
    }
    return new Scale(axis, low - MARGIN * (high - low), high + MARGIN * (high - low), zero, ticks);
  }

  /** The value at its low end. */
  double lowest() {
    return Double.isNaN(zero) ? valueAt(0) : 0;
  }

  double highest() {
    return axis.logarithmic() ? Math.pow(10, high) : high;
  }

  /** From 0 at its low end to 1 at its high. A zero that it cannot show is far below. */
  double position(double value) {
    double at =
        !axis.logarithmic() || Double.isNaN(value)
            ? value
            : value > 0 ? Math.log10(value) : Double.isNaN(zero) ? -1e6 : zero;
    return (at - low) / (high - low);
  }

  /** The inverse of {@link #position}. */
  double valueAt(double position) {
    double at = low + position * (high - low);
    return axis.logarithmic() ? Math.pow(10, at) : at;
  }

  boolean shows(double value) {
    return Math.abs(position(value) - 0.5) <= 0.5 + 1e-9;
  }

  /** Its {@link #position}, stopped at the ends. */
  double share(double value) {
    return Math.max(0, Math.min(1, position(value)));
  }

  List<String> labels() {
    return Lists.transform(ticks, this::label);
  }

  String label(double tick) {
    if (axis.isNamed()) {
      return axis.categories().get((int) tick);
    }
    // One form serves all of an axis's ticks.
    double least = axis.isShare() ? 0.99e-5 : 0.99e-3;
    return tick != 0 && tick != 1 && ticks.stream().anyMatch(each -> each > 0 && each < least)
        ? Decimals.withExponent(tick, 9)
        : axis.label(tick);
  }
}
