package org.gausscast.text;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.apiguardian.api.API;

/** Numbers as text, the same in every locale. */
public final class Decimals {
  private static final MathContext SIGNIFICANT = new MathContext(12, RoundingMode.HALF_EVEN);

  private Decimals() {}

  /** Twelve significant digits at most, with no exponent and no trailing zero. */
  public static String plain(double value) {
    if (value == (int) value) {
      return Integer.toString((int) value);
    }
    return new BigDecimal(value).round(SIGNIFICANT).stripTrailingZeros().toPlainString();
  }

  /** Exactly {@code places} decimals. */
  public static String fixed(double value, int places) {
    return new BigDecimal(plain(value)).setScale(places, RoundingMode.HALF_UP).toPlainString();
  }

  /** Such as 2.5e-9, with at most {@code digits} digits; plainly from 0.01 up. */
  @API(status = INTERNAL)
  public static String scientific(double value, int digits) {
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    return rounded.precision() - rounded.scale() > -2
        ? rounded.toPlainString()
        : withExponent(value, digits);
  }

  /** Such as 2.5e-3 or 1e0, with at most {@code digits} significant digits. */
  @API(status = INTERNAL)
  public static String withExponent(double value, int digits) {
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return rounded.movePointLeft(exponent).toPlainString() + "e" + exponent;
  }

  /**
   * A text as it is, unless it is a decimal with more zeros than a reader can count: then as 1e-30.
   */
  @API(status = INTERNAL)
  public static String brief(String text) {
    return text.matches("0\\.0{4,}[1-9]\\d*")
        ? scientific(Double.parseDouble(text), SIGNIFICANT.getPrecision())
        : text;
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
