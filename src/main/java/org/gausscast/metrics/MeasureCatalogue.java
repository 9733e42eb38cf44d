package org.gausscast.metrics;

import static java.util.Objects.requireNonNull;
import static org.apiguardian.api.API.Status.INTERNAL;
import static org.gausscast.metrics.Measure.Pooling.FROM_TOTALS;
import static org.gausscast.metrics.Measure.Pooling.LEAST;
import static org.gausscast.metrics.Measure.Pooling.MEAN_OF_BROADCASTS;
import static org.gausscast.metrics.Measure.Pooling.MEAN_OF_SUCCESSES;
import static org.gausscast.metrics.Measure.Pooling.MEAN_OF_TRIALS;
import static org.gausscast.metrics.Measure.Pooling.MOST;
import static org.gausscast.metrics.Measure.Pooling.NONE;
import static org.gausscast.metrics.Measure.Pooling.SUM;
import static org.gausscast.metrics.Measure.Unit.AMOUNT;
import static org.gausscast.metrics.Measure.Unit.COUNT;
import static org.gausscast.metrics.Measure.Unit.SHARE;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.gausscast.metrics.Measure.Getter;
import org.gausscast.metrics.Measure.Pooling;
import org.gausscast.metrics.Measure.Unit;
import org.gausscast.text.Decimals;

/**
 * Every measure. A new one is an entry at the end of {@link #ALL}, and its sum in {@link Totals};
 * {@code summary.csv}, the tables, the figures and the report then have it.
 */
@API(status = INTERNAL)
public final class MeasureCatalogue {
  public static final Measure TRIALS = value("trials", "Trials", COUNT, SUM, Totals::trials);
  public static final Measure SUCCESS =
      estimate("success_rate", "Success", SHARE, (t, columns) -> t.successRate());
  public static final Measure REACH =
      estimate("reach_mean", "Reach", AMOUNT, (t, columns) -> t.meanReach());
  public static final Measure COVERAGE =
      estimate(
          "coverage_mean", "Coverage", SHARE, (t, columns) -> t.meanCoverage(REACH.in(columns)));
  public static final Measure STEPS =
      estimate("steps_mean", "Steps over all %s", Unit.STEPS, (t, columns) -> t.steps.student());
  public static final Measure SUCCESS_STEPS =
      new Measure(
          "steps_success_mean",
          "Steps over successful %s",
          Unit.STEPS,
          MEAN_OF_SUCCESSES,
          true,
          (t, columns) -> t.successSteps.student());
  public static final Measure MESSAGES =
      estimate(
          "messages_mean",
          "Messages over all %s",
          Unit.MESSAGES,
          (t, columns) -> t.messages.student());
  public static final Measure FAILURE =
      estimate(
          "failure_rate",
          "Failure",
          Unit.PROBABILITY,
          (t, columns) -> failure(SUCCESS.in(columns)));

  public static final Measure SATURATED =
      ofTrials("saturated_rate", "Saturated trials", SHARE, t -> t.saturated.mean());
  public static final Measure UNDECIDED =
      ofTrials(
          "undecided_rate", "Trials too near capacity to tell", SHARE, t -> t.undecided.mean());
  public static final Measure DEADLOCKED =
      ofTrials("deadlock_rate", "Deadlocked trials", SHARE, t -> t.deadlocked.mean());
  public static final Measure CYCLIC =
      ofTrials("cycle_rate", "Trials with a dependency cycle", SHARE, t -> t.cyclic.mean());
  public static final Measure CHANNELS =
      value("channels_used", "Channels asked for", COUNT, MOST, t -> t.channels.max());
  public static final Measure FIRST_DEADLOCK =
      value("deadlock_trial", "First deadlocked trial", COUNT, NONE, t -> t.deadlockedTrials.min());
  public static final Measure PACKETS_DELIVERED =
      ofTrials(
          "unicast_delivered",
          "Packets delivered",
          SHARE,
          t -> t.packets.mean() / t.packetsSent.mean());

  public static final Measure CAPACITY =
      new Measure("capacity", "Capacity in %s", Unit.CAPACITY, NONE, true, (t, c) -> Estimate.NONE);

  // Only a comparison of two protocols has these.

  public static final Measure STEPS_WHERE_BOTH_SUCCEEDED =
      value("steps", "Steps where both succeeded", Unit.STEPS, NONE, t -> Double.NaN);
  public static final Measure MESSAGES_WHERE_BOTH_SUCCEEDED =
      value("messages", "Messages where both succeeded", Unit.MESSAGES, NONE, t -> Double.NaN);

