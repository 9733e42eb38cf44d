package org.gausscast.topology.file;

import static java.util.stream.Collectors.toSet;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What divides the fields of a table. Quotes protect it, and so do the brackets of a tuple. */
enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  BAR('|'),
  COMMA(','),
  BLANKS(' ');

  private static final CharMatcher ANY = CharMatcher.anyOf("\t;|, ");

  private final char symbol;

  Separator(char symbol) {
    this.symbol = symbol;
  }

  /** The fields before any comment or attribute dictionary; null if a quote is never closed. */
  @Nullable List<String> split(String line) {
    List<String> fields = new ArrayList<>();
    StringBuilder field = new StringBuilder();
    boolean quoted = false;
    boolean bracketsPair = true;
    for (int i = 0; i < line.length() && (quoted || !endsData(line, i)); i++) {
      char c = line.charAt(i);
      if (c == '"' && quoted && line.startsWith("\"\"", i)) {
        field.append(line.charAt(i++));
      } else if (c == '"') {
        quoted = !quoted;
      } else if (!quoted && (c == symbol || (this == BLANKS && c == '\t'))) {
        if (this != BLANKS || !field.isEmpty() || (i > 0 && line.charAt(i - 1) == '"')) {
          fields.add(field.toString().strip());
          field.setLength(0);
        }
      } else if (!quoted
          && (c == '(' || c == '[')
          && bracketsPair
          && CharMatcher.whitespace().matchesAllOf(field)) {
        int end = endOfTuple(line, i);
        field.append(line, i, end + 1);
        bracketsPair = end > i;
        i = end;
      } else {
        field.append(c);
      }
    }
    if (this != BLANKS || !field.isEmpty()) {
      fields.add(field.toString().strip());
    }
    return quoted ? null : fields;
  }

  private static boolean endsData(String line, int at) {
    return (line.charAt(at) == '#' || line.charAt(at) == '{')
        && at > 0
        && Character.isWhitespace(line.charAt(at - 1));
  }

  /** The bracket that closes the one at {@code start}, or {@code start} itself if none does. */
  private static int endOfTuple(String line, int start) {
    int depth = 0;
    for (int i = start; i < line.length(); i++) {
      depth += "([".indexOf(line.charAt(i)) >= 0 ? 1 : ")]".indexOf(line.charAt(i)) >= 0 ? -1 : 0;
      if (depth == 0) {
        return i;
      }
    }
    return start;
  }

  /** Whether an id holds nothing that could be another file's separator. */
  static boolean isPlain(String id) {
    return ANY.matchesNoneOf(id);
  }

  /** How well one separator cuts some lines into pairs of ids. */
  private record Fit(Separator separator, List<List<String>> rows) {
    boolean isNumeric() {
      // The first row may be a header.
      return rows.stream()
          .skip(rows.size() > 1 ? 1 : 0)
          .allMatch(row -> Row.isWhole(row.get(0)) && Row.isWhole(row.get(1)));
    }

    /** Cut rightly, the ids of one column come up again in the other. */
    Set<String> sharedIds() {
      return Sets.intersection(column(0), column(1));
    }

    /** Whether its fields hold spaces, though it cuts even rows into what look like ids. */
    boolean holdsSpaces() {
      return rows.stream().map(List::size).distinct().count() == 1
          && rows.stream().flatMap(List::stream).anyMatch(field -> field.contains(" "))
          && (isNumeric() || !sharedIds().isEmpty());
    }

    private Set<String> column(int index) {
      return rows.stream().map(row -> row.get(index)).collect(toSet());
    }
  }

  /** The one separator of a file, from its first lines. */
  static Separator of(List<String> lines, boolean allowsSpaces, Runnable inDoubt) {
    List<Fit> fits = new ArrayList<>();
    for (Separator separator : values()) {
      Stream<List<String>> rows = lines.stream().map(separator::split).filter(Objects::nonNull);
      fits.add(new Fit(separator, rows.filter(row -> row.size() > 1).toList()));
    }
    int most = fits.stream().mapToInt(fit -> fit.rows.size()).max().orElseThrow();
    if (most == 0) {
      return BLANKS;
    }
    fits.removeIf(fit -> fit.rows.size() < most);
    if (allowsSpaces && fits.get(0).holdsSpaces()) {
      return fits.get(0).separator;
    }
    if (fits.stream().anyMatch(Fit::isNumeric)) {
      fits.removeIf(fit -> !fit.isNumeric());
      // Numbers may be lined up with tabs and spaces together.
      return fits.get(0).separator == TAB && !lines.get(0).startsWith("\t") && fits.size() > 1
          ? BLANKS
          : fits.get(0).separator;
    }
    // Names often hold blanks or commas, but hardly ever the other separators.
    if (fits.size() == 1 || fits.get(0).separator != COMMA) {
      return fits.get(0).separator;
    }
    Fit commas = fits.get(0);
    Fit blanks = fits.get(1);
    int lead = commas.sharedIds().size() - blanks.sharedIds().size();
    if (lead != 0) {
      return lead > 0 ? COMMA : BLANKS;
    }
    if (blanks.rows.stream().allMatch(row -> row.size() == 2)
        && commas.rows.stream().allMatch(row -> row.size() > 2)) {
      inDoubt.run();
    }
    return COMMA;
  }
}
