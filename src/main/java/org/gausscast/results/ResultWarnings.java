package org.gausscast.results;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.gausscast.metrics.MeasureCatalogue.SATURATED;
import static org.gausscast.metrics.MeasureCatalogue.UNDECIDED;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import org.apiguardian.api.API;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.Faults;
import org.gausscast.metrics.LoadSummary;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.metrics.Summary;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Scenario;
import org.gausscast.selection.ClosedFormCover;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;
import org.gausscast.topology.Components;
import org.gausscast.topology.Topology;
import org.gausscast.traffic.Traffic;

/** Finds the cells whose figures cannot mean what they seem to. */
@API(status = INTERNAL)
public final class ResultWarnings {
  private static final int MOST_CELLS_NAMED = 8;
  private static final int TRIALS_SEARCHED = 9;

  /** The most nodes that a whole run's searches visit; none is made on a larger network. */
  private static final long MOST_NODES_SEARCHED = 5_000_000;

  private static final double FEW_TRIALS = 0.05;

  private final Results results;
  private final List<String> warnings = new ArrayList<>();
  private long nodesSearched;

  private ResultWarnings(Results results) {
    this.results = results;
  }

  /** Each starts with its key. Without the scenario, those about faults are left out. */
  public static List<String> of(Results results, Optional<Scenario> scenario) {
    ResultWarnings found = new ResultWarnings(results);
    found.add(
        "traffic",
        any(ResultWarnings::isTooShort),
        "the slowest 1% of broadcasts outlast warm_up or a quarter of duration, so the queues may not have settled; make both longer");
    found.add(
        "traffic",
        any(
            summary ->
                summary.broadcasts() == 0 && summary.traffic().orElseThrow().offer().rate() > 0),
        "no broadcast started in the measured window; make duration longer");
    found.addUndecided(
        scenario
            .map(all -> Traffic.usualDuration(0, all.cells().get(0).setting().links()))
            .orElse(0.0));
    found.add(
        "traffic",
        any(summary -> !isUnsteady(summary) && summary.estimate(SATURATED).value() >= FEW_TRIALS),
        "some trials were saturated, though under a quarter, so the mean times depend on duration; see saturated_rate");
    found.add(
        "traffic",
        any(
            summary ->
                summary.traffic().isPresent() && Double.isNaN(summary.estimate(UNDECIDED).value())),
        "saturation was judged by an earlier version's rule, which errs both ways; run the scenario again");
    found.add(
        "links.channels", any(Summary::hasDeadlock), "some trials deadlocked; see deadlock_rate");
    found.add(
        "links.channels",
        any(
            summary ->
                !summary.hasDeadlock() && summary.estimate(MeasureCatalogue.CYCLIC).value() > 0),
        "no trial deadlocked, but the channels depend on each other in a cycle, so finite buffers can; channels_used says how many would be enough");
    found.add(
        "max_roots",
        any(summary -> summary.tooFewRootsRate() > 0),
        "some trials needed more roots than it allows; see too_few_roots_rate");
    scenario.ifPresent(
        all ->
            found.add(
                "precision",
                any(summary -> !all.precision().isMetBy(summary)),
                "an interval is still wider than that after all the trials; give more, and the run keeps those that it has"));
    for (List<Cell> cells : scenario.map(Scenario::cells).stream().toList()) {
      found.add(
          "faults",
          result -> found.isMostlyCutOff(result, cells.get(result.facts().number())),
          "most trials leave a healthy node with no path from the source, so no protocol can succeed in them; compare coverage instead");
      found.add(
          "cover",
          result -> outgrowsClosedForm(cells.get(result.facts().number())),
          "there can be more than three faults, and then closed-form is the greedy search");
      found.add(
          "faults.time",
          result -> strikesTooLate(result, cells.get(result.facts().number())),
          "every fault strikes after the last node has been reached, so the figures are those of a network with none");
      found.add(
          "faults.time",
          result -> strikesInWindow(cells.get(result.facts().number())),
          "a fault strikes well after warm_up, so the window mixes the times before and after it, and can hide an overload that it causes; make warm_up longer than faults.time");
    }
    return found.warnings;
  }

  private static Predicate<CellResult> any(Predicate<Summary> test) {
    return cell -> cell.protocols().values().stream().anyMatch(test);
  }

