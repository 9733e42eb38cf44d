package org.gausscast.worst;

import static com.google.common.base.Preconditions.checkArgument;
import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apiguardian.api.API;
import org.gausscast.experiment.Parallel;
import org.gausscast.experiment.TrialRunner;
import org.gausscast.fault.FaultInjector;
import org.gausscast.fault.FaultPlan;
import org.gausscast.kernel.LinkModel;
import org.gausscast.kernel.TimeLaw;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Words;
import org.slf4j.LoggerFactory;

/**
 * Finds each protocol's worst placement in each cell of a scenario. The work is cut into parts that
 * depend only on the scenario and the budget, so the threads change no answer.
 */
@API(status = STABLE, since = "0.2.0")
public final class WorstSearch {
  public static final long USUAL_BUDGET = 20_000;

  /** A start with less than this seldom gets far. */
  private static final long BUDGET_OF_A_START = 6000;

  private static final int MOST_PARTS = 256;

  private WorstSearch() {}

  /**
   * Enumerates where the placements fit the budget, and searches elsewhere.
   *
   * @param budget the most placements to run for each cell and protocol
   * @throws BadInputException if anything but the placement is left to chance
   */
  public static List<WorstCase> run(Scenario scenario, long budget, int threads) {
    checkArgument(budget >= 1 && threads >= 1, "the budget and the threads must be at least 1");
    scenario.cells().forEach(WorstSearch::checkIsCertain);
    return Parallel.on(
        TrialRunner.threadsThatFit(scenario, threads),
        () ->
            scenario.cells().parallelStream()
                .map(
                    cell -> {
                      long placements = placements(cell);
                      return cell.protocols().parallelStream()
                          .map(
                              protocol ->
                                  search(
                                      cell,
                                      protocol,
                                      Math.min(budget, placements),
                                      placements <= budget))
                          .toList();
                    })
                .flatMap(List::stream)
                .toList());
  }

  private static void checkIsCertain(Cell cell) {
    LinkModel links = cell.setting().links();
    refuseIf(cell.traffic().isPresent(), cell, "traffic", "has traffic");
    refuseIf(
        !(links.delay() instanceof TimeLaw.Constant), cell, "links.delay", "has random delays");
    refuseIf(links.loss() > 0, cell, "links.loss", "loses messages");
    refuseIf(!cell.faults().hasFixedTimes(), cell, "faults.time", "has random fault times");
    if (cell.faults() instanceof FaultPlan.Placed placed) {
      refuseIf(
          placed.nodeProbability() > 0,
          cell,
          "faults.node_probability",
          "has no fixed number of faults");
      refuseIf(
          placed.linkProbability() > 0,
          cell,
          "faults.link_probability",
          "has no fixed number of faults");
    }
    cell.protocols()
        .forEach(
            protocol ->
                refuseIf(
                    protocol.type().isRandom(),
                    cell,
                    "protocols." + protocol.name(),
                    "has a protocol whose isRandom() is true"));
  }

  private static void refuseIf(boolean uncertain, Cell cell, String key, String cause) {
    if (uncertain) {
      throw cell.refusal(
          key,
          "'worst' needs a placement to decide the outcome, but cell "
              + cell.index()
              + " "
              + cause);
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
      Cell cell, Contender protocol, long evaluations, boolean exhaustive) {
    int parts = (int) Math.max(1, Math.min(MOST_PARTS, evaluations / BUDGET_OF_A_START));
    ScoredPlacement worst =
        IntStream.range(0, parts)
            .parallel()
            .mapToObj(
                part -> {
                  long first = evaluations / parts * part + Math.min(part, evaluations % parts);
                  long count = evaluations / parts + (part < evaluations % parts ? 1 : 0);
                  return checked(
                      cell,
                      protocol,
                      exhaustive
                          ? enumerate(cell, protocol, first, count)
                          : new BeamSearch(cell, protocol, part).search(count));
                })
            .reduce(ScoredPlacement::worse)
            .orElseThrow();
    LoggerFactory.getLogger(WorstSearch.class)
        .info(
            "Cell {}, {}: {} {} in {}",
            cell.index(),
            protocol.name(),
            exhaustive ? "listed" : "searched",
            Words.count(evaluations, "placement"),
            Words.count(parts, "part"));
    return new WorstCase(
        cell, protocol, worst.trial(), worst.outcome().measures(), evaluations, exhaustive);
  }

  private static ScoredPlacement checked(Cell cell, Contender protocol, ScoredPlacement found) {
    new TrialRunner(cell, protocol).check(found.trial(), found.outcome());
    return found;
  }

  private static ScoredPlacement enumerate(Cell cell, Contender protocol, long first, long count) {
    FaultInjector injector = cell.newInjector();
    TrialRunner measurer = new TrialRunner(cell, protocol);
    return LongStream.iterate(first, from -> from < first + count, from -> from + TrialRunner.LANES)
        .mapToObj(
            from ->
                LongStream.range(from, Math.min(first + count, from + TrialRunner.LANES))
                    .mapToObj(injector::enumerate)
                    .toList())
        .flatMap(word -> ScoredPlacement.all(word, measurer).stream())
        .reduce(ScoredPlacement::worse)
        .orElseThrow();
  }
}
