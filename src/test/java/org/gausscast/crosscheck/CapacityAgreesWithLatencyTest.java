package org.gausscast.crosscheck;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.math.StatsAccumulator;
import com.google.common.primitives.Doubles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.gausscast.experiment.Experiment;
import org.gausscast.experiment.Simulation;
import org.gausscast.experiment.capacity.Capacity;
import org.gausscast.experiment.capacity.TrafficAxis;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.Fate;
import org.gausscast.kernel.Faults;
import org.gausscast.kernel.MessageKind;
import org.gausscast.kernel.Observer;
import org.gausscast.kernel.Router;
import org.gausscast.metrics.Collector;
import org.gausscast.metrics.Estimate;
import org.gausscast.metrics.Outcome;
import org.gausscast.metrics.TrialLoad;
import org.gausscast.results.PlacementFiles;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Scenario;
import org.gausscast.testing.DrawnScenario;
import org.gausscast.traffic.LoadedTrials;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Capacity against long runs on either side of it, which are judged by their latency alone. */
@Tag("slow")
class CapacityAgreesWithLatencyTest {
  private static final int SEEDS = 50;

  @TempDir Path folder;

  private static TrafficAxis axis(long seed) {
    return List.of(TrafficAxis.values()).get((int) (seed % 3));
  }

  private static String key(TrafficAxis axis) {
    return "traffic." + axis.name().toLowerCase(Locale.ROOT);
  }

  /** With its first protocol, and traffic of which {@link #axis} is to be raised. */
  private DrawnScenario draw(long seed) {
    DrawnScenario drawn =
        DrawnScenario.of(seed, 6 + (int) (seed % 7), folder)
            .without("precision", "traffic.sources");
    // With too few channels no load is safe, so there is no lower bound to test.
    drawn =
        drawn
            .without("links.channels")
            .with("protocols", drawn.keys.getAsJsonArray("protocols").get(0))
            .with("trials", 8);
    drawn = drawn.keys.has("traffic") ? drawn : drawn.without("links.occupancy");
    return (axis(seed) == TrafficAxis.UNICAST
            ? drawn
            : drawn.without("traffic.load", "traffic.rate"))
        .with(key(axis(seed)), 0)
        .untilAccepted(scenario -> scenario)
        .scenario();
  }

  /** With the source and faults of its first trial, so that it has one capacity. */
  private static DrawnScenario placed(DrawnScenario drawn) {
    DrawnScenario fixed = drawn.with("trials", 1);
    Cell cell = drawn.load().cells().get(0);
    Trial trial = cell.newTrialMaker().apply(0);
    PlacementFiles.place(fixed.keys, cell.topology(), trial.source(), trial.faults().toList());
    return fixed.load().cells().get(0).hasRandomPlacement()
        ? fixed.without("traffic.pattern")
        : fixed;
  }

  private static Estimate capacity(DrawnScenario drawn, TrafficAxis axis) {
    return Experiment.of(drawn.load()).run(new Capacity(axis)).get(0).capacity();
  }

  /**
   * The latency of what starts in a window: of the slowest packets, or of broadcasts until their
   * last message leaves. A packet that is dropped has none, so the longest wait for a link counts
   * too.
   */
  private static double latency(DrawnScenario drawn, double from, double length) {
    Cell cell =
        drawn.with("traffic.warm_up", from).with("traffic.duration", length).load().cells().get(0);

    Simulation simulation = new Simulation(cell);
    List<LastDeparture> broadcasts = new ArrayList<>();
    TrialLoad load =
        simulation.runLoaded(
            simulation.trial(0),
            cell.protocols().get(0),
            new LoadedTrials.Listener() {
              @Override
              public void ended(int broadcast, int source, double start, Outcome outcome) {}

              @Override
              public Observer observer(int broadcast, Collector collector) {
                broadcasts.add(new LastDeparture(collector, new double[1]));
                return Iterables.getLast(broadcasts);
              }
            });
    return Doubles.max(
        load.longestQueue() * cell.setting().links().occupancy(),
        broadcasts.stream().mapToDouble(each -> each.time[0]).average().orElse(0),
        load.packets().map(packets -> slowest(packets.times().sorted())).orElse(0.0));
  }

