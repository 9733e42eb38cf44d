package org.gausscast.results;

import static java.util.stream.Collectors.joining;
import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Collection;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.gausscast.metrics.Measures;
import org.gausscast.text.Decimals;

/** Fields of the CSV files that Gausscast writes. */
public final class Csv {
  private static final String FORMULA_STARTS = "=+-@'";
  private static final Pattern NEGATIVE_NUMBERS = Pattern.compile("-[-\\d.: ]*");

  private Csv() {}

  /**
   * Text as an RFC 4180 field. What a spreadsheet would run as a formula gets a leading {@code '}.
   */
  public static String field(String text) {
    boolean risky =
        !text.isEmpty()
            && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0
            && !NEGATIVE_NUMBERS.matcher(text).matches();
    String inert = risky ? "'" + text : text;
    boolean needsQuotes =
        inert.indexOf(',') >= 0 || inert.indexOf('"') >= 0 || inert.indexOf('\n') >= 0;
    return needsQuotes ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
  }

  /** The text of a field that a CSV reader has unquoted. */
  static String text(String field) {
    return field.startsWith("'") ? field.substring(1) : field;
  }

  static String fields(Collection<String> texts) {
    return texts.stream().map(Csv::field).collect(joining(","));
  }

  /** Appends a time to at most six decimals. */
  public static void appendTime(StringBuilder row, double time) {
    long ticks = Math.round(time * Measures.TICKS);
    row.append(ticks / Measures.TICKS);
    int fraction = (int) (ticks % Measures.TICKS);
    if (fraction != 0) {
      row.append('.');
      for (int unit = Measures.TICKS / 10; fraction != 0; fraction %= unit, unit /= 10) {
        row.append(fraction / unit);
      }
    }
  }

  /** A figure with all its digits; empty for NaN. */
  @API(status = INTERNAL)
  public static String number(double value) {
    return Double.isNaN(value) ? "" : Decimals.plain(value);
  }
}
