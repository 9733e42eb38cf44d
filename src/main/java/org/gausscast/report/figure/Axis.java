package org.gausscast.report.figure;

import java.util.List;
import org.gausscast.text.Decimals;

/**
 * What one side of a chart shows.
 *
 * @param categories if there are any, a value is an index into them
 */
record Axis(
    String title, Unit unit, boolean logarithmic, boolean fromZero, List<String> categories) {
  enum Unit {
    PLAIN,

    /** A fraction, shown as a percentage. */
    SHARE,

    /** Already a percentage. */
    PERCENT
  }

  static Axis of(String title, boolean share, boolean logarithmic, boolean fromZero) {
    return new Axis(title, share ? Unit.SHARE : Unit.PLAIN, logarithmic, fromZero, List.of());
  }

  static Axis named(String title, List<String> categories) {
    return new Axis(title, Unit.PLAIN, false, false, categories);
  }

  String label(double value) {
    if (unit != Unit.PLAIN) {
      return Decimals.plain(unit == Unit.SHARE ? 100 * value : value) + "%";
    }
    return value >= 1e9
        ? Decimals.plain(value / 1e9) + "G"
        : value >= 1e6
            ? Decimals.plain(value / 1e6) + "M"
            : value >= 1e4 ? Decimals.plain(value / 1e3) + "k" : Decimals.plain(value);
  }
}
