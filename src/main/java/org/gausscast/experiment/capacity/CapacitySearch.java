package org.gausscast.experiment.capacity;

import com.google.common.collect.Lists;
import com.google.common.math.StatsAccumulator;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.gausscast.experiment.Search;
import org.gausscast.experiment.Simulation;
import org.gausscast.metrics.Estimate;
import org.gausscast.scenario.Cell;
import org.gausscast.traffic.Traffic;
import org.slf4j.LoggerFactory;

/**
 * Finds one protocol's capacity under one placement. It raises the traffic until the busiest link
 * or port is nearly full, measures that closely, and extends the line to where it would be full. So
 * it seldom needs a saturated run, which is slow and tells little. A protocol that collapses before
 * any queue is full is bracketed by bisection instead, and then held to the traffic that it could
 * recover at.
 */
final class CapacitySearch {
  /** The search ends this far below capacity at most, as a share of it, and aims at half that. */
  private static final double FARTHEST = 0.07;

  /** The line is trusted to this share of the distance that it is extended. */
  private static final double TRUST = 0.15;

  /** The width of the bounds that measuring leaves, as a share of the capacity. */
  private static final double PRECISION = 0.035;

  /** This multiple of the capacity found jams a network within the warm-up. */
  private static final double OVERLOAD = 1.15;

  private static final int FIRST_RUNS = 4;
  private static final int FEWEST_LAST_RUNS = 8;
  private static final int USUAL_RUNS = 30;
  private static final int MOST_RUNS = 512;
  private static final int MOST_PROBES = 60;

  /** A point on the curve of the busiest queue's load. */
  private record Point(double amount, double load) {}

  private final Cell cell;
  private final int protocol;
  private final long placement;
  private final TrafficAxis axis;
  private final Search.Units units;
  private final double window;
  private final double lastFaultKnown;
  private long runsMade;

  /** Whether the search ended by bisection. */
  private boolean collapsed;

  /** {@code placement} is the number of a trial. */
  static Search<Estimate> of(Cell cell, int protocol, long placement, TrafficAxis axis) {
    // Near capacity most links are busy both ways, and a queued message costs twice a lone one.
    double messages =
        4
            * USUAL_RUNS
            * window(cell)
            * (double) cell.topology().links()
            / cell.setting().links().serviceTime();
    return new Search<>(
        cell,
        protocol,
        messages / cell.topology().nodes(),
        units -> new CapacitySearch(cell, protocol, placement, axis, units).find());
  }

  private static double window(Cell cell) {
    return Math.min(5e5, 5 * cell.traffic().orElseThrow().duration());
  }

  private CapacitySearch(
      Cell cell, int protocol, long placement, TrafficAxis axis, Search.Units units) {
    this.cell = cell;
    this.protocol = protocol;
    this.placement = placement;
    this.axis = axis;
    this.units = units;
    window = window(cell);
    lastFaultKnown =
        new Simulation(cell)
            .trial(placement).faults().toList().stream()
                .mapToDouble(fault -> fault.time() + cell.setting().detection().delay())
                .max()
                .orElse(0);
  }

  /** NaN if no amount of traffic fills any queue. */
  private Estimate find() {
    Probe background = new Probe(0);
    do {
      run(background, window);
    } while (background.busiest().high() >= 1
        && background.busiest().low() < 1
        && background.runs() < MOST_RUNS / 8);
    if (background.isSaturated() || background.busiest().value() >= 0.995) {
      return Estimate.exactly(0);
    }
    Estimate found = approachFromBelow(background);
    return Double.isNaN(found.value()) ? found : lessIfJamsPersist(found, background);
  }

  /**
   * A flood sends over a jammed link more often, since news from its far end comes too late to
   * spare it. So a jam can last for ever at traffic that a short run carries, and a long run will
   * meet one. The capacity is then where the busiest queue of a jammed network would be just full.
   */
  private Estimate lessIfJamsPersist(Estimate found, Probe background) {
    double amount = OVERLOAD * found.value();
    StatsAccumulator shares = new StatsAccumulator();
    Estimate drains;
    do {
      shares.addAll(overload(amount, background));
      double margin = Probe.margin(shares.snapshot());
      drains =
          new Estimate(
              amount / shares.mean(),
              amount / (shares.mean() + margin),
              amount / Math.max(0, shares.mean() - margin));
    } while ((collapsed || drains.value() < found.low())
        && drains.high() - drains.low() > PRECISION / 2 * drains.value()
        && shares.count() < MOST_RUNS / 8);
    boolean isLess =
        collapsed
            ? drains.value() < found.high()
            : drains.value() < found.low() && drains.high() < found.value();
    double doubt = TRUST * (amount - drains.value());
    return isLess
        ? new Estimate(drains.value(), drains.low() - doubt, drains.high() + doubt)
        : found;
  }