  private void add(String key, Predicate<CellResult> test, String message) {
    List<String> cells =
        results.cells().stream().filter(test).map(cell -> cell.column("cell")).toList();
    List<String> named =
        new ArrayList<>(cells.subList(0, Math.min(cells.size(), MOST_CELLS_NAMED)));
    if (cells.size() > named.size()) {
      named.add(cells.size() - named.size() + " more");
    }
    if (!cells.isEmpty()) {
      warnings.add(
          key
              + (cells.size() == 1 ? ": in cell " : ": in cells ")
              + Words.list(named)
              + ", "
              + message);
    }
  }

  /** Whether it is known to have no steady state. */
  public static boolean isUnsteady(Summary summary) {
    return summary.isSaturated() || summary.hasDeadlock();
  }

  /** Whether its window was too short to show that it is steady, or that it is not. */
  public static boolean isUndecided(Summary summary) {
    return !isUnsteady(summary)
        && summary.estimate(UNDECIDED).value() + summary.estimate(SATURATED).value() >= 0.25;
  }

  /** Chance blurs a load by 1/√duration. No advice is shorter than the usual window. */
  private void addUndecided(double usualWindow) {
    double longest = 0;
    for (CellResult cell : results.cells()) {
      for (Summary summary :
          Iterables.filter(cell.protocols().values(), each -> isUndecided(each))) {
        longest = Math.max(longest, summary.traffic().orElseThrow().offer().duration());
      }
    }
    String advice =
        "the busiest queue is so nearly full, or the window so short, that it cannot tell whether it is steady; duration: %s would tell at a third of the distance from capacity, and 'gausscast capacity' measures that";
    String duration = Decimals.plain(Math.min(1e6, Math.max(10 * longest, usualWindow)));
    add("traffic", any(ResultWarnings::isUndecided), advice.formatted(duration));
  }

  private static boolean outgrowsClosedForm(Cell cell) {
    return cell.faults().mostFaults(cell.topology()) > ClosedFormCover.MOST_FAULTS
        && cell.protocols().stream()
            .anyMatch(protocol -> protocol.traits().usesClosedForm(protocol.options()));
  }

  private static boolean strikesInWindow(Cell cell) {
    double latest =
        cell.faults().times().stream().mapToDouble(time -> time.quantile(0.9)).max().orElse(0);
    return cell.traffic()
        .filter(
            traffic -> !traffic.isBatch() && latest > traffic.warmUp() + traffic.duration() / 10)
        .isPresent();
  }

  /** A batch has no window, and a saturated cell is marked as such. */
  private static boolean isTooShort(Summary summary) {
    double slow = summary.stepPercentiles().p99();
    return !isUnsteady(summary)
        && summary
            .traffic()
            .map(LoadSummary::offer)
            .filter(
                offer -> offer.rate() > 0 && (slow > offer.warmUp() || 4 * slow > offer.duration()))
            .isPresent();
  }

  private static boolean strikesTooLate(CellResult result, Cell cell) {
    double earliest =
        cell.faults().times().stream().mapToDouble(time -> time.quantile(1e-9)).min().orElse(0);
    return cell.traffic().isEmpty()
        && result.protocols().values().stream().allMatch(summary -> summary.stepsMax() < earliest);
  }

  /**
   * Where every protocol mostly fails, a search of a few trials tells whether any could succeed.
   */
  private boolean isMostlyCutOff(CellResult result, Cell cell) {
    Topology topology = cell.topology();
    // A symmetric network outlasts 2(degree + 1)/3 faults, less one (Watkins, 1970).
    boolean tooFewFaults =
        topology.isSymmetric()
            && cell.faults().mostFaults(topology)
                < Math.min(topology.maxDegree(), 2 * (topology.maxDegree() + 1) / 3.0);
    if (tooFewFaults
        || nodesSearched + topology.nodes() > MOST_NODES_SEARCHED
        || result.protocols().values().stream()
            .anyMatch(summary -> !(summary.success().value() < 0.5))) {
      return false;
    }
    LongFunction<Trial> trials = cell.newTrialMaker();
    long searched = Math.min(TRIALS_SEARCHED, cell.trials());
    int cutOff = 0;
    for (int i = 0; 2L * cutOff <= searched && 2L * (i - cutOff) < searched; i++) {
      Trial trial = trials.apply((2L * i + 1) * cell.trials() / (2 * searched));
      Faults faults = trial.faults();
      nodesSearched += topology.nodes();
      cutOff +=
          Components.reachable(topology, trial.source(), faults.nodes(), faults.links())
                          .cardinality()
                      + faults.nodes().length
                  < topology.nodes()
              ? 1
              : 0;
    }
    return 2L * cutOff > searched;
  }
}
