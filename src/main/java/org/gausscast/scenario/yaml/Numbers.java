package org.gausscast.scenario.yaml;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gausscast.text.Words;
import org.jspecify.annotations.Nullable;

/** Reads numbers as people type them, and knows the spellings that could mean two things. */
public final class Numbers {
  private static final int LONGEST = 60;
  private static final String DIGITS = "\\d+(?:_\\d+)*";
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(?:" + DIGITS + "(?:\\.\\d*)?|\\.\\d+)(?:[eE][-+]?\\d{1,3})?");
  private static final Pattern WITH_COMMA = Pattern.compile("[-+]?[\\d.]+(?:, ?[\\d.]+)+");
  private static final Pattern DOTTED_THOUSANDS =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(?:\\.\\d{3})+");
  private static final Pattern SPACED_THOUSANDS =
      Pattern.compile("[-+]?\\d{1,3}(?:[ '\u2019\u2009\u202F]\\d{3})+");

  private static final Pattern OTHER_RANGE =
      Pattern.compile(
          "(\\d+(?:\\.\\d+)?%?) ?(?:[-:~\u2013\u2026]|to|\\.{3}) ?(\\d+(?:\\.\\d+)?%?)");

  private Numbers() {}

  /** Null unless {@code text} is a finite number. */
  public static @Nullable BigDecimal parse(String text) {
    String bare = text.strip().replace('\u2212', '-');
    return bare.length() <= LONGEST && NUMBER.matcher(bare).matches()
        ? new BigDecimal(bare.replace("_", ""))
        : null;
  }

  /** Why {@code text} cannot be trusted to mean one number, or null if nothing is in doubt. */
  public static @Nullable String doubt(String text, boolean whole) {
    String bare = text.strip();
    if (bare.length() > LONGEST) {
      return null;
    }
    if (WITH_COMMA.matcher(bare).matches()) {
      return Words.quote(bare)
          + " is ambiguous: a comma could be a decimal comma, a thousands separator or a list; write 0.5, 1000 or [1, 2]";
    }
    if (whole && DOTTED_THOUSANDS.matcher(bare).matches()) {
      return Words.quote(bare)
          + " is ambiguous: the dot could be a decimal point or a thousands separator; write 1 or 1000";
    }
    Matcher range = OTHER_RANGE.matcher(bare);
    if (range.matches()) {
      return "%s is not a number; a range is written %s..%s"
          .formatted(Words.quote(bare), range.group(1), range.group(2));
    }
    if (SPACED_THOUSANDS.matcher(bare).matches()) {
      return Words.quote(bare) + " has a thousands separator; write 1000 or 1_000";
    }
    return null;
  }

  /** The one spelling of a number. */
  public static String canonical(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }
}
