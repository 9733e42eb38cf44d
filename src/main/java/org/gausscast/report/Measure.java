package org.gausscast.report;

import java.util.List;
import java.util.stream.Stream;
import org.gausscast.metrics.Summary;
import org.gausscast.results.Results;
import org.gausscast.text.Decimals;

/** The measures that the console's and {@code summary.tex}'s tables show. */
enum Measure {
  SUCCESS("success"),
  REACH("reach"),
  STEPS("steps"),
  MESSAGES("messages"),
  SLOWEST("p99"),
  LINK_LOAD("busiest link"),
  THROUGHPUT("throughput"),
  UNICAST("unicast steps");

  private final String heading;

  Measure(String heading) {
    this.heading = heading;
  }

  String heading() {
    return heading;
  }

  /** Those that suit some results, the most telling first. */
  static List<Measure> shownFor(Results results) {
    List<Summary> all =
        results.cells().stream().flatMap(cell -> cell.protocols().values().stream()).toList();
    if (all.get(0).traffic().isEmpty()) {
      return List.of(SUCCESS, REACH, STEPS, MESSAGES);
    }
    return Stream.of(STEPS, SUCCESS, LINK_LOAD, SLOWEST, THROUGHPUT, UNICAST)
        .filter(measure -> all.stream().anyMatch(summary -> !Double.isNaN(measure.of(summary))))
        .toList();
  }

  /** Whether steps are shown for successful trials alone, since failed ones often end early. */
  private static boolean countsSuccessSteps(Summary summary) {
    return summary.traffic().isEmpty() && !Double.isNaN(summary.stepPercentiles().p50());
  }

  /** The sentences that go with a table of these measures. */
  static String note(Results results) {
    Summary any = results.cells().get(0).protocol(results.protocols().get(0));
    if (any.traffic().isPresent()) {
      boolean saturated =
          results.cells().stream()
              .anyMatch(cell -> cell.protocols().values().stream().anyMatch(Summary::isSaturated));
      return "Figures are over all measured broadcasts; those that fail often end early."
          + (saturated
              ? " A * marks saturation: such a time is not steady, and grows with the duration."
              : "");
    }
    return countsSuccessSteps(any)
        ? "Steps are those of successful trials; a dash means that there was none."
        : "Steps include failed trials, which often end early.";
  }

  private double of(Summary summary) {
    return switch (this) {
      case SUCCESS -> summary.success().value();
      case REACH -> summary.reach().value();
      case STEPS ->
          (countsSuccessSteps(summary) ? summary.successSteps() : summary.steps()).value();
      case MESSAGES -> summary.messages().value();
      case SLOWEST -> summary.stepPercentiles().p99();
      case LINK_LOAD -> summary.traffic().orElseThrow().linkLoadMax();
      case THROUGHPUT -> summary.traffic().orElseThrow().throughput();
      case UNICAST -> summary.traffic().orElseThrow().unicastStepsMean();
    };
  }

  /** The mean over some cells that each weigh the same. */
  String format(List<Summary> cells) {
    double sum = 0;
    double weights = 0;
    for (Summary cell : cells) {
      double weight = this == STEPS && countsSuccessSteps(cell) ? cell.success().value() : 1;
      sum += weight == 0 ? 0 : weight * of(cell);
      weights += weight;
    }
    double mean = sum / weights;
    // Percentiles cannot be pooled from their values.
    if (Double.isNaN(mean) || (this == SLOWEST && cells.size() > 1)) {
      return "-";
    }
    boolean unsteady =
        (this == STEPS || this == SLOWEST || this == UNICAST)
            && cells.stream().anyMatch(Summary::isSaturated);
    return this == SUCCESS
        ? Decimals.percent(mean)
        : (unsteady ? "*" : "") + Decimals.fixed(mean, this == MESSAGES ? 1 : 2);
  }
}
