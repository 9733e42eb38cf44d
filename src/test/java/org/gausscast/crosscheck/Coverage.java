package org.gausscast.crosscheck;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.gausscast.metrics.Estimate;

/** Counts how often some bounds hold. */
final class Coverage {
  private final List<String> misses = new ArrayList<>();
  private final List<String> farMisses = new ArrayList<>();
  private int cases;

  /** {@code isNear} says whether bounds that miss do so by less than twice their width. */
  void add(boolean holds, BooleanSupplier isNear, String what) {
    cases++;
    if (!holds) {
      (isNear.getAsBoolean() ? misses : farMisses).add(what);
    }
  }

  /** The truth is only known to lie within bounds of its own. */
  void add(Estimate found, double least, double most, String what) {
    double gap = Math.max(found.low() - most, least - found.high());
    add(
        gap <= 0,
        () -> gap <= 2 * (found.high() - found.low()),
        "%s, but the truth is %s to %s: %s".formatted(found, least, most, what));
  }

  /** At least 92% must hold, though a short run may have one miss, and none may miss by far. */
  void check(String name) {
    System.out.printf(
        "%s: the bounds held in %s of %s cases%n",
        name, cases - misses.size() - farMisses.size(), cases);
    misses.forEach(System.out::println);
    assertThat(cases).isPositive();
    assertThat(farMisses).isEmpty();
    assertThat(misses).hasSizeLessThanOrEqualTo(Math.max(1, cases * 8 / 100));
  }
}
