package org.gausscast.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as text, the same in every locale. */
public final class Decimals {
  private static final MathContext SIGNIFICANT = new MathContext(12, RoundingMode.HALF_EVEN);

  private Decimals() {}

  /** Twelve significant digits at most, with no exponent and no trailing zero. */
  public static String plain(double value) {
    return new BigDecimal(value).round(SIGNIFICANT).stripTrailingZeros().toPlainString();
  }

  /** Exactly {@code places} decimals. */
  public static String fixed(double value, int places) {
    return new BigDecimal(plain(value)).setScale(places, RoundingMode.HALF_UP).toPlainString();
  }

  /** With commas between thousands, for people to read. */
  public static String grouped(long value) {
    StringBuilder digits = new StringBuilder(Long.toString(value));
    for (int at = digits.length() - 3; at > (value < 0 ? 1 : 0); at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  /** A percentage that reads 0% or 100% only when it is exactly that. */
  public static String percent(double fraction) {
    if (fraction == 0 || fraction == 1) {
      return fraction == 0 ? "0%" : "100%";
    }
    String rounded = fixed(100 * fraction, 2);
    return switch (rounded) {
      case "0.00" -> "<0.01%";
      case "100.00" -> ">99.99%";
      default -> rounded + "%";
    };
  }
}
