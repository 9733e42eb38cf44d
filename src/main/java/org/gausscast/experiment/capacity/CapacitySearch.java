package org.gausscast.experiment.capacity;

import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import org.gausscast.experiment.Search;
import org.gausscast.metrics.Estimate;
import org.gausscast.scenario.Cell;
import org.gausscast.traffic.Strain;
import org.gausscast.traffic.Traffic;
import org.slf4j.LoggerFactory;

/**
 * Finds one protocol's capacity under one placement: the traffic at which the longest queue grows
 * in half of the runs from an empty network. It assumes only that more traffic makes growth
 * likelier.
 */
final class CapacitySearch {
  /**
   * A bound is an amount at which this many runs in a row agree. On the wrong side of capacity they
   * do so once in 64 times at most.
   */
  private static final int RUNS_AT_A_BOUND = 6;

  private static final int RUNS_AT_ONCE = 2;
  private static final int USUAL_RUNS = 36;

  /** Runs that only find the scale are this much shorter. */
  private static final double ROUGHER = 16;

  // The staircase's steps, as logarithms, and how often it turns.
  private static final double FIRST_STEP = 0.06;
  private static final double LEAST_STEP = 0.01;
  private static final int TURNS = 5;

  /** A run at twice the capacity is this much shorter, since all its backlog must fit the heap. */
  private static final double OVERLOAD_SHORTER = 4;

  /** What a search found, in the unit of its axis. */
  record Found(
      Estimate capacity,
      double overloadThroughput,
      int channels,
      boolean hasCycle,
      boolean hasDeadlocked) {}

  private record Run(double amount, boolean grew) {}

  private final Cell cell;
  private final int protocol;
  private final long placement;
  private final TrafficAxis axis;
  private final Search.Units units;
  private final Horizon horizon;

  /** Less than this counts as no traffic. */
  private final double least;

  private final List<Run> fullRuns = new ArrayList<>();
  private final List<Strain> allRuns = new ArrayList<>();
  private long runsMade;

  /** {@code placement} is the number of a trial. */
  static Search<Found> of(Cell cell, int protocol, long placement, TrafficAxis axis) {
    // Near capacity most links are busy both ways, and a queued message costs twice a lone one.
    double messages = 4 * USUAL_RUNS * Horizon.USUAL_LENGTH * (double) cell.topology().links();
    return new Search<>(
        cell,
        protocol,
        messages / cell.topology().nodes(),
        units -> new CapacitySearch(cell, protocol, placement, axis, units).find());
  }

  private CapacitySearch(
      Cell cell, int protocol, long placement, TrafficAxis axis, Search.Units units) {
    this.cell = cell;
    this.protocol = protocol;
    this.placement = placement;
    this.axis = axis;
    this.units = units;
    horizon = Horizon.of(cell, cell.protocols().get(protocol), placement);
    least = axis.modest(cell) / 256;
  }

  private Found find() {
    if (agree(0, true)) {
      return found(Estimate.exactly(0), 0);
    }
    fullRuns.clear();
    double rough = roughly();
    if (rough >= axis.utmost(cell) && growing(rough) == 0) {
      return found(Estimate.NONE, Double.NaN);
    }
    climb(rough);
    double centre = crossing();
    double high = bound(centre, true);
    if (Double.isNaN(high)) {
      return found(Estimate.NONE, Double.NaN);
    }
    double low = bound(centre, false);
    double capacity = Doubles.constrainToRange(crossing(), low, high);
    return found(new Estimate(capacity, low, high), overloadThroughput(capacity));
  }

  private Found found(Estimate capacity, double overloadThroughput) {
    return new Found(
        capacity,
        overloadThroughput,
        allRuns.stream().mapToInt(Strain::channels).max().orElse(0),
        allRuns.stream().anyMatch(Strain::hasCycle),
        allRuns.stream().anyMatch(Strain::isDeadlocked));
  }

