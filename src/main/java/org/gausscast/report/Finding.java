package org.gausscast.report;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.gausscast.metrics.Estimate;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.metrics.Summary;
import org.gausscast.report.analysis.Dimension;
import org.gausscast.report.analysis.Slice;
import org.gausscast.results.CellResult;
import org.gausscast.results.Results;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;

/**
 * Says in a sentence or two what a run found. Every cell weighs the same. A protocol is ahead of
 * another only if their intervals, each averaged over the cells, do not overlap.
 */
final class Finding {
  private static final int MOST_NETWORKS_NAMED = 6;

  private final Results results;

  private final Map<String, Estimate> successes;

  private Finding(Results results) {
    this.results = results;
    successes = Maps.toMap(results.protocols(), name -> overall(name, Summary::success, cell -> 1));
  }

  static String of(Results results) {
    String first = results.protocols().get(0);
    if (!results.hasTraffic()) {
      boolean hasDeadlock =
          results.cells().stream()
              .flatMap(cell -> cell.protocols().values().stream())
              .anyMatch(Summary::hasDeadlock);
      return ((hasDeadlock ? "Some trials deadlocked. " : "")
              + new Finding(results).sentences().strip()
              + byNetwork(results)
              + pointerToReliability(results))
          .strip();
    }
    List<CellResult> measured =
        results.cells().stream().filter(cell -> cell.protocol(first).broadcasts() > 0).toList();
    return (Saturation.of(results)
            + " "
            + (measured.isEmpty() ? "" : new Finding(new Results(measured)).sentences()))
        .strip();
  }

  private String sentences() {
    List<String> ranked =
        results.protocols().stream()
            .sorted(Comparator.comparingDouble(name -> -success(name).value()))
            .toList();
    Estimate top = success(ranked.get(0));
    List<String> leaders =
        ranked.stream().filter(name -> success(name).high() >= top.low()).toList();
    List<String> behind = ranked.stream().filter(name -> !leaders.contains(name)).toList();
    List<String> tied =
        leaders.stream().filter(name -> success(name).value() == top.value()).toList();
    List<String> near = leaders.stream().filter(name -> !tied.contains(name)).toList();
    String unconfirmed =
        near.isEmpty()
            ? ""
            : ", against "
                + rates(near, this::success)
                + ", a gap that these trials are too few to confirm";
    String opening =
        near.isEmpty() || tied.size() > 1
            ? Words.list(tied)
                + " reached every healthy node in "
                + share(top.value())
                + unconfirmed
            : "These trials cannot tell which is the most reliable: success was "
                + rates(leaders, this::success);
    String reliability =
        opening + (behind.isEmpty() ? "" : ", against " + rates(behind, this::success)) + ". ";
    if (results.hasTraffic()) {
      // The costs depend on the load, and no one figure gives them.
      return reliability;
    }
    return reliability
        + (leaders.size() == 1 && !behind.isEmpty()
            ? price(leaders.get(0), behind.get(0))
            : among(leaders, !behind.isEmpty()));
  }

  /** "5% for a and b and 1% for c". */
  private static String rates(List<String> protocols, Function<String, Estimate> measure) {
    return Words.listByDescription(
        protocols, name -> MeasureCatalogue.SUCCESS.format(measure.apply(name).value()));
  }

  private String share(double rate) {
    LongSummaryStatistics trials =
        results.cells().stream()
            .mapToLong(cell -> cell.protocol(results.protocols().get(0)).broadcasts())
            .summaryStatistics();
    String noun = results.hasTraffic() ? "broadcast" : "trial";
    String all = Words.count(trials.getSum(), noun);
    if (rate != 0 && rate != 1) {
      return MeasureCatalogue.SUCCESS.format(rate)
          + " of "
          + (trials.getMin() == trials.getMax() ? all : "a cell's " + noun + "s on average");
    }
    if (trials.getSum() == 1) {
      return rate == 1 ? "the one " + noun : "no " + noun;
    }
    return (rate == 1 ? "all " : "none of ") + all;
  }

  /** The winner's costs against the next best's. They are left out if it reached fewer nodes. */
  private String price(String winner, String next) {
    String coverages =
        "%s of the healthy nodes on average, against %s for %s"
            .formatted(
                MeasureCatalogue.SUCCESS.format(coverage(winner).value()),
                MeasureCatalogue.SUCCESS.format(coverage(next).value()),
                next);
    if (coverage(winner).value() < coverage(next).value()) {
      return "But it reached " + coverages + ".";
    }
    Optional<String> steps = ratio(winner, next, Summary::successSteps);
    Optional<String> messages = ratio(winner, next, Summary::messages);
    return "It reached "
        + coverages
        + messages.map(", with %s times the messages"::formatted).orElse("")
        + steps.map("; where both had successes, it took %s times the steps"::formatted).orElse("")
        + ".";
  }

  /** The geometric mean of the cells' own ratios, so that no large network decides it. */
  private Optional<String> ratio(String first, String second, Function<Summary, Estimate> measure) {
    OptionalDouble logarithm =
        results.cells().stream()
            .mapToDouble(
                cell -> Math.log(value(cell, first, measure) / value(cell, second, measure)))
            .filter(Double::isFinite)
            .average();
    return logarithm.stream().mapToObj(mean -> Decimals.fixed(Math.exp(mean), 2)).findAny();
  }

