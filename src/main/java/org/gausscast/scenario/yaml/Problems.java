package org.gausscast.scenario.yaml;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.joining;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.gausscast.text.BadInputException;
import org.jspecify.annotations.Nullable;

/** Gathers all that is wrong with a scenario, so that the user can mend it in one go. */
public final class Problems {
  private static final int MAX_SHOWN = 30;
  private static final int MAX_KEPT = 200;

  private record Problem(int line, int column, String text) {}

  private final String file;
  private final Set<Problem> problems = new LinkedHashSet<>();
  private final Set<List<Object>> blamed = new HashSet<>();
  private int added;
  private long rangeValues;

  public Problems(String file) {
    this.file = file;
  }

  public void add(Origin at, String key, String cause) {
    Origin place = at.equals(Origin.DEFAULT) ? new Origin(file, 0, 0) : at;
    added++;
    // The values of a range share their place, and one of them is enough to show what is wrong.
    if (!blamed.add(List.of(place, key, cause.replaceAll("\\d[\\d,]*", "")))) {
      return;
    }
    String text = place + ": " + (key.isEmpty() ? "" : key + ": ") + cause;
    problems.add(new Problem(place.line(), place.column(), text));
    // Far more than will be shown; the rest of such a file is not worth the wait.
    if (problems.size() == MAX_KEPT) {
      throwIfAny();
    }
  }

  /** Adds a problem with a value, and returns null for the value that it leaves. */
  public @Nullable Value reject(Value value, String key, String cause) {
    add(value.at(), key, cause);
    return null;
  }

  /** What to say when a protocol or fault mode throws on being tried. */
  public static String refusal(Throwable thrown) {
    return thrown instanceof IllegalArgumentException
        ? String.valueOf(thrown.getMessage())
        : "cannot load: " + thrown;
  }

  /** Rises with every problem, repeats included. */
  public int count() {
    return added;
  }

  /**
   * Whether ranges may list this many more values; it bounds the memory that a short file takes.
   */
  boolean allowRange(long size) {
    rangeValues += size;
    return size <= Sweeps.MAX_CELLS && rangeValues <= 2L * Sweeps.MAX_CELLS;
  }

  public void throwIfAny() {
    if (problems.isEmpty()) {
      return;
    }
    Stream<Problem> inOrder =
        problems.stream().sorted(comparingInt(Problem::line).thenComparingInt(Problem::column));
    String shown = inOrder.limit(MAX_SHOWN).map(Problem::text).collect(joining("\n"));
    throw new BadInputException(
        shown
            + (problems.size() > MAX_SHOWN ? "\n" + file + ": and more problems after these" : ""));
  }
}
