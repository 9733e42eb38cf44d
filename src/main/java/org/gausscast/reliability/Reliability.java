package org.gausscast.reliability;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import com.google.common.primitives.Longs;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.gausscast.experiment.Parallel;
import org.gausscast.experiment.TrialRunner;
import org.gausscast.fault.BuiltInMode;
import org.gausscast.fault.FaultPlan;
import org.gausscast.fault.Trial;
import org.gausscast.metrics.Estimate;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Words;
import org.gausscast.topology.Topology;

/** Each protocol's chance of failure in each cell of a scenario. The threads change no figure. */
public record Reliability(List<Group> groups) {
  /**
   * When a search stops.
   *
   * @param precision how near the bounds must be, as a share of the value
   * @param budget about the most broadcasts for one protocol in one group of cells
   */
  public record Goal(double precision, OptionalLong budget) {
    /** By default a large network gets fewer, since each takes longer. */
    long budgetOn(Topology topology) {
      return budget.orElse(
          Longs.constrainToRange(40_000_000_000L / topology.nodes(), 2_000_000, 10_000_000));
    }

    public boolean isMetBy(Estimate estimate) {
      return spread(estimate) <= precision;
    }

    /**
     * How far the upper bound, which is the farther, is from the value; infinite if there is none.
     */
    static double spread(Estimate estimate) {
      return estimate.isExact()
          ? 0
          : estimate.value() > 0
              ? Math.max(
                  estimate.high() / estimate.value() - 1, 1 - estimate.low() / estimate.value())
              : Double.POSITIVE_INFINITY;
    }
  }

  /**
   * What one protocol's search found.
   *
   * @param chances for each cell of the group
   * @param smallest the failing set with the fewest faults
   * @param exactUpTo the greatest count of faults up to which every set was tried; −1 if none
   * @param isRepeatable whether the same faults always give the same outcome
   */
  public record Finding(
      Cell cell,
      Contender protocol,
      List<Estimate> chances,
      Optional<Trial> smallest,
      int exactUpTo,
      boolean isRepeatable,
      long broadcasts) {}

  /**
   * Cells that differ only in the count or the probability, and what was found for each protocol.
   */
  public record Group(List<Cell> cells, boolean ofLinks, List<Finding> findings) {}

  /**
   * Refuses what it cannot handle.
   *
   * @throws BadInputException naming the key
   */
  public static void check(Scenario scenario) {
    for (Cell cell : scenario.cells()) {
      if (cell.traffic().isPresent()) {
        throw cell.refusal(
            "traffic",
            "reliability follows one broadcast through an idle network; remove the traffic, or use run");
      }
      if (!(cell.faults() instanceof FaultPlan.Placed placed
          && placed.mode().equals(BuiltInMode.RANDOM))) {
        throw cell.refusal(
            cell.faults() instanceof FaultPlan.Fixed ? "faults.fixed" : "faults.mode",
            "reliability needs every set of faults to be as likely as any other of its size, as in the mode random; for '%s' use run or worst"
                .formatted(cell.faults().modeName()));
      }
      if (placed.time().max() > 0) {
        throw cell.refusal(
            "faults.time",
            "reliability needs every fault to be there from time 0; for late faults use run");
      }
      if (hasLinks(cell) && placed.nodeCount() + placed.nodeProbability() > 0) {
        throw cell.refusal(
            "faults",
            "reliability fails nodes or links, but not both at once; list them apart, as in [{nodes: 2}, {links: 2}]");
      }
    }
  }

  private static boolean hasLinks(Cell cell) {
    return cell.faults().mostLinks(cell.topology()) > 0;
  }

  /** {@code progress} hears of each step. */
  public static Reliability of(
      Scenario scenario, Goal goal, int threads, Consumer<String> progress) {
    Collection<List<Cell>> alike =
        scenario.cells().stream()
            .collect(
                groupingBy(
                    cell -> List.of(cell.setting(), cell.protocols(), cell.seed(), hasLinks(cell)),
                    LinkedHashMap::new,
                    toList()))
            .values();
    return Parallel.on(
        TrialRunner.threadsThatFit(scenario, threads),
        () -> new Reliability(alike.stream().map(cells -> search(cells, goal, progress)).toList()));
  }

  private static Group search(List<Cell> cells, Goal goal, Consumer<String> progress) {
    Cell model = cells.get(0);
    boolean ofLinks = hasLinks(model);
    List<FaultCount> counts =
        cells.stream()
            .map(cell -> (FaultPlan.Placed) cell.faults())
            .map(
                plan ->
                    new FaultCount(
                        FaultSets.elements(model.topology(), ofLinks),
                        plan.nodeCount() + plan.linkCount(),
                        plan.nodeProbability() + plan.linkProbability()))
            .toList();
    List<Finding> findings = new ArrayList<>();
    for (Contender protocol : model.protocols()) {
      BiConsumer<Long, Double> step =
          (broadcasts, spread) ->
              progress.accept(
                  "%s on %s: %s%s"
                      .formatted(
                          protocol.name(),
                          model.topology().title(),
                          Words.count(broadcasts, "broadcast"),
                          Double.isFinite(spread)
                              ? ", within " + Math.round(100 * spread) + "%"
                              : ""));
      findings.add(new FailureSearch(model, protocol, ofLinks, goal, step).run(counts));
    }
    return new Group(cells, ofLinks, findings);
  }
}
