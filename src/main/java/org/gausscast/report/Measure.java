package org.gausscast.report;

import java.util.Locale;
import org.gausscast.metrics.Estimate;
import org.gausscast.metrics.Summary;
import org.gausscast.text.Decimals;

/** The measures that tables show. */
enum Measure {
  SUCCESS,
  REACH,
  STEPS,
  MESSAGES;

  String heading() {
    return name().toLowerCase(Locale.ROOT);
  }

  Estimate of(Summary summary) {
    return switch (this) {
      case SUCCESS -> summary.success();
      case REACH -> summary.reach();
      case STEPS -> summary.steps();
      case MESSAGES -> summary.messages();
    };
  }

  String format(double value) {
    return this == SUCCESS
        ? Decimals.percent(value)
        : Decimals.fixed(value, this == MESSAGES ? 1 : 2);
  }
}
