package org.gausscast.worst;

import static com.google.common.base.Preconditions.checkArgument;
import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apiguardian.api.API;
import org.gausscast.experiment.Experiment;
import org.gausscast.experiment.Search;
import org.gausscast.experiment.Study;
import org.gausscast.experiment.StudyPlan;
import org.gausscast.experiment.TrialRunner;
import org.gausscast.experiment.Unit;
import org.gausscast.experiment.Worker;
import org.gausscast.fault.FaultInjector;
import org.gausscast.fault.FaultPlan;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;
import org.gausscast.scenario.RouterKeys;
import org.gausscast.scenario.Scenario;
import org.gausscast.scenario.Scope;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Words;
import org.slf4j.LoggerFactory;

/**
 * Finds each protocol's worst placement in each cell of a scenario. The work is cut into parts that
 * depend only on the scenario and the budget, so the threads change no answer.
 */
@API(status = STABLE, since = "0.2.0")
public final class WorstSearch implements Study<WorstCase> {
  public static final long USUAL_BUDGET = 20_000;

  /** A start with less than this seldom gets far. */
  private static final long BUDGET_OF_A_START = 6000;

  private static final int MOST_PARTS = 256;

  private static final Scope SCOPE =
      Scope.of(
              "faults.nodes faults.links faults.mode.* faults.radius faults.time faults.fixed faults.fixed.node faults.fixed.link faults.fixed.time "
                  + "protocols.* detection.type detection.delay links.delay links.loss links.ports links.occupancy event_limit "
                  + "faults.node_probability faults.link_probability")
          .and(RouterKeys.ALL)
          .ignoring(List.of("trials", "precision", "record"));

  private final long budget;

  /**
   * Enumerates where the placements fit the budget, and searches elsewhere.
   *
   * @param budget the most placements to run for each cell and protocol
   */
  @API(status = STABLE, since = "0.4.0")
  public WorstSearch(long budget) {
    checkArgument(budget >= 1, "the budget must be at least 1");
    this.budget = budget;
  }

  /**
   * Runs one in memory.
   *
   * @throws BadInputException if anything but the placement is left to chance
   */
  public static List<WorstCase> run(Scenario scenario, long budget, int threads) {
    return Experiment.of(scenario).threads(threads).run(new WorstSearch(budget));
  }

  @API(status = INTERNAL)
  @Override
  public String command() {
    return "worst";
  }

  @API(status = INTERNAL)
  @Override
  public Scope scope(Scenario scenario) {
    return SCOPE;
  }

  @API(status = INTERNAL)
  @Override
  public StudyPlan<?, WorstCase> plan(Scenario scenario) {
    List<Search<WorstCase>> searches = new ArrayList<>();
    for (Cell cell : scenario.cells()) {
      checkIsCertain(cell);
      long placements = placements(cell);
      long evaluations = Math.min(budget, placements);
      for (int p = 0; p < cell.protocols().size(); p++) {
        int protocol = p;
        Function<Search.Units, WorstCase> steps =
            units -> search(cell, protocol, evaluations, placements <= budget, units);
        searches.add(new Search<>(cell, p, (double) evaluations, steps));
      }
    }
    return new StudyPlan<>(Map.of("budget", "" + budget), searches, rows -> rows);
  }

  private static void checkIsCertain(Cell cell) {
    Optional<String> key =
        cell.faults() instanceof FaultPlan.Placed placed && placed.hasProbability()
            ? Optional.of(
                placed.nodeProbability() > 0
                    ? "faults.node_probability"
                    : "faults.link_probability")
            : cell.protocols().stream()
                .flatMap(protocol -> cell.randomKey(protocol).stream())
                .findFirst();
    if (key.isPresent()) {
      throw cell.refusal(
          key.get(),
          "'worst' needs a placement of a fixed size to decide the outcome, but in cell "
              + cell.index()
              + " this is left to chance"
              + (key.get().startsWith("protocols")
                  ? ". If the protocol never calls node.random(), return false from isRandom()"
                  : ""));
    }
  }

  /** {@code Long.MAX_VALUE} if they cannot be listed. */
  private static long placements(Cell cell) {
    try {
      return cell.hasRandomSource() ? Long.MAX_VALUE : cell.newInjector().placements();
    } catch (IllegalArgumentException cannotList) {
      return Long.MAX_VALUE;
    }
  }

  private static WorstCase search(
      Cell cell, int place, long evaluations, boolean exhaustive, Search.Units units) {
    Contender protocol = cell.protocols().get(place);
    int parts = (int) Math.max(1, Math.min(MOST_PARTS, evaluations / BUDGET_OF_A_START));
    List<Part> all = new ArrayList<>();
    for (long first = 0; first < evaluations; first += all.get(all.size() - 1).count) {
      long count = evaluations / parts + (all.size() < evaluations % parts ? 1 : 0);
      all.add(new Part(cell.index(), place, all.size(), first, count, exhaustive));
    }
    ScoredPlacement worst =
        units.run(ScoredPlacement.class, all, (double) evaluations / parts).stream()
            .reduce(ScoredPlacement::worse)
            .orElseThrow();
    String tried = (exhaustive ? "listed " : "searched ") + Words.count(evaluations, "placement");
    LoggerFactory.getLogger(WorstSearch.class)
        .info(
            "Cell {}, {}: {} in {}",
            cell.index(),
            protocol.name(),
            tried,
            Words.count(parts, "part"));
    return new WorstCase(cell, protocol, worst.trial(), worst.measures(), evaluations, exhaustive);
  }

  /** One start of the search, or if it {@code lists} them, the placements from {@code first} on. */
  private record Part(int cell, int protocol, int number, long first, long count, boolean lists)
      implements Unit<ScoredPlacement> {
    @Override
    public ScoredPlacement run(Worker worker) {
      Cell own = worker.cell(cell);
      TrialRunner runner = worker.runner(own, protocol);
      ScoredPlacement worst =
          lists
              ? listed(own.newInjector(), runner)
              : new BeamSearch(own, runner, number).search(count);
      runner.crossCheck(worst.trial());
      return worst;
    }

    private ScoredPlacement listed(FaultInjector injector, TrialRunner runner) {
      List<ScoredPlacement> worst = new ArrayList<>();
      for (long next = first; next < first + count; next += TrialRunner.LANES) {
        long start = next;
        long lanes = Math.min(first + count - next, TrialRunner.LANES);
        worst.addAll(ScoredPlacement.all(lanes, i -> injector.enumerate(start + i), runner));
        worst = Lists.newArrayList(Collections.min(worst, ScoredPlacement.WORST_FIRST));
      }
      return worst.get(0);
    }
  }
}