  private static double value(
      CellResult cell, String protocol, Function<Summary, Estimate> measure) {
    return stored(measure.apply(cell.protocol(protocol)).value());
  }

  /** Costs are ranked only among protocols that all reached everyone. */
  private String among(List<String> leaders, boolean othersAreBehind) {
    if (leaders.stream().anyMatch(name -> success(name).value() < 1)) {
      return "The mean share of healthy nodes reached was " + rates(leaders, this::coverage) + ".";
    }
    if (leaders.size() == 1) {
      Summary first = results.cells().get(0).protocol(leaders.get(0));
      return results.cells().size() > 1
          ? ""
          : "It took %s steps and %s messages on average."
              .formatted(
                  Decimals.fixed(first.steps().value(), 1),
                  Decimals.fixed(first.messages().value(), 1));
    }
    List<String> claims = new ArrayList<>();
    cheapest(leaders, Summary::steps)
        .ifPresent(names -> claims.add(names + " took the fewest steps"));
    cheapest(leaders, Summary::messages)
        .ifPresent(names -> claims.add(names + " sent the fewest messages"));
    String group = othersAreBehind ? "the most reliable" : "these";
    return claims.isEmpty()
        ? "These trials do not rank their steps or messages."
        : "Of " + group + ", " + String.join(", and ", claims) + ".";
  }

  /** Those that no other is surely cheaper than, unless that is all of them. */
  private Optional<String> cheapest(List<String> protocols, Function<Summary, Estimate> measure) {
    // Each cell's costs are scaled by their sum.
    ToDoubleFunction<CellResult> scale =
        cell ->
            Math.max(
                Double.MIN_NORMAL,
                protocols.stream().mapToDouble(name -> value(cell, name, measure)).sum());
    Map<String, Estimate> costs = Maps.toMap(protocols, name -> overall(name, measure, scale));
    double surely = costs.values().stream().mapToDouble(Estimate::high).min().orElseThrow();
    List<String> least =
        List.copyOf(Maps.filterValues(costs, cost -> cost.low() <= surely).keySet());
    return least.isEmpty() || least.size() == protocols.size()
        ? Optional.empty()
        : Optional.of(Words.list(least));
  }

  private Estimate success(String protocol) {
    return requireNonNull(successes.get(protocol));
  }

  private Estimate coverage(String protocol) {
    return overall(protocol, Summary::coverage, cell -> 1);
  }

  private Estimate overall(
      String protocol, Function<Summary, Estimate> measure, ToDoubleFunction<CellResult> scale) {
    double[] sums = new double[3];
    for (CellResult cell : results.cells()) {
      Estimate estimate = measure.apply(cell.protocol(protocol));
      double unit = scale.applyAsDouble(cell);
      sums[0] += stored(estimate.value()) / unit;
      sums[1] += stored(estimate.low()) / unit;
      sums[2] += stored(estimate.high()) / unit;
    }
    int cells = results.cells().size();
    return new Estimate(sums[0] / cells, sums[1] / cells, sums[2] / cells);
  }

  /** The digits of summary.csv, so that a report written again says the same. */
  private static double stored(double value) {
    return Double.isNaN(value) ? value : Double.parseDouble(Decimals.plain(value));
  }

  /** Compares networks that met the same settings, under the protocol that parts them most. */
  private static String byNetwork(Results results) {
    Slice slice = Slice.of("", results);
    boolean hasK = !slice.open().contains(Dimension.named("topology"));
    Dimension key = Dimension.named(hasK ? Dimension.NETWORK : "topology");
    Map<String, Finding> networks = new LinkedHashMap<>();
    for (List<CellResult> cells :
        slice.open().contains(key) ? slice.groups(List.of(key)) : List.<List<CellResult>>of()) {
      networks.put(key.valueIn(cells.get(0)), new Finding(new Results(cells)));
    }
    int grid = networks.size() * slice.groups(slice.openBesides(List.of(key.key()))).size();
    if (networks.size() > MOST_NETWORKS_NAMED || grid != results.cells().size()) {
      return "";
    }
    ToDoubleFunction<String> gap = protocol -> gap(networks.values(), protocol);
    String protocol = Collections.max(results.protocols(), Comparator.comparingDouble(gap));
    Function<String, Estimate> success =
        name -> requireNonNull(networks.get(name)).success(protocol);
    String each = rates(List.copyOf(networks.keySet()), success);
    return gap.applyAsDouble(protocol) > 0
        ? " The networks differ most under %s, whose success was %s.".formatted(protocol, each)
        : " These trials do not tell the networks' success apart.";
  }

  /** Above 0 if two of the intervals do not overlap. */
  private static double gap(Collection<Finding> networks, String protocol) {
    List<Estimate> all = networks.stream().map(each -> each.success(protocol)).toList();
    double highestLow = all.stream().mapToDouble(Estimate::low).max().orElseThrow();
    return highestLow - all.stream().mapToDouble(Estimate::high).min().orElseThrow();
  }

  /** Trials that see no failure say little about how rare it is. */
  private static String pointerToReliability(Results results) {
    boolean needed =
        results.cells().stream()
            .anyMatch(
                cell ->
                    cell.facts().hasProbability()
                        && cell.protocols().values().stream()
                            .anyMatch(summary -> summary.success().value() == 1));
    return needed
        ? " Where no trial failed, 'gausscast reliability' measures how rarely one would."
        : "";
  }
}
