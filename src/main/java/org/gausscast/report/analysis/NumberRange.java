package org.gausscast.report.analysis;

import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Optional;

/** {@code A..B} as a flag has it. Either end may be left out, and is then infinite. */
public record NumberRange(double low, double high) {
  public static final NumberRange ALL =
      new NumberRange(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Empty unless it is a range that rises. */
  public static Optional<NumberRange> parse(String text) {
    List<String> ends = Splitter.on("..").trimResults().splitToList(text);
    if (ends.size() != 2) {
      return Optional.empty();
    }
    Optional<Double> low = ends.get(0).isEmpty() ? Optional.of(ALL.low) : number(ends.get(0));
    Optional<Double> high = ends.get(1).isEmpty() ? Optional.of(ALL.high) : number(ends.get(1));
    return low.flatMap(from -> high.filter(to -> to >= from).map(to -> new NumberRange(from, to)));
  }

  /** A percentage gives its fraction. */
  public static Optional<Double> number(String text) {
    return Optional.ofNullable(
            Doubles.tryParse(
                text.endsWith("%") ? text.substring(0, text.length() - 1) + "e-2" : text))
        .filter(Double::isFinite);
  }

  public boolean contains(double value) {
    return value >= low && value <= high;
  }

  /** Whether a text is a number in this range. */
  boolean contains(String text) {
    return number(text).filter(this::contains).isPresent();
  }
}
