package org.gausscast.experiment.capacity;

import com.google.common.math.Stats;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.gausscast.experiment.Parallel;
import org.gausscast.experiment.Simulation;
import org.gausscast.experiment.TrialRunner;
import org.gausscast.metrics.Estimate;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;
import org.gausscast.traffic.Unicast;

/**
 * The most traffic that each protocol of each cell carries steadily. The threads change no figure.
 */
public final class Capacity {
  private static final long MOST_PLACEMENTS = 10_000;

  private final TrafficAxis axis;
  private final Consumer<String> progress;
  private final long searches;
  private final AtomicLong done = new AtomicLong();

  private Capacity(Scenario scenario, TrafficAxis axis, Consumer<String> progress) {
    this.axis = axis;
    this.progress = progress;
    searches =
        scenario.cells().stream().mapToLong(cell -> placements(cell) * searched(cell).size()).sum();
  }

  /**
   * Refuses a scenario that has no capacity to find.
   *
   * @throws BadInputException naming the key
   */
  public static void check(Scenario scenario, TrafficAxis axis) {
    for (Cell cell : scenario.cells()) {
      if (!cell.setting().links().hasQueues()) {
        throw cell.refusal(
            "links.occupancy",
            "nothing ever waits with occupancy 0 and all ports, so cell "
                + cell.index()
                + " has no capacity");
      }
      if (placements(cell) > MOST_PLACEMENTS) {
        throw cell.refusal(
            "trials",
            "each placement takes a search of its own, and the limit is "
                + Decimals.grouped(MOST_PLACEMENTS)
                + "; give fewer trials, such as 8");
      }
      if (axis == TrafficAxis.UNICAST && cell.topology().nodes() > Unicast.MAX_NODES) {
        throw cell.refusal(
            "network", "the limit for unicast is " + Words.count(Unicast.MAX_NODES, "node"));
      }
    }
  }

  /**
   * For each cell, each protocol's mean over the placements, with 95% bounds.
   *
   * @param scenario whose keys {@link TrafficAxis#unswept} has changed
   * @param progress hears of each step, on any thread
   */
  public static List<List<Estimate>> of(
      Scenario scenario, TrafficAxis axis, int threads, Consumer<String> progress) {
    Capacity capacity = new Capacity(scenario, axis, progress);
    return Parallel.on(
        TrialRunner.threadsThatFit(scenario, threads),
        () -> scenario.cells().parallelStream().map(capacity::ofCell).toList());
  }

  /** Trials that are all alike need one search. */
  private static long placements(Cell cell) {
    return cell.hasRandomPlacement() || cell.isEnumerated() ? cell.trials() : 1;
  }

  /** With no broadcast, the protocol makes no difference. */
  private List<Contender> searched(Cell cell) {
    return axis == TrafficAxis.UNICAST && cell.traffic().orElseThrow().rate() == 0
        ? cell.protocols().subList(0, 1)
        : cell.protocols();
  }

  private List<Estimate> ofCell(Cell cell) {
    List<Estimate> found =
        searched(cell).parallelStream().map(protocol -> ofProtocol(cell, protocol)).toList();
    return found.size() < cell.protocols().size()
        ? Collections.nCopies(cell.protocols().size(), found.get(0))
        : found;
  }

  private Estimate ofProtocol(Cell cell, Contender protocol) {
    List<Estimate> each =
        LongStream.range(0, placements(cell))
            .parallel()
            .mapToObj(number -> search(cell, protocol, number))
            .toList();
    Stats values = Stats.of(each.stream().mapToDouble(Estimate::value));
    // A sample of placements adds its own uncertainty, unless it is of one, which cannot show any.
    double margin = !cell.hasRandomPlacement() || each.size() < 2 ? 0 : Probe.margin(values);
    double below = values.mean() - Stats.meanOf(each.stream().mapToDouble(Estimate::low).toArray());
    double above =
        Stats.meanOf(each.stream().mapToDouble(Estimate::high).toArray()) - values.mean();
    return new Estimate(
        values.mean(),
        Math.max(0, values.mean() - Math.hypot(below, margin)),
        values.mean() + Math.hypot(above, margin));
  }

  private Estimate search(Cell cell, Contender protocol, long number) {
    Consumer<String> step =
        text ->
            progress.accept(
                "%s of %s searches done; cell %s, %s: %s"
                    .formatted(done.get(), searches, cell.index(), protocol.name(), text));
    Estimate found =
        new CapacitySearch(cell, protocol, new Simulation(cell).trial(number), axis, step).find();
    done.incrementAndGet();
    return found;
  }
}
