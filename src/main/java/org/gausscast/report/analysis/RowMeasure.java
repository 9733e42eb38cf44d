package org.gausscast.report.analysis;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Locale;
import org.apiguardian.api.API;
import org.gausscast.results.TrialsCsv;
import org.gausscast.text.Words;

/**
 * A measure that each row of {@code trials.csv} has.
 *
 * @hidden
 */
@API(status = INTERNAL)
public enum RowMeasure {
  SUCCESS("success_rate"),
  COVERAGE("coverage_mean"),
  REACH("reach_mean"),
  STEPS("steps_mean"),
  MESSAGES("messages_mean");

  /** Where {@code summary.csv} has its mean. */
  final String column;

  RowMeasure(String column) {
    this.column = column;
  }

  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  public double of(TrialsCsv row) {
    return switch (this) {
      case SUCCESS -> row.reach() == row.healthy() ? 1 : 0;
      case COVERAGE -> row.reach() / row.healthy();
      case REACH -> row.reach();
      case STEPS -> row.steps();
      case MESSAGES -> row.messages();
    };
  }

  /** The one that a flag names, by its own name or its column's. */
  public static RowMeasure choose(String flag, String typed, List<RowMeasure> allowed) {
    String name =
        allowed.stream()
            .filter(each -> each.column.equals(typed))
            .findAny()
            .map(RowMeasure::id)
            .orElse(typed);
    return valueOf(
        Words.choose(flag, name, Lists.transform(allowed, RowMeasure::id))
            .toUpperCase(Locale.ROOT));
  }
}
