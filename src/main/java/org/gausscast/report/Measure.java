package org.gausscast.report;

import java.util.List;
import java.util.Locale;
import org.gausscast.metrics.Estimate;
import org.gausscast.metrics.Summary;
import org.gausscast.results.Results;
import org.gausscast.text.Decimals;

/** The measures that the console's and {@code summary.tex}'s tables show. */
enum Measure {
  SUCCESS,
  REACH,
  STEPS,
  MESSAGES;

  String heading() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether steps are shown for successful trials alone, since failed ones often end early. */
  static boolean countsSuccessSteps(Summary summary) {
    return !Double.isNaN(summary.stepPercentiles().p50());
  }

  /** The sentence that goes with a table of these measures. */
  static String note(Results results) {
    return countsSuccessSteps(results.cells().get(0).protocol(results.protocols().get(0)))
        ? "Steps are those of successful trials; a dash means that there was none."
        : "Steps include failed trials, which often end early.";
  }

  /** The mean over some cells that each weigh the same; NaN if nothing counts. */
  double mean(List<Summary> cells) {
    double sum = 0;
    double weights = 0;
    for (Summary cell : cells) {
      boolean ofSuccesses = this == STEPS && countsSuccessSteps(cell);
      double weight = ofSuccesses ? cell.success().value() : 1;
      sum += weight == 0 ? 0 : weight * (ofSuccesses ? cell.successSteps() : of(cell)).value();
      weights += weight;
    }
    return sum / weights;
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
    if (Double.isNaN(value)) {
      return "-";
    }
    return this == SUCCESS
        ? Decimals.percent(value)
        : Decimals.fixed(value, this == MESSAGES ? 1 : 2);
  }
}
