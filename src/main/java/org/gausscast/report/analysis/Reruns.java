package org.gausscast.report.analysis;

import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import com.google.common.collect.TreeMultiset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.gausscast.experiment.Simulation;
import org.gausscast.experiment.TrialRunner;
import org.gausscast.kernel.Fault;
import org.gausscast.kernel.Faults;
import org.gausscast.metrics.LoadSummary;
import org.gausscast.metrics.Measure;
import org.gausscast.metrics.Outcome;
import org.gausscast.metrics.Summary;
import org.gausscast.results.CellResult;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;
import org.gausscast.topology.Link;
import org.gausscast.traffic.LoadedTrials;

/** Runs some of a cell's trials again, for what their rows do not hold. */
public final class Reruns {
  private Reruns() {}

  /** About the messages that one trial sends. Under traffic the warm-up is taken to double them. */
  public static double cost(CellResult cell, String protocol) {
    Summary summary = cell.protocol(protocol);
    double each = Double.isNaN(summary.messages().value()) ? 0 : summary.messages().value();
    Optional<LoadSummary> traffic = summary.traffic();
    if (traffic.isEmpty()) {
      return 100 + each;
    }
    double unicast = Double.isNaN(traffic.get().unicastStepsMean()) ? 0 : 1e7;
    return 100
        + unicast
        + each * (10.0 * (double) summary.broadcasts() / (double) summary.trials());
  }

  /**
   * The number of the i-th of {@code trials} trials. They are evenly spread, since the first few of
   * {@code trials: all} are much alike.
   */
  private static long spread(Cell cell, long i, long trials) {
    return trials == cell.trials()
        ? i
        : (long) ((i + 0.5) / (double) trials * (double) cell.trials());
  }

  /** For each protocol, the harm of each fault, in a cell with no traffic. */
  public static List<Map<Long, Double>> impacts(Cell cell, Measure measure, long trials) {
    List<FaultImpact> impacts =
        cell.protocols().stream().map(unused -> new FaultImpact(cell, measure)).toList();
    Simulation simulation = new Simulation(cell);
    new TrialRunner(cell)
        .run(
            trials,
            i -> simulation.trial(spread(cell, i, trials)),
            false,
            (i, trial, outcomes) -> {
              for (int p = 0; p < impacts.size(); p++) {
                impacts.get(p).add(trial, outcomes.apply(p).measures());
              }
              return true;
            });
    return impacts.stream().map(FaultImpact::means).toList();
  }

  static void run(Cell cell, String protocol, long trials, LoadedTrials.Listener listener) {
    Contender contender =
        cell.protocols().get(Lists.transform(cell.protocols(), Contender::name).indexOf(protocol));
    Simulation simulation = new Simulation(cell);

    for (long i = 0; i < trials; i++) {
      simulation.watch(simulation.trial(spread(cell, i, trials)), contender, listener);
    }
  }

  /**
   * Where the traffic went.
   *
   * @param ofLinks the mean load on each one's busier direction, by {@link Link}
   * @param faults those that every trial had, by {@link Fault#key}
   * @param roots the nodes to which a tenth of the broadcasts moved
   */
  public record Loads(Map<Long, Double> ofLinks, Set<Long> faults, Set<Integer> roots) {}

  public static Loads loads(Cell cell, String protocol, long trials) {
    Map<Long, Double> arcs = new HashMap<>();
    Multiset<Integer> roots = TreeMultiset.create();
    run(
        cell,
        protocol,
        trials,
        new LoadedTrials.Listener() {
          @Override
          public void ended(int number, int source, double start, Outcome outcome) {
            roots.add(outcome.measures().root() == source ? -1 : outcome.measures().root());
          }

          @Override
          public void linkLoad(int from, int to, double load) {
            arcs.merge((long) from << 32 | to, load / (double) trials, Double::sum);
          }
        });
    Map<Long, Double> links = new TreeMap<>();
    arcs.forEach(
        (arc, load) -> links.merge(Link.of((int) (arc >>> 32), arc.intValue()), load, Math::max));
    Multiset<Long> faults = TreeMultiset.create();
    Simulation simulation = new Simulation(cell);
    for (long i = 0; i < trials; i++) {
      Faults own = simulation.trial(spread(cell, i, trials)).faults();
      own.toList().forEach(fault -> faults.add(fault.key()));
    }
    return new Loads(
        links,
        Sets.filter(faults.elementSet(), key -> faults.count(key) == trials),
        Sets.filter(
            roots.elementSet(), root -> root >= 0 && 10L * roots.count(root) >= roots.size()));
  }
}