  /** Doubles the traffic of short runs until their queues grow, and bisects. */
  private double roughly() {
    double amount = axis.modest(cell);
    while (amount < axis.utmost(cell) && !growsSoon(2 * amount)) {
      amount *= 2;
    }
    for (double factor = Math.sqrt(2);
        factor > 1 + FIRST_STEP && amount < axis.utmost(cell);
        factor = Math.sqrt(factor)) {
      amount *= growsSoon(factor * amount) ? 1 : factor;
    }
    return amount;
  }

  private boolean growsSoon(double amount) {
    return run(amount, horizon.length() / ROUGHER, true).stream().allMatch(Strain::grows);
  }

  /**
   * A staircase: up after steady runs and down after growing ones, in steps that halve at each turn
   * and double if it is far off.
   */
  private void climb(double first) {
    double amount = first;
    double step = FIRST_STEP;
    int last = 0;
    int inARow = 0;
    for (int turns = 0; turns < TURNS && amount > least && amount < 4 * axis.utmost(cell); ) {
      int way = Integer.signum(RUNS_AT_ONCE - 2 * growing(amount));
      inARow = way == last ? inARow + 1 : 0;
      if (way == 0 || way == -last) {
        turns++;
        step = Math.max(LEAST_STEP, step / 2);
      } else if (inARow > 1) {
        step = Math.min(Math.log(2), 2 * step);
      }
      amount *= StrictMath.exp(way * step);
      last = way;
    }
  }

  /** The amount that has as many growing runs below it as steady ones above. */
  private double crossing() {
    double[] amounts = fullRuns.stream().mapToDouble(Run::amount).sorted().toArray();
    int steady = (int) fullRuns.stream().filter(run -> !run.grew).count();
    return (amounts[Math.max(0, steady - 1)] + amounts[Math.min(steady, amounts.length - 1)]) / 2;
  }

  /** Moves ever farther above or below {@code centre} until the runs agree. NaN if none grows. */
  private double bound(double centre, boolean isUpper) {
    for (double width = 2 * LEAST_STEP; ; width *= 1.5) {
      double amount = isUpper ? centre * (1 + width) : centre / (1 + width);
      if (!isUpper && amount < least) {
        return 0;
      }
      if (agree(amount, isUpper)) {
        return amount;
      }
      if (amount > 4 * axis.utmost(cell)) {
        return Double.NaN;
      }
    }
  }

  private boolean agree(double amount, boolean grow) {
    for (int runs = 0; runs < RUNS_AT_A_BOUND; runs += RUNS_AT_ONCE) {
      if (growing(amount) != (grow ? RUNS_AT_ONCE : 0)) {
        return false;
      }
    }
    return true;
  }

  /** In how many of some full runs the queue grows. */
  private int growing(double amount) {
    List<Strain> runs = run(amount, horizon.length(), true);
    runs.forEach(run -> fullRuns.add(new Run(amount, run.grows())));
    int grew = (int) runs.stream().filter(Strain::grows).count();
    LoggerFactory.getLogger(CapacitySearch.class)
        .debug(
            "Cell {}, {}: at {} {} the queue grew in {} of {} runs",
            cell.index(),
            cell.protocols().get(protocol).name(),
            axis.id(),
            amount,
            grew,
            runs.size());
    return grew;
  }

  private double overloadThroughput(double capacity) {
    List<Strain> runs = run(2 * capacity, horizon.length() / OVERLOAD_SHORTER, false);
    return 2 * capacity * Stats.meanOf(runs.stream().mapToDouble(axis::shareCarried).toArray());
  }

  private List<Strain> run(double amount, double length, boolean stopsIfSwamped) {
    Traffic traffic = axis.at(amount, cell, horizon.start() + length / 2, length / 2);
    List<LoadedRun> runs = new ArrayList<>();
    while (runs.size() < RUNS_AT_ONCE) {
      runs.add(
          new LoadedRun(
              cell.index(),
              protocol,
              placement,
              traffic,
              horizon.start(),
              runsMade++,
              stopsIfSwamped));
    }
    double perStep =
        traffic.rate() * cell.topology().nodes()
            + traffic.unicast() * Math.sqrt(cell.topology().nodes());
    List<Strain> strains = units.run(Strain.class, runs, perStep * length);
    allRuns.addAll(strains);
    return strains;
  }
}