  /** A measure's getter may read the columns of those before it. */
  public static final List<Measure> ALL =
      List.of(
          SUCCESS,
          REACH,
          COVERAGE,
          STEPS,
          SUCCESS_STEPS,
          MESSAGES,
          TRIALS,
          value("successes", "Successes", COUNT, SUM, t -> t.success.values.total()),
          value("reach_min", "Least reach", COUNT, LEAST, t -> t.reach.values.min()),
          percentile(50),
          percentile(90),
          percentile(99),
          value("steps_max", "Most steps over all %s", Unit.STEPS, MOST, t -> t.steps.values.max()),
          mean("relocation_mean", "Relocation steps over all %s", Unit.STEPS, t -> t.relocation),
          mean("duplicates_mean", "Duplicates over all %s", Unit.MESSAGES, t -> t.duplicates),
          mean("rounds_mean", "Rounds over all %s", AMOUNT, t -> t.rounds),
          mean(
              "control_messages_mean",
              "Control messages over all %s",
              Unit.MESSAGES,
              t -> t.controlMessages),
          mean("repair_links_mean", "Repair links over all %s", AMOUNT, t -> t.repairLinks),
          mean("root_found_rate", "Root found", SHARE, t -> t.rootFound),
          mean("valid_root_rate", "Valid root", SHARE, t -> t.validRoot),
          mean("too_few_roots_rate", "Too few roots", SHARE, t -> t.tooFewRoots),
          value("radius_used", "Radius used", COUNT, MOST, t -> t.radius.max()),
          value("worst_trial", "Worst trial", COUNT, NONE, Totals::worstTrial),
          value(
              "broadcasts",
              "Broadcasts",
              COUNT,
              SUM,
              t -> t.hasTraffic() ? (double) t.broadcasts() : Double.NaN),
          ofTrials("rate", "Offered rate", AMOUNT, t -> Totals.offered(t.rate)),
          ofTrials("load", "Offered load", AMOUNT, t -> Totals.offered(t.load)),
          ofTrials("warm_up", "Warm-up", COUNT, t -> Totals.offered(t.warmUp)),
          ofTrials("duration", "Duration", COUNT, t -> Totals.offered(t.duration)),
          ofTrials("throughput", "Throughput", AMOUNT, t -> t.throughput.mean()),
          ofTrials("link_load_max", "Load on the busiest link", AMOUNT, t -> t.busiestLink.mean()),
          SATURATED,
          FAILURE,
          PACKETS_DELIVERED,
          ofTrials(
              "unicast_throughput", "Unicast throughput", AMOUNT, t -> t.packetThroughput.mean()),
          new Measure(
              "unicast_steps_mean",
              "Unicast steps over delivered packets",
              Unit.STEPS,
              MEAN_OF_TRIALS,
              true,
              (t, columns) -> t.meanPacketSteps()),
          value(
              "unicast_steps_p99",
              "Unicast steps p99 over delivered packets",
              Unit.STEPS,
              FROM_TOTALS,
              t -> t.packetStepCounts.percentile(99)),
          ofTrials("queue_max", "Longest queue", AMOUNT, t -> t.longestQueue.mean()),
          UNDECIDED,
          DEADLOCKED,
          CYCLIC,
          CHANNELS,
          FIRST_DEADLOCK);

  /** Those that only cells with buffers or channels have. */
  public static final List<Measure> OF_ROUTERS =
      List.of(DEADLOCKED, CYCLIC, CHANNELS, FIRST_DEADLOCK);

  /** Those that describe the cell, and that {@code summary.csv} has before the protocol. */
  public static final List<Measure> OF_CELLS =
      List.of(
          ofCell("nodes", "Nodes"),
          ofCell("k", "k"),
          ofCell("node_faults", "Failed nodes"),
          ofCell("link_faults", "Failed links"));

  /** Those that a row of {@code trials.csv} has too. */
  public static final ImmutableMap<Measure, ToDoubleFunction<Measures>> OF_ROWS =
      ImmutableMap.of(
          SUCCESS, row -> row.success() ? 1 : 0,
          COVERAGE, row -> (double) row.reach() / row.healthy(),
          REACH, Measures::reach,
          STEPS, Measures::steps,
          MESSAGES, Measures::messages);

  /** The field's other words for some columns. */
  private static final Map<String, String> ALIASES =
      ImmutableMap.of(
          "latency", "steps_mean",
          "median", "steps_p50",
          "p50", "steps_p50",
          "p90", "steps_p90",
          "p99", "steps_p99",
          "busiest link", "link_load_max",
          "unicast latency", "unicast_steps_mean");

  /** Each measure, and each of its bounds, by its column. */
  public static final ImmutableMap<String, Measure> BY_COLUMN = byColumn(ALL);

