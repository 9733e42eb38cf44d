package org.gausscast.experiment.capacity;

import org.gausscast.experiment.Simulation;
import org.gausscast.experiment.Unit;
import org.gausscast.experiment.Worker;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.TrialRandom;
import org.gausscast.scenario.Cell;
import org.gausscast.traffic.Strain;
import org.gausscast.traffic.Traffic;

/**
 * One run of one placement from an empty network, with its own seed for the arrivals, which begin
 * at {@code start}.
 */
record LoadedRun(
    int cell,
    int protocol,
    long placement,
    Traffic traffic,
    double start,
    long number,
    boolean stopsIfSwamped)
    implements Unit<Strain> {
  @Override
  public Strain run(Worker worker) {
    Cell own = worker.cell(cell);
    Simulation simulation = new Simulation(own);
    Trial trial = simulation.trial(placement);
    long seed = TrialRandom.seedOf(trial.seed(), number);
    return simulation.underLoad(
        trial,
        own.protocols().get(protocol),
        trials -> trials.strain(trial, traffic, start, seed, stopsIfSwamped));
  }
}
