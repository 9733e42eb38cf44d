package org.gausscast.reliability;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.random.RandomGenerator;
import org.gausscast.experiment.TrialRunner;
import org.gausscast.experiment.Unit;
import org.gausscast.experiment.Worker;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.TrialRandom;
import org.gausscast.kernel.TrialRandom.Purpose;
import org.gausscast.reliability.Splitting.Descent;
import org.gausscast.reliability.Splitting.Probe;
import org.gausscast.reliability.Splitting.Rung;
import org.gausscast.scenario.Cell;
import org.jspecify.annotations.Nullable;

/**
 * One unit of a search: some sets of faults, run under one protocol.
 *
 * @param number its place among all of the search's units, which decides its random numbers
 */
record Sampling(int cell, int protocol, long number, Job job) implements Unit<Sampling.Result> {
  /** What it runs. It must capture nothing that cannot be sent to another machine. */
  interface Job extends Serializable {
    Descent run(FaultSets sets, RandomGenerator random);
  }

  /**
   * What came of it.
   *
   * @param smallest a failing set with as few faults as any
   */
  record Result(long broadcasts, Descent descent, @Nullable Trial smallest) {}

  /** The sets of one size from the number {@code first} on, as the one rung of a descent. */
  static Job listing(Counts counts, int source, long first, int tries) {
    return (sets, random) -> {
      LongFunction<Trial> trials = sets.listed(counts, source);
      int failures = sets.failing(tries, i -> trials.apply(first + i)).size();
      return new Descent(List.of(new Rung(counts, (double) failures / tries, failures)), Map.of());
    };
  }

  static Job exploration(int size, Counts top, long budget) {
    return (sets, random) -> new Splitting(sets, size, random).explore(top, budget);
  }

  static Job descent(int size, List<Counts> ladder, List<Probe> probes) {
    return (sets, random) -> new Splitting(sets, size, random).descend(ladder, probes);
  }

  @Override
  public Result run(Worker worker) {
    Cell widest = FaultSets.widest(worker.cell(cell));
    TrialRunner runner = worker.runner(widest, protocol);
    FaultSets sets = new FaultSets(widest, runner);
    long seed = TrialRandom.seedOf(TrialRandom.seedOf(widest.seed(), 0), number);
    Descent descent = job.run(sets, new TrialRandom().restart(seed, Purpose.NODES));
    if (sets.smallestFailure != null) {
      runner.crossCheck(sets.smallestFailure);
    }
    return new Result(sets.broadcasts, descent, sets.smallestFailure);
  }
}
