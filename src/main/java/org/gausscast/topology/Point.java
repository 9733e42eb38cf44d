package org.gausscast.topology;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A lattice coordinate. */
public record Point(long x, long y) {
  private static final String INTEGER = "(0|[1-9]\\d{0,17})";
  private static final Pattern PAIR =
      Pattern.compile("[(\\[]?([+-]?)" + INTEGER + "[,;]([+-]?)" + INTEGER + "[)\\]]?");
  private static final Pattern COMPLEX =
      Pattern.compile("(?:([+-]?)" + INTEGER + "(?=[+-]))?([+-]?)" + INTEGER + "?[ijIJ]");

  /** Reads {@code 1,-2}, {@code (1, -2)}, {@code [1, -2]} or {@code 1-2i}. */
  public static Optional<Point> parse(String text) {
    String bare = text.strip().replace('\u2212', '-').replaceAll(" *([-+,;()\\[\\]]) *", "$1");
    Matcher form = PAIR.matcher(bare);
    if (!form.matches() && !form.usePattern(COMPLEX).matches()) {
      return Optional.empty();
    }
    long x = form.group(2) == null ? 0 : Long.parseLong(form.group(1) + form.group(2));
    long y = Long.parseLong(form.group(3) + (form.group(4) == null ? "1" : form.group(4)));
    return Optional.of(new Point(x, y));
  }

  @Override
  public String toString() {
    return "(" + x + "," + y + ")";
  }
}
