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
 * @param categories if there are any, a value is an index into them
 * @param range the ends that the author chose
 */
record Axis(
    String title,
    Unit unit,
    boolean logarithmic,
    boolean fromZero,
    List<String> categories,
    NumberRange range) {
  enum Unit {
    PLAIN,

    /** A fraction, shown as a percentage. */
    SHARE
  }

  static Axis of(String title, boolean share, boolean logarithmic, boolean fromZero) {
    return new Axis(
        title, share ? Unit.SHARE : Unit.PLAIN, logarithmic, fromZero, List.of(), NumberRange.ALL);
  }

  static Axis named(String title, List<String> categories) {
    return new Axis(title, Unit.PLAIN, false, false, categories, NumberRange.ALL);
  }

  boolean isNamed() {
    return !categories.isEmpty();
  }

  /** With the author's label and range; {@code flag} gave the range. */
  Axis adapted(Optional<String> label, NumberRange ends, String flag) {
    String problem =
        ends.equals(NumberRange.ALL)
            ? ""
            : isNamed()
                ? "this axis has names and no numbers; choose among them with --where"
                : logarithmic
                        && (ends.high() <= 0 || (ends.low() <= 0 && Double.isFinite(ends.low())))
                    ? "a logarithmic axis cannot reach 0; give --log none, or ends above 0"
                    : unit == Unit.SHARE
                            && DoubleStream.of(ends.low(), ends.high())
                                .anyMatch(end -> end > 1.5 && Double.isFinite(end))
                        ? "this axis shows a share; write 90%..100%, or 0.9..1"
                        : "";
    if (!problem.isEmpty()) {
      throw new BadInputException(flag + ": " + problem);
    }
    return new Axis(label.orElse(title), unit, logarithmic, fromZero, categories, ends);
  }

  String label(double value) {
    if (unit == Unit.SHARE) {
      return Decimals.plain(100 * value) + "%";
    }
    return value >= 1e9
        ? Decimals.plain(value / 1e9) + "G"
        : value >= 1e6
            ? Decimals.plain(value / 1e6) + "M"
            : value >= 1e4 ? Decimals.plain(value / 1e3) + "k" : Decimals.plain(value);
  }
}
