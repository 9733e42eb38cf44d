package org.gausscast.results;

import static org.apiguardian.api.API.Status.INTERNAL;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.apiguardian.api.API;
import org.gausscast.metrics.Estimate;
import org.gausscast.metrics.LoadSummary;
import org.gausscast.metrics.Offer;
import org.gausscast.metrics.Percentiles;
import org.gausscast.metrics.Summary;

/**
 * The columns of {@code summary.csv} after the protocol's name.
 *
 * @hidden
 */
@API(status = INTERNAL)
public final class SummaryColumns {
  private static final LoadSummary NO_TRAFFIC =
      new LoadSummary(
          0,
          new Offer(Double.NaN, Double.NaN, Double.NaN, Double.NaN),
          Double.NaN,
          Double.NaN,
          Double.NaN,
          Double.NaN);

  private SummaryColumns() {}

  /** In order, and NaN where empty. Later versions add theirs at the end. */
  public static Map<String, Number> of(Summary s) {
    Map<String, Number> columns = new LinkedHashMap<>();
    columns.put("trials", s.trials());
    columns.put("successes", s.successes());
    columns.put("success_rate", s.success().value());
    putBounds(columns, "success", s.success());
    columns.put("root_found_rate", s.rootFoundRate());
    columns.put("reach_mean", s.reach().value());
    putBounds(columns, "reach", s.reach());
    columns.put("reach_min", s.broadcasts() == 0 ? Double.NaN : s.reachMin());
    columns.put("coverage_mean", s.coverageMean());
    columns.put("steps_mean", s.steps().value());
    putBounds(columns, "steps", s.steps());
    columns.put("steps_max", s.stepsMax());
    columns.put("relocation_mean", s.relocationMean());
    columns.put("messages_mean", s.messages().value());
    columns.put("duplicates_mean", s.duplicatesMean());
    putBounds(columns, "messages", s.messages());
    columns.put("rounds_mean", s.roundsMean());
    columns.put("control_messages_mean", s.controlMessagesMean());
    columns.put("repair_links_mean", s.repairLinksMean());
    columns.put("worst_trial", s.broadcasts() == 0 ? Double.NaN : (double) s.worstTrial());
    putBounds(columns, "coverage", s.coverage());
    columns.put("steps_success_mean", s.successSteps().value());
    columns.put("steps_p50", s.stepPercentiles().p50());
    columns.put("steps_p90", s.stepPercentiles().p90());
    columns.put("steps_p99", s.stepPercentiles().p99());
    columns.put("valid_root_rate", s.validRootRate());
    columns.put("radius_used", s.radiusUsed() == 0 ? Double.NaN : s.radiusUsed());
    LoadSummary load = s.traffic().orElse(NO_TRAFFIC);
    columns.put("broadcasts", s.traffic().isEmpty() ? Double.NaN : (double) load.broadcasts());
    columns.put("rate", load.offer().rate());
    columns.put("load", load.offer().load());
    columns.put("throughput", load.throughput());
    columns.put("link_load_max", load.linkLoadMax());
    columns.put("saturated_rate", load.saturatedRate());
    columns.put("unicast_steps_mean", load.unicastStepsMean());
    columns.put("warm_up", load.offer().warmUp());
    columns.put("duration", load.offer().duration());
    putBounds(columns, "steps_success", s.successSteps());
    columns.put("too_few_roots_rate", s.tooFewRootsRate());
    return columns;
  }

  private static void putBounds(Map<String, Number> columns, String measure, Estimate estimate) {
    columns.put(measure + "_low", estimate.low());
    columns.put(measure + "_high", estimate.high());
  }

  /** The inverse of {@link #of}. */
  static Summary read(NamedCsvRecord row) {
    long trials = Long.parseLong(row.getField("trials"));
    Estimate success = estimate(row, "success", number(row, "success_rate"));
    Estimate reach = estimate(row, "reach", number(row, "reach_mean"));
    Estimate coverage = estimate(row, "coverage", number(row, "coverage_mean"));
    if (row.findField("coverage_low").isEmpty()) {
      // Format 1 has Student's bounds on reach, which are wrong, but give the variance back.
      double healthy = Math.rint(reach.value() / coverage.value());
      reach = success.low() == success.high() ? reach : reach.rebounded(trials, 1, healthy);
      coverage = new Estimate(coverage.value(), reach.low() / healthy, reach.high() / healthy);
    }
    return new Summary(
        trials,
        Long.parseLong(row.getField("successes")),
        success,
        number(row, "root_found_rate"),
        reach,
        (int) number(row, "reach_min"),
        coverage.value(),
        estimate(row, "steps", number(row, "steps_mean")),
        number(row, "steps_max"),
        number(row, "relocation_mean"),
        estimate(row, "messages", number(row, "messages_mean")),
        number(row, "duplicates_mean"),
        number(row, "rounds_mean"),
        number(row, "control_messages_mean"),
        number(row, "repair_links_mean"),
        (long) number(row, "worst_trial"),
        coverage,
        estimate(row, "steps_success", optional(row, "steps_success_mean")),
        new Percentiles(
            optional(row, "steps_p50"), optional(row, "steps_p90"), optional(row, "steps_p99")),
        optional(row, "valid_root_rate"),
        (int) optional(row, "radius_used"),
        optional(row, "too_few_roots_rate"),
        Double.isNaN(optional(row, "broadcasts")) ? Optional.empty() : Optional.of(load(row)));
  }

  private static LoadSummary load(NamedCsvRecord row) {
    return new LoadSummary(
        Long.parseLong(row.getField("broadcasts")),
        new Offer(
            optional(row, "rate"),
            optional(row, "load"),
            optional(row, "warm_up"),
            optional(row, "duration")),
        optional(row, "throughput"),
        optional(row, "link_load_max"),
        optional(row, "saturated_rate"),
        optional(row, "unicast_steps_mean"));
  }

  private static Estimate estimate(NamedCsvRecord row, String measure, double value) {
    return new Estimate(value, optional(row, measure + "_low"), optional(row, measure + "_high"));
  }

  private static double optional(NamedCsvRecord row, String column) {
    return row.findField(column).orElse("").isEmpty()
        ? Double.NaN
        : new BigDecimal(row.getField(column)).doubleValue();
  }

  /** A figure that is empty only where no broadcast was measured. */
  private static double number(NamedCsvRecord row, String column) {
    return optional(row, "broadcasts") == 0
        ? Double.NaN
        : new BigDecimal(row.getField(column)).doubleValue();
  }
}