  /** The same for those that only a study writes. */
  public static final ImmutableMap<String, Measure> OF_STUDIES =
      byColumn(
          List.of(
              CAPACITY,
              value(
                  "overload_throughput",
                  "Throughput at twice that",
                  Unit.CAPACITY,
                  NONE,
                  t -> Double.NaN),
              value("fewest_faults", "Fewest faults found", COUNT, LEAST, t -> Double.NaN),
              value("exact_up_to", "Every set tried up to", COUNT, LEAST, t -> Double.NaN),
              value("worst_reach", "Reach of the worst placement", COUNT, LEAST, t -> Double.NaN),
              value("worst_healthy", "Healthy nodes", COUNT, NONE, t -> Double.NaN),
              value(
                  "worst_steps", "Steps of the worst placement", Unit.STEPS, NONE, t -> Double.NaN),
              value("evaluations", "Placements run", COUNT, SUM, t -> Double.NaN),
              value("exhaustive", "Exact (1) or only found (0)", COUNT, LEAST, t -> Double.NaN)));

  /** All that a flag can name. */
  public static final ImmutableList<Measure> EVERY =
      ImmutableList.copyOf(Iterables.concat(BY_COLUMN.values(), OF_STUDIES.values(), OF_CELLS));

  private static final ImmutableList<String> COLUMNS =
      ImmutableList.copyOf(Iterables.concat(BY_COLUMN.keySet(), OF_STUDIES.keySet()));
  private static final Map<String, Integer> PLACES = Maps.toMap(COLUMNS, COLUMNS::indexOf);

  private MeasureCatalogue() {}

  private static ImmutableMap<String, Measure> byColumn(List<Measure> measures) {
    Stream<Measure> all =
        measures.stream().flatMap(each -> Stream.concat(Stream.of(each), each.bounds().stream()));
    return Maps.uniqueIndex(all.iterator(), Measure::column);
  }

  /** A mean over the broadcasts, with bounds. */
  private static Measure estimate(String column, String label, Unit unit, Getter getter) {
    return new Measure(column, label, unit, MEAN_OF_BROADCASTS, true, getter);
  }

  private static Measure value(
      String column, String label, Unit unit, Pooling pooling, ToDoubleFunction<Totals> getter) {
    Getter exact = (totals, columns) -> Estimate.exactly(getter.applyAsDouble(totals));
    return new Measure(column, label, unit, pooling, false, exact);
  }

  private static Measure mean(
      String column, String label, Unit unit, Function<Totals, Moments> sum) {
    return value(column, label, unit, MEAN_OF_BROADCASTS, totals -> sum.apply(totals).mean());
  }

  private static Measure ofTrials(
      String column, String label, Unit unit, ToDoubleFunction<Totals> getter) {
    return value(column, label, unit, MEAN_OF_TRIALS, getter);
  }

  private static Measure ofCell(String column, String label) {
    return ofTrials(column, label, COUNT, totals -> Double.NaN);
  }

  private static Estimate failure(Estimate success) {
    return new Estimate(rest(success.value()), rest(success.high()), rest(success.low()));
  }

  /** In the digits that are stored, so that 1 − 0.999999 is 0.000001. */
  private static double rest(double share) {
    return Double.isNaN(share)
        ? share
        : BigDecimal.ONE.subtract(new BigDecimal(Decimals.plain(share))).doubleValue();
  }

  private static Measure percentile(int percent) {
    String label = "Steps p" + percent + " over all %s";
    return value(
        "steps_p" + percent, label, Unit.STEPS, FROM_TOTALS, t -> t.stepPercentile(percent));
  }

  /** The measures of some columns, which must exist. */
  public static List<Measure> ofColumns(String... columns) {
    return Arrays.stream(columns)
        .map(column -> requireNonNull(BY_COLUMN.getOrDefault(column, OF_STUDIES.get(column))))
        .toList();
  }

  /** All that a user may call a measure: its name, its column, its headings and its aliases. */
  public static List<String> spellings(Measure measure) {
    List<String> spellings = Lists.newArrayList(measure.name(), measure.column());
    spellings.addAll(List.of(measure.heading("trials"), measure.heading("broadcasts")));
    spellings.addAll(Maps.filterValues(ALIASES, measure.column()::equals).keySet());
    return spellings;
  }

  /** Every column: those that are {@code known}, and the rest as far as the totals give them. */
  static Map<String, Double> columns(Map<String, Double> known, Totals totals, boolean exact) {
    Map<String, Double> columns = new HashMap<>(known);
    for (Measure measure : ALL) {
      if (!known.containsKey(measure.column())) {
        Estimate estimate = measure.getter().get(totals, columns);
        measure.put(exact ? Estimate.exactly(estimate.value()) : estimate, columns);
      }
    }
    return compact(columns);
  }

  /** A sweep keeps this for each cell and protocol, so it is only a view of an array. */
  static Map<String, Double> compact(Map<String, Double> columns) {
    double[] values =
        COLUMNS.stream().mapToDouble(column -> columns.getOrDefault(column, Double.NaN)).toArray();
    return Collections.unmodifiableMap(Maps.transformValues(PLACES, place -> values[place]));
  }
}
