package org.gausscast.metrics;

import static java.util.Objects.requireNonNull;
import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apiguardian.api.API;

/** Goes between the fields that {@link Summary} was released with and its columns. */
@API(status = INTERNAL)
public final class SummaryFields {
  private SummaryFields() {}

  /** From the columns of a stored result, with any that it lacks but that follow from those. */
  public static Summary ofStored(Map<String, Double> stored) {
    return summary(MeasureCatalogue.columns(stored, new Totals(), false));
  }

  /** From a study's columns, which say nothing of the others. */
  public static Summary ofStudy(Map<String, Double> columns) {
    return summary(MeasureCatalogue.compact(columns));
  }

  static Summary summary(Map<String, Double> columns) {
    ToDoubleFunction<String> get = column -> requireNonNull(columns.get(column));
    return new Summary(
        (long) get.applyAsDouble("trials"),
        (long) get.applyAsDouble("successes"),
        MeasureCatalogue.SUCCESS.in(columns),
        get.applyAsDouble("root_found_rate"),
        MeasureCatalogue.REACH.in(columns),
        (int) get.applyAsDouble("reach_min"),
        get.applyAsDouble("coverage_mean"),
        MeasureCatalogue.STEPS.in(columns),
        get.applyAsDouble("steps_max"),
        get.applyAsDouble("relocation_mean"),
        MeasureCatalogue.MESSAGES.in(columns),
        get.applyAsDouble("duplicates_mean"),
        get.applyAsDouble("rounds_mean"),
        get.applyAsDouble("control_messages_mean"),
        get.applyAsDouble("repair_links_mean"),
        (long) get.applyAsDouble("worst_trial"),
        MeasureCatalogue.COVERAGE.in(columns),
        MeasureCatalogue.SUCCESS_STEPS.in(columns),
        new Percentiles(
            get.applyAsDouble("steps_p50"),
            get.applyAsDouble("steps_p90"),
            get.applyAsDouble("steps_p99")),
        get.applyAsDouble("valid_root_rate"),
        (int) get.applyAsDouble("radius_used"),
        get.applyAsDouble("too_few_roots_rate"),
        Double.isNaN(get.applyAsDouble("broadcasts")) ? Optional.empty() : Optional.of(load(get)),
        columns);
  }

  private static LoadSummary load(ToDoubleFunction<String> get) {
    return new LoadSummary(
        (long) get.applyAsDouble("broadcasts"),
        new Offer(
            get.applyAsDouble("rate"),
            get.applyAsDouble("load"),
            get.applyAsDouble("warm_up"),
            get.applyAsDouble("duration")),
        get.applyAsDouble("throughput"),
        get.applyAsDouble("link_load_max"),
        get.applyAsDouble("saturated_rate"),
        get.applyAsDouble("unicast_steps_mean"));
  }

  /** Those that the console shows, of a summary that a program has made by hand. */
  static Map<String, Double> columns(Summary summary) {
    Map<String, Double> columns = new HashMap<>();
    columns.put("trials", (double) summary.trials());
    columns.put("successes", (double) summary.successes());
    MeasureCatalogue.SUCCESS.put(summary.success(), columns);
    MeasureCatalogue.COVERAGE.put(summary.coverage(), columns);
    MeasureCatalogue.REACH.put(summary.reach(), columns);
    MeasureCatalogue.STEPS.put(summary.steps(), columns);
    MeasureCatalogue.SUCCESS_STEPS.put(summary.successSteps(), columns);
    MeasureCatalogue.MESSAGES.put(summary.messages(), columns);
    columns.put("steps_p99", summary.stepPercentiles().p99());
    for (LoadSummary load : summary.traffic().stream().toList()) {
      columns.put("throughput", load.throughput());
      columns.put("link_load_max", load.linkLoadMax());
      columns.put("unicast_steps_mean", load.unicastStepsMean());
    }
    return columns;
  }
}
