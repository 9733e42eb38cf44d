package org.gausscast.experiment.capacity;

import java.util.stream.DoubleStream;
import org.gausscast.experiment.Simulation;
import org.gausscast.experiment.Unit;
import org.gausscast.experiment.Worker;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.TrialRandom;
import org.gausscast.metrics.Outcome;
import org.gausscast.metrics.TrialLoad;
import org.gausscast.scenario.Cell;
import org.gausscast.traffic.LoadedTrials;
import org.gausscast.traffic.Traffic;

/** One run of one placement under some traffic, with its own seed for the arrivals. */
record LoadedRun(int cell, int protocol, long placement, Traffic traffic, long number)
    implements Unit<LoadedRun.Result> {
  /** The load on each link's and port's queue, and whether the backlog grew. */
  @SuppressWarnings("ArrayRecordComponent") // A list would box every load.
  record Result(double[] loads, boolean saturated) {}

  @Override
  public Result run(Worker worker) {
    Cell own = worker.cell(cell);
    Simulation simulation = new Simulation(own);
    Trial trial = simulation.trial(placement);
    DoubleStream.Builder loads = DoubleStream.builder();
    TrialLoad load =
        simulation.runLoaded(
            trial,
            own.protocols().get(protocol),
            traffic,
            TrialRandom.seedOf(trial.seed(), number),
            new LoadedTrials.Listener() {
              @Override
              public void ended(int broadcast, int source, double start, Outcome outcome) {}

              @Override
              public void linkLoad(int from, int to, double share) {
                loads.add(share);
              }

              @Override
              public void portLoad(int node, double share) {
                loads.add(share);
              }
            });
    return new Result(loads.build().toArray(), load.steadiness() == TrialLoad.Steadiness.SATURATED);
  }
}
