package org.gausscast.experiment.bitparallel;

import java.util.List;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.RootSearch;
import org.gausscast.metrics.Measures;
import org.gausscast.metrics.Outcome;
import org.gausscast.topology.Topology;

/** Puts an engine's counts in the form that the kernel's collector gives. */
final class Outcomes {
  private Outcomes() {}

  /** Of a protocol that announces no rounds; {@code drops} are messages sent into a fault. */
  static Outcome unplanned(
      Topology topology, Trial trial, int reach, double steps, long arrivals, long drops) {
    int healthy = topology.nodes() - trial.faults().nodes().length;
    return new Outcome(
        new Measures(
            trial.source(),
            healthy,
            reach,
            steps,
            0,
            1,
            arrivals + drops,
            arrivals - (reach - 1),
            0,
            0),
        RootSearch.NOT_MADE,
        List.of());
  }
}
