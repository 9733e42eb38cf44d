package org.gausscast.experiment.capacity;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import com.google.common.collect.Lists;
import com.google.common.math.Stats;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.gausscast.experiment.Search;
import org.gausscast.experiment.Study;
import org.gausscast.experiment.StudyPlan;
import org.gausscast.experiment.capacity.CapacitySearch.Found;
import org.gausscast.metrics.Estimate;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;
import org.gausscast.scenario.RouterKeys;
import org.gausscast.scenario.Scenario;
import org.gausscast.scenario.Scope;
import org.gausscast.scenario.yaml.Value.Mapping;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;
import org.gausscast.traffic.Unicast;

/** Finds the most traffic that each protocol of each cell carries steadily. */
@API(status = STABLE, since = "0.4.0")
public final class Capacity implements Study<CapacityResult> {
  private static final long MOST_PLACEMENTS = 10_000;

  private static final Scope SCOPE =
      Scope.of(
              "trials faults.nodes faults.links faults.node_probability faults.link_probability faults.mode.* faults.radius faults.time "
                  + "faults.fixed faults.fixed.node faults.fixed.link faults.fixed.time protocols.* detection.type detection.delay links.delay links.loss links.ports links.occupancy "
                  + "event_limit traffic traffic.load traffic.rate traffic.unicast traffic.pattern traffic.hotspot_share traffic.ties")
          .and(RouterKeys.ALL);

  private final TrafficAxis axis;

  /** It raises this key, whatever value the scenario gives it. */
  public Capacity(TrafficAxis axis) {
    this.axis = axis;
  }

  @API(status = INTERNAL)
  @Override
  public String command() {
    return "capacity";
  }

  @API(status = INTERNAL)
  @Override
  public Mapping adapted(Mapping keys) {
    return axis.unswept(keys);
  }

  @API(status = INTERNAL)
  @Override
  public Scope scope(Scenario scenario) {
    return SCOPE.ignoring(
        Stream.concat(
                axis.chosenKeys().stream().map(key -> "traffic." + key),
                Stream.of("precision", "record"))
            .toList());
  }

  @API(status = INTERNAL)
  @Override
  public StudyPlan<?, CapacityResult> plan(Scenario scenario) {
    List<Search<Found>> searches = new ArrayList<>();
    for (Cell cell : scenario.cells()) {
      check(cell);
      for (int protocol = 0; protocol < searched(cell); protocol++) {
        for (long number = 0; number < placements(cell); number++) {
          searches.add(CapacitySearch.of(cell, protocol, number, axis));
        }
      }
    }
    return new StudyPlan<>(
        Map.of("vary", "traffic." + axis.id()),
        searches,
        found -> rows(scenario, found.iterator()));
  }

  private void check(Cell cell) {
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

  /** Trials that are all alike need one search. */
  private static long placements(Cell cell) {
    return cell.hasRandomPlacement() || cell.isEnumerated() ? cell.trials() : 1;
  }

  /** With no broadcast, the protocol makes no difference. */
  private int searched(Cell cell) {
    return axis == TrafficAxis.UNICAST && cell.traffic().orElseThrow().rate() == 0
        ? 1
        : cell.protocols().size();
  }

  private List<CapacityResult> rows(Scenario scenario, Iterator<Found> found) {
    List<CapacityResult> rows = new ArrayList<>();
    for (Cell cell : scenario.cells()) {
      List<Found> each = List.of();
      for (int p = 0; p < cell.protocols().size(); p++) {
        each =
            p < searched(cell)
                ? Stream.generate(found::next).limit(placements(cell)).toList()
                : each;
        rows.add(row(cell, cell.protocols().get(p), each));
      }
    }
    return rows;
  }

  private static CapacityResult row(Cell cell, Contender protocol, List<Found> each) {
    Estimate capacity = mean(cell, Lists.transform(each, Found::capacity));
    double overload = Stats.meanOf(Lists.transform(each, Found::overloadThroughput));
    if (cell.setting().links().router().isEmpty()) {
      return new CapacityResult(
          cell, protocol, capacity, overload, Double.NaN, Double.NaN, Double.NaN);
    }
    double cycles = Stats.of(each.stream().mapToInt(found -> found.hasCycle() ? 1 : 0)).mean();
    double deadlocks =
        Stats.of(each.stream().mapToInt(found -> found.hasDeadlocked() ? 1 : 0)).mean();
    // Given time, any traffic at all can fill a cycle of buffers.
    double low = cycles > 0 && cell.setting().links().hasBuffers() ? 0 : capacity.low();
    return new CapacityResult(
        cell,
        protocol,
        new Estimate(capacity.value(), low, capacity.high()),
        overload,
        deadlocks,
        cycles,
        each.stream().mapToInt(Found::channels).max().orElseThrow());
  }

  /**
   * A sample of placements adds its own doubt. One placement cannot show how much, so it has no
   * bounds.
   */
  private static Estimate mean(Cell cell, List<Estimate> each) {
    Stats values = Stats.of(each.stream().mapToDouble(Estimate::value));
    if (cell.hasRandomPlacement() && each.size() < 2) {
      return new Estimate(values.mean(), Double.NaN, Double.NaN);
    }
    double margin =
        cell.hasRandomPlacement()
            ? Estimate.student(each.size())
                * values.sampleStandardDeviation()
                / Math.sqrt(each.size())
            : 0;
    double below = values.mean() - Stats.meanOf(each.stream().mapToDouble(Estimate::low).toArray());
    double above =
        Stats.meanOf(each.stream().mapToDouble(Estimate::high).toArray()) - values.mean();
    return new Estimate(
        values.mean(),
        Math.max(0, values.mean() - Math.hypot(below, margin)),
        values.mean() + Math.hypot(above, margin));
  }
}