  /** The mean of the slowest hundredth, since few packets need cross the full link. */
  private static double slowest(SortedMap<Double, Long> times) {
    double wanted = times.values().stream().mapToLong(count -> count).sum() / 100.0;
    double left = wanted;
    double sum = 0;
    for (Map.Entry<Double, Long> each : new TreeMap<>(times).descendingMap().entrySet()) {
      sum += each.getKey() * Math.min(left, (double) each.getValue());
      left = Math.max(0, left - (double) each.getValue());
    }
    return wanted == 0 ? 0 : sum / wanted;
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record LastDeparture(Collector collector, double[] time) implements Observer {
    @Override
    public void begin(int source, Faults faults) {
      collector.begin(source, faults);
    }

    @Override
    public void sent(
        int from, int to, MessageKind kind, double departure, double arrival, Fate fate) {
      time[0] = Math.max(time[0], departure);
    }

    @Override
    public void payloadArrived(int node, double at, boolean first) {}

    @Override
    public void roundBegan(int root, double at) {}

    @Override
    public void relocated(double duration) {}
  }

  /**
   * Over ten times the search's runs, by more than chance would bring to a queue that is just full.
   */
  private static boolean latencyGrows(DrawnScenario drawn, TrafficAxis axis, double amount) {
    double service = drawn.load().cells().get(0).setting().links().serviceTime();
    double end = 60_000 * service;
    DrawnScenario loaded = drawn.with(key(axis), amount);
    return latency(loaded, 0.9 * end, 0.05 * end) - latency(loaded, 0.1 * end, 0.05 * end)
        > Math.sqrt(service * end);
  }

  private static double saturatedRate(DrawnScenario drawn, TrafficAxis axis, double amount) {
    Scenario scenario =
        drawn
            .without("traffic.warm_up", "traffic.duration")
            .with(key(axis), amount)
            .with("trials", 10)
            .load();
    return Experiment.of(scenario)
        .run()
        .cells()
        .get(0)
        .protocol("first")
        .traffic()
        .orElseThrow()
        .saturatedRate();
  }

  /** Once latency has confirmed the capacities, they also measure the errors of a run's verdict. */
  @Test
  void latencyGrowsAtTheUpperBoundAndNotAtTheLower() {
    Coverage coverage = new Coverage();
    Map<Double, StatsAccumulator> saturated =
        Maps.toMap(List.of(1.25, 2.0), unused -> new StatsAccumulator());
    Map<Boolean, StatsAccumulator> falseAlarms =
        Maps.toMap(List.of(false, true), hasBuffer -> new StatsAccumulator());
    for (long seed : Seeds.of(1, SEEDS)) {
      DrawnScenario drawn = placed(draw(seed));
      TrafficAxis axis = axis(seed);
      Estimate found = capacity(drawn, axis);
      if (Double.isNaN(found.value())) {
        continue;
      }
      double width = found.high() - found.low();
      BiPredicate<Double, Double> brackets =
          (low, high) ->
              Stream.<BooleanSupplier>of(
                      () -> low > 0 && latencyGrows(drawn, axis, low),
                      () -> latencyGrows(drawn, axis, high))
                  .parallel()
                  .map(BooleanSupplier::getAsBoolean)
                  .toList()
                  .equals(List.of(false, true));
      coverage.add(
          brackets.test(found.low(), found.high()),
          () -> brackets.test(found.low() - 2 * width, found.high() + 2 * width),
          found + " " + seed + " " + drawn);
      if (found.value() > 0) {
        boolean hasBuffer =
            drawn
                .load()
                .cells()
                .get(0)
                .setting()
                .links()
                .router()
                .filter(router -> router.buffer() != Router.UNLIMITED)
                .isPresent();
        falseAlarms.get(hasBuffer).add(saturatedRate(drawn, axis, 0.9 * found.value()));
        saturated.forEach(
            (share, rates) -> rates.add(saturatedRate(drawn, axis, share * found.value())));
      }
    }
    System.out.println(
        "Called saturated, by share of capacity: "
            + Maps.transformValues(saturated, StatsAccumulator::mean)
            + "; at 0.9, by whether there are buffers: "
            + Maps.transformValues(falseAlarms, rates -> rates.sum() + " of " + rates.count()));
    coverage.check("capacity of one placement");
    // The manual gives under 0.1% with no buffers, and 2.5% with them.
    falseAlarms.forEach(
        (hasBuffer, rates) ->
            assertThat(rates.sum())
                .isLessThanOrEqualTo((hasBuffer ? 0.05 : 0.01) * (double) rates.count()));
    assertThat(saturated.values()).allMatch(rates -> rates.mean() >= 0.99);
  }

  /** The truth is the mean of four times as many other placements. */
  @Test
  @EnabledIfSystemProperty(named = "thorough", matches = "true")
  void theBoundsOfEightPlacementsHoldTheMeanOfMany() {
    Coverage coverage = new Coverage();
    for (long seed : Seeds.of(0, SEEDS)) {
      DrawnScenario drawn = draw(seed);
      if (seed % 7 == 0 && drawn.load().cells().get(0).hasRandomPlacement()) {
        double truth = capacity(drawn.with("trials", 32).with("seed", -1), axis(seed)).value();
        coverage.add(capacity(drawn, axis(seed)), truth, truth, seed + " " + drawn);
      }
    }
    coverage.check("capacity over placements");
  }

  @Test
  void theUnitOfTimeChangesOnlyTheUnitOfCapacity() {
    for (long seed : Seeds.of(1, SEEDS)) {
      if (seed % 5 == 1) {
        DrawnScenario drawn = placed(draw(seed)).without("links.ports");
        double factor = seed % 2 == 0 ? 1 / 64.0 : 2048;
        drawn =
            drawn.keys.getAsJsonObject("links").has("occupancy")
                ? drawn
                : drawn.with("links.occupancy", 1);
        Estimate first = capacity(drawn, axis(seed));
        double second =
            capacity(drawn.scaled(factor), axis(seed)).value()
                * (axis(seed) == TrafficAxis.LOAD ? 1 : factor);
        assertThat(second).as("%s: %s", seed, drawn).isBetween(first.low(), first.high());
      }
    }
  }
}