  /**
   * How many times over some runs fill the room that the background leaves in their busiest queues.
   * Runs jam different links, so each is run twice: its warm-up shows the queue, and its window
   * measures it.
   */
  private double[] overload(double amount, Probe background) {
    List<LoadedRun.Result> early =
        run(axis.at(amount, cell, lastFaultKnown + window / 6, window / 6), FIRST_RUNS);
    runsMade -= FIRST_RUNS;
    List<LoadedRun.Result> whole = run(traffic(amount, window), FIRST_RUNS);
    return IntStream.range(0, FIRST_RUNS)
        .mapToDouble(
            i -> {
              int queue = Doubles.indexOf(early.get(i).loads(), Doubles.max(early.get(i).loads()));
              double base = background.meanLoad(queue);
              return (whole.get(i).loads()[queue] - base) / (1 - base);
            })
        .toArray();
  }

  private Estimate approachFromBelow(Probe background) {
    List<Point> steady = new ArrayList<>(List.of(new Point(0, background.busiest().value())));
    double tooMuch = Double.POSITIVE_INFINITY;
    double amount = axis.modest(cell);
    for (int probes = 0; probes < MOST_PROBES; probes++) {
      Probe probe = new Probe(amount);
      Point last = steady.get(steady.size() - 1);
      // Far from capacity, short runs are enough to choose the next step.
      boolean isRough =
          1 - last.load > 0.75 * (1 - steady.get(0).load) && tooMuch == Double.POSITIVE_INFINITY;
      run(probe, isRough ? window / 8 : window);
      Point anchor = anchor(steady, amount);
      while (!isRough && needsMore(probe, anchor)) {
        run(probe, window);
      }
      Estimate load = probe.busiest();
      double gap = gap(probe, anchor, load.value());
      LoggerFactory.getLogger(CapacitySearch.class)
          .debug(
              "Cell {}, {}: {} {} fills the busiest queue to {}",
              cell.index(),
              cell.protocols().get(protocol).name(),
              axis.id(),
              amount,
              load.value());
      if (probe.isSaturated() || gap < FARTHEST / 10) {
        tooMuch = probe.isSaturated() ? amount : amount * (1 + FARTHEST / 2);
        if (probe.isSaturated() && amount - last.amount < PRECISION * amount) {
          collapsed = true;
          return new Estimate((last.amount + amount) / 2, last.amount, amount);
        }
        amount =
            Math.max(
                (last.amount + amount) / 2,
                probe.isSaturated() ? 0 : amount * (1 - FARTHEST * 0.6));
      } else if (gap <= FARTHEST && !isRough) {
        return new Estimate(
            amount * (1 + gap),
            amount * (1 + gap(probe, anchor, load.high()) - TRUST * gap),
            amount * (1 + gap(probe, anchor, load.low()) + TRUST * gap));
      } else {
        steady.add(new Point(amount, load.value()));
        double aim = amount * (1 + gap) * (gap > 1 ? 0.6 : 1 - FARTHEST / 2);
        amount = Math.min(Math.min(aim, 8 * amount), (amount + tooMuch) / 2);
        if (load.high() == steady.get(0).load && steady.size() > 2) {
          break;
        }
      }
    }
    Point last = steady.get(steady.size() - 1);
    return tooMuch == Double.POSITIVE_INFINITY
        ? Estimate.NONE
        : new Estimate((last.amount + tooMuch) / 2, last.amount, tooMuch);
  }

  /** The nearest earlier point that is far enough to give a slope through the noise. */
  private static Point anchor(List<Point> steady, double amount) {
    return Lists.reverse(steady).stream()
        .filter(point -> point.amount < 0.85 * amount)
        .findFirst()
        .orElseThrow();
  }

  /** How much more traffic would fill a queue that has this load, as a share of the probe's. */
  private static double gap(Probe probe, Point anchor, double load) {
    double slope = (probe.busiest().value() - anchor.load) / (probe.amount - anchor.amount);
    return slope <= 0 ? Double.POSITIVE_INFINITY : (1 - load) / slope / probe.amount;
  }

  /** Until it is precise, or clearly too far from capacity to be the last. */
  private static boolean needsMore(Probe probe, Point anchor) {
    Estimate load = probe.busiest();
    double gap = gap(probe, anchor, load.value());
    double width = gap(probe, anchor, load.low()) - gap(probe, anchor, load.high());
    boolean isFar = gap > FARTHEST && width < gap;
    return !probe.isSaturated()
        && !isFar
        && probe.runs() < MOST_RUNS
        && (width > PRECISION || probe.runs() < FEWEST_LAST_RUNS);
  }

  /** Adds half as many runs again. */
  private void run(Probe probe, double duration) {
    probe.add(run(traffic(probe.amount, duration), Math.max(FIRST_RUNS, probe.runs() / 4 * 2)));
  }

  /**
   * Queues that are still filling hold traffic back from those after them, so the warm-up is long.
   */
  private Traffic traffic(double amount, double duration) {
    return axis.at(amount, cell, lastFaultKnown + duration / 3, duration);
  }

  private List<LoadedRun.Result> run(Traffic traffic, int count) {
    runsMade += count;
    double perStep =
        traffic.rate() * cell.topology().nodes()
            + traffic.unicast() * Math.sqrt(cell.topology().nodes());
    return units.run(
        LoadedRun.Result.class,
        LongStream.range(runsMade - count, runsMade)
            .mapToObj(number -> new LoadedRun(cell.index(), protocol, placement, traffic, number))
            .toList(),
        perStep * (traffic.warmUp() + traffic.duration()));
  }
}
