package org.gausscast.report.analysis;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongBinaryOperator;
import java.util.function.ToDoubleFunction;
import org.gausscast.fault.FaultPlan;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.Fault;
import org.gausscast.metrics.Measure;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.metrics.Measures;
import org.gausscast.results.TrialsCsv;
import org.gausscast.scenario.Cell;
import org.gausscast.topology.Shifts;
import org.gausscast.topology.Topology;

/**
 * For each node and link, the mean harm over the trials in which it failed. Where the source is
 * random on a symmetric network, each trial is moved so that its source is node 0.
 */
public final class FaultImpact {
  private final Topology topology;
  private final boolean moves;
  private final ToDoubleFunction<Measures> harmOf;

  /** The sum and the count, by {@link Fault#key}. */
  private final Map<Long, double[]> sums = new HashMap<>();

  public FaultImpact(Cell cell, Measure measure) {
    topology = cell.topology();
    moves = cell.hasRandomSource() && topology.isSymmetric();
    ToDoubleFunction<Measures> value = requireNonNull(MeasureCatalogue.OF_ROWS.get(measure));
    boolean isShare = measure.unit() == Measure.Unit.SHARE;
    harmOf =
        measure.isCost() ? value : row -> (isShare ? 1 : row.healthy()) - value.applyAsDouble(row);
  }

  /** The node that a map shows as the source; −1 if there is none. */
  public static int sourceShown(Cell cell) {
    if (cell.traffic().isPresent()) {
      return -1;
    }
    return !cell.hasRandomSource() ? cell.source() : cell.topology().isSymmetric() ? 0 : -1;
  }

  /** The trials after which each place has failed about six times, so that a map has no holes. */
  public static long trialsForMap(Cell cell) {
    if (cell.isEnumerated()
        || !(cell.faults() instanceof FaultPlan.Placed placed)
        || placed.hasProbability()) {
      return cell.trials();
    }
    LongBinaryOperator trials = (places, faults) -> faults == 0 ? 1 : 6 * places / faults;
    return Math.max(
        trials.applyAsLong(cell.topology().nodes(), placed.nodeCount()),
        trials.applyAsLong(cell.topology().links(), placed.linkCount()));
  }

  /** What the harm is, for a measure: a cost itself, or what the others fall short by. */
  public static String title(Measure measure, Slice slice) {
    return measure.equals(MeasureCatalogue.SUCCESS)
        ? "Share of " + slice.unit() + "s that fail"
        : measure.equals(MeasureCatalogue.COVERAGE)
            ? "Share of healthy nodes missed"
            : measure.equals(MeasureCatalogue.REACH)
                ? "Healthy nodes missed"
                : slice.heading(measure);
  }

  public void add(TrialsCsv.Row row) {
    add(moves ? row.source(topology) : 0, row.faults(topology), row.measures());
  }

  void add(Trial trial, Measures measures) {
    long[] faults = trial.faults().toList().stream().mapToLong(Fault::key).toArray();
    add(moves ? trial.source() : 0, faults, measures);
  }

  private void add(int source, long[] faults, Measures measures) {
    double harm = harmOf.applyAsDouble(measures);
    for (long fault : faults) {
      long key = source == 0 ? fault : Shifts.of(topology).subtractFromEnds(fault, source);
      double[] sum = sums.computeIfAbsent(key, unused -> new double[2]);
      sum[0] += harm;
      sum[1]++;
    }
  }

  /** By {@link Fault#key}; what never failed is absent. */
  public Map<Long, Double> means() {
    return new TreeMap<>(Maps.transformValues(sums, sum -> sum[0] / sum[1]));
  }
}
