package org.gausscast.text;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.base.Splitter;
import com.google.common.collect.Multimaps;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apiguardian.api.API;

/** Matches the names that users type against the names that exist. */
public final class Words {
  private static final int LONGEST_QUOTE = 60;

  private Words() {}

  /**
   * The form in which {@code Near Source}, {@code near_source} and {@code near-source} are equal.
   */
  public static String fold(String word) {
    StringBuilder folded = new StringBuilder();
    for (char c : word.toLowerCase(Locale.ROOT).toCharArray()) {
      if (c != '_'
          && !Character.isSpaceChar(c)
          && Character.getType(c) != Character.DASH_PUNCTUATION) {
        folded.append(c);
      }
    }
    return folded.toString();
  }

  /** The known name that {@code typed} spells, whatever its case and separators. */
  public static Optional<String> match(String typed, Collection<String> known) {
    String folded = fold(typed);
    for (String name : known) {
      if (fold(name).equals(folded)) {
        return Optional.of(name);
      }
    }
    return Optional.empty();
  }

  /** The known name that {@code typed} is a likely slip for. */
  public static Optional<String> nearMiss(String typed, Collection<String> known) {
    String folded = fold(typed);
    String best = null;
    int fewest = folded.length() > 5 ? 3 : 2;
    for (String name : known) {
      String other = fold(name);
      if (Math.abs(other.length() - folded.length()) < fewest) {
        int edits = edits(folded, other);
        if (edits < fewest && edits < other.length()) {
          best = name;
          fewest = edits;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** "did you mean" for a near miss, else all the choices. */
  public static String hint(String typed, Collection<String> known) {
    return nearMiss(typed, known)
        .map(name -> "did you mean '" + name + "'?")
        .orElse("expected one of: " + String.join(", ", known));
  }

  /**
   * The known name that the value of a flag spells.
   *
   * @throws BadInputException with a hint, if it spells none
   */
  @API(status = INTERNAL)
  public static String choose(String flag, String typed, Collection<String> known) {
    Optional<String> name = known.contains(typed) ? Optional.of(typed) : match(typed, known);
    if (name.isEmpty()) {
      throw new BadInputException(
          "%s: unknown value %s; %s".formatted(flag, quote(typed), hint(typed, known)));
    }
    return name.get();
  }

  /** Users' text made fit for a one-line message: quoted, cut short, with no control character. */
  public static String quote(String text) {
    return "'" + shorten(text, LONGEST_QUOTE) + "'";
  }

  /** At most {@code width} characters of {@code text}, on one line. */
  public static String shorten(String text, int width) {
    boolean cut = text.codePointCount(0, text.length()) > width;
    StringBuilder shown = new StringBuilder();
    text.codePoints()
        .limit(cut ? width - 3 : width)
        .forEach(c -> shown.appendCodePoint(Character.isISOControl(c) ? ' ' : c));
    return cut ? shown + "..." : shown.toString();
  }

  /** Splits each of a flag's values at its commas, unless the whole value is a known name. */
  @API(status = INTERNAL)
  public static List<String> split(Collection<String> typed, Collection<String> known) {
    List<String> names = new ArrayList<>();
    for (String text : typed) {
      names.addAll(
          known.contains(text) ? List.of(text) : Splitter.on(',').trimResults().splitToList(text));
    }
    return names;
  }

  /** "1 trial", "40,000 trials". */
  public static String count(long n, String noun) {
    return Decimals.grouped(n) + " " + noun + (n == 1 ? "" : "s");
  }

  /** "a few seconds at most", "roughly 20 seconds", "roughly 3 hours". */
  @API(status = INTERNAL)
  public static String roughly(Duration time) {
    if (time.toSeconds() < 5) {
      return "a few seconds at most";
    }
    for (ChronoUnit unit :
        List.of(ChronoUnit.YEARS, ChronoUnit.DAYS, ChronoUnit.HOURS, ChronoUnit.MINUTES)) {
      long count = Math.round((double) time.toSeconds() / (double) unit.getDuration().toSeconds());
      if (count >= 2) {
        return "roughly %s %s"
            .formatted(Decimals.grouped(count), unit.toString().toLowerCase(Locale.ROOT));
      }
    }
    return "roughly " + (time.toSeconds() + 2) / 5 * 5 + " seconds";
  }

  /** "a, b and c". */
  @API(status = INTERNAL)
  public static String list(List<String> items) {
    int last = items.size() - 1;
    return last == 0
        ? items.get(0)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  /** "5% for a and b and 1% for c": each description, with the names that share it. */
  @API(status = INTERNAL)
  public static String listByDescription(List<String> names, UnaryOperator<String> describe) {
    return list(
        Multimaps.index(names, describe::apply).asMap().entrySet().stream()
            .map(group -> group.getKey() + " for " + list(List.copyOf(group.getValue())))
            .toList());
  }

  /** Edit distance in which swapping two neighbours is one edit, as it is for a typist. */
  private static int edits(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
