package org.gausscast.reliability;

import com.google.common.collect.Iterables;
import java.io.Serializable;
import java.util.List;
import java.util.function.LongFunction;
import java.util.random.RandomGenerator;
import org.gausscast.experiment.TrialRunner;
import org.gausscast.experiment.Unit;
import org.gausscast.experiment.Worker;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.TrialRandom;
import org.gausscast.kernel.TrialRandom.Purpose;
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
    Result run(FaultSets sets, RandomGenerator random);
  }

  /**
   * What came of it.
   *
   * @param shares those that a descent found; otherwise empty
   * @param smallest a failing set with as few faults as any
   */
  record Result(long broadcasts, int failures, List<Double> shares, @Nullable Trial smallest) {
    static Result of(FaultSets sets, List<Trial> failed) {
      return new Result(
          sets.broadcasts, failed.size(), List.of(), Iterables.getFirst(failed, null));
    }
  }

  /** Random sets of one count. */
  static Job plain(int tries, int faults) {
    return (sets, random) ->
        Result.of(sets, sets.failing(tries, unused -> sets.draw(faults, random)));
  }

  /** Random sets of a cell's counts above {@code top}. */
  static Job above(int tries, FaultCount count, int top) {
    return (sets, random) -> {
      FailureEstimate counts = new FailureEstimate(count, top);
      return Result.of(
          sets, sets.failing(tries, unused -> sets.draw(counts.drawAbove(random), random)));
    };
  }

  /** The sets of one count from the number {@code first} on. */
  static Job listing(int faults, int source, long first, int tries) {
    return (sets, random) -> {
      LongFunction<Trial> trials = sets.listed(faults, source);
      return Result.of(sets, sets.failing(tries, i -> trials.apply(first + i)));
    };
  }

  static Job descent(int size, List<Integer> counts) {
    return (sets, random) -> {
      Splitting.Descent found = new Splitting(sets, size, random).descend(counts);
      return new Result(sets.broadcasts, 0, found.shares(), found.smallest().orElse(null));
    };
  }

  @Override
  public Result run(Worker worker) {
    Cell widest = FaultSets.widest(worker.cell(cell));
    TrialRunner runner = worker.runner(widest, protocol);
    Result result =
        job.run(
            new FaultSets(widest, runner),
            new TrialRandom()
                .restart(
                    TrialRandom.seedOf(TrialRandom.seedOf(widest.seed(), 0), number),
                    Purpose.NODES));
    if (result.smallest != null) {
      runner.crossCheck(result.smallest);
    }
    return result;
  }
}
