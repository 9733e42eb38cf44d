package org.gausscast.report.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gausscast.kernel.Fate;
import org.gausscast.kernel.Faults;
import org.gausscast.kernel.MessageKind;
import org.gausscast.kernel.Observer;
import org.gausscast.kernel.TimeLaw;
import org.gausscast.metrics.Collector;
import org.gausscast.metrics.Outcome;
import org.gausscast.scenario.Cell;
import org.gausscast.traffic.LoadedTrials;

/** The mean share of healthy nodes that hold the payload as time goes on, from trials run again. */
public final class CoverageGrowth {
  private final int nodes;
  private final double tick;

  /** The share of the healthy nodes that each tick adds, summed over the broadcasts. */
  private final double[] gains;

  private long broadcasts;

  private CoverageGrowth(Cell cell, double horizon, int mostPoints) {
    nodes = cell.topology().nodes();
    // Whole hops where they are all alike, so that the points are exact.
    double hop =
        cell.setting().links().delay() instanceof TimeLaw.Constant constant
                && cell.traffic().isEmpty()
            ? constant.value()
            : 0;
    tick =
        horizon <= 0
            ? 1
            : hop > 0 ? hop * Math.ceil(horizon / hop / mostPoints) : horizon / mostPoints;
    gains = new double[(int) Math.ceil(horizon / tick - 1e-6) + 1];
  }

  /**
   * From {@code trials} trials, evenly spread through the cell's, up to the time {@code horizon}.
   */
  public static List<DataPoint> of(
      Cell cell, String protocol, long trials, double horizon, int mostPoints) {
    CoverageGrowth growth = new CoverageGrowth(cell, horizon, mostPoints);
    Reruns.run(
        cell,
        protocol,
        trials,
        new LoadedTrials.Listener() {
          @Override
          public void ended(int number, int source, double start, Outcome outcome) {}

          @Override
          public Observer observer(int number, Collector collector) {
            return growth.new Watcher(collector);
          }
        });
    List<DataPoint> dots = new ArrayList<>();
    double share = 0;
    for (int i = 0; i < growth.gains.length && growth.broadcasts > 0; i++) {
      share += growth.gains[i] / (double) growth.broadcasts;
      dots.add(DataPoint.at(i * growth.tick, Math.min(1, share)));
    }
    return dots;
  }

  /** Notes first copies. Traffic needs the collector to see the broadcast too. */
  private final class Watcher implements Observer {
    private final Collector collector;
    private int[] failed = new int[0];

    Watcher(Collector collector) {
      this.collector = collector;
    }

    @Override
    public void begin(int source, Faults faults) {
      collector.begin(source, faults);
      failed = faults.nodes().clone();
      Arrays.sort(failed);
      broadcasts++;
      gains[0] += 1.0 / (nodes - failed.length);
    }

    @Override
    public void sent(
        int from, int to, MessageKind kind, double departure, double arrival, Fate fate) {
      collector.sent(from, to, kind, departure, arrival, fate);
    }

    @Override
    public void payloadArrived(int node, double time, boolean first) {
      collector.payloadArrived(node, time, first);
      if (first && Arrays.binarySearch(failed, node) < 0) {
        gains[(int) Math.min(gains.length - 1, Math.ceil(time / tick - 1e-6))] +=
            1.0 / (nodes - failed.length);
      }
    }

    @Override
    public void roundBegan(int root, double time) {}

    @Override
    public void relocated(double duration) {}
  }
}
