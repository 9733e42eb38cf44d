package org.gausscast.report.figure;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.gausscast.report.analysis.NumberRange;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Decimals;

/**
 * What one side of a chart shows.
 *
 * @param isShare whether its values are fractions, to be shown as percentages
 * @param categories if there are any, a value is an index into them
 * @param range the ends that the author chose
 */
record Axis(
    String title,
    boolean isShare,
    boolean logarithmic,
    boolean fromZero,
    List<String> categories,
    NumberRange range) {
  static Axis of(String title, boolean share, boolean logarithmic, boolean fromZero) {
    return new Axis(title, share, logarithmic, fromZero, List.of(), NumberRange.ALL);
  }

  static Axis named(String title, List<String> categories) {
    return new Axis(title, false, false, false, categories, NumberRange.ALL);
  }

  Axis onLog() {
    return new Axis(title, isShare, true, fromZero, categories, range);
  }

  boolean isNamed() {
    return !categories.isEmpty();
  }

  /** With the author's label and range; {@code flag} gave the range. */
  Axis adapted(Optional<String> label, NumberRange ends, String flag) {
    if (isNamed() && !ends.equals(NumberRange.ALL)) {
      throw new BadInputException(
          flag + ": this axis has names and no numbers; choose among them with --where");
    }
    double[] given = DoubleStream.of(ends.low(), ends.high()).filter(Double::isFinite).toArray();
    if (logarithmic && DoubleStream.of(given).anyMatch(end -> end <= 0)) {
      throw new BadInputException(
          flag + ": a logarithmic axis cannot reach 0; give --log none, or ends above 0");
    }
    if (isShare && DoubleStream.of(given).anyMatch(end -> end > 1.5)) {
      throw new BadInputException(flag + ": this axis shows a share; write 90%..100%, or 0.9..1");
    }
    return new Axis(label.orElse(title), isShare, logarithmic, fromZero, categories, ends);
  }

  String label(double value) {
    if (isShare) {
      return Decimals.plain(100 * value) + "%";
    }
    return value >= 1e9
        ? Decimals.plain(value / 1e9) + "G"
        : value >= 1e6
            ? Decimals.plain(value / 1e6) + "M"
            : value >= 1e4 ? Decimals.plain(value / 1e3) + "k" : Decimals.plain(value);
  }
}
