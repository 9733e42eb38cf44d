package org.gausscast.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.gausscast.experiment.bitparallel.BitParallelEngine;
import org.gausscast.fault.Trial;
import org.gausscast.metrics.CellTotals;
import org.gausscast.metrics.Outcome;
import org.gausscast.metrics.TrialLoad;
import org.gausscast.results.Chunk;
import org.gausscast.results.ChunkResult;
import org.gausscast.results.Layout;
import org.gausscast.results.TrialRows;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Recording;
import org.jspecify.annotations.Nullable;

/** Runs chunks of one cell on one thread, each protocol on the engine that suits it. */
final class CellRunner {
  /** How many trials of a cell the event kernel repeats after the bit-parallel engine. */
  static final int REPEATED_TRIALS = 3;

  private final Cell cell;
  private final Recording recording;
  private final TrialRows rowFormat;
  private final Simulation simulation;
  private final List<TrialRunner> runners = new ArrayList<>();
  private final Trial[] trials = new Trial[BitParallelEngine.LANES];

  private final StringBuilder rows = new StringBuilder();
  private long bitParallel;

  CellRunner(Cell cell, Layout layout, Recording recording, Engines engines) {
    this.cell = cell;
    this.recording = recording;
    rowFormat = new TrialRows(layout, cell);
    simulation = new Simulation(cell);
    for (Optional<String> obstacle : engines.obstacles(cell)) {
      TrialRunner runner =
          new TrialRunner(
              cell, cell.protocols().get(runners.size()), simulation, obstacle.isEmpty());
      bitParallel |= (runner.isBitParallel() ? 1L : 0) << runners.size();
      runners.add(runner);
    }
  }

  int cell() {
    return cell.index();
  }

  /** A first guess at how fast a cell runs. */
  static WorkQueue.Pace guessPace(Cell cell, Engines engines) {
    long onKernel = engines.obstacles(cell).stream().filter(Optional::isPresent).count();
    double nanosPerNode =
        20.0 * (double) onKernel + (engines.bytes(cell) > 0 ? 0.5 : 0.05) * cell.protocols().size();
    double broadcasts =
        cell.traffic()
            .map(
                traffic ->
                    1
                        + 4 * traffic.measured(cell.topology())
                        + traffic.unicast() * traffic.lastArrival())
            .orElse(1.0);
    return new WorkQueue.Pace(
        broadcasts * nanosPerNode * cell.topology().nodes(),
        onKernel == 0 ? BitParallelEngine.LANES : 1);
  }

  /**
   * Runs a task, or as much of it as takes {@link WorkQueue#MOST_NANOS}. {@code eachTrial} may be
   * null, which spares making its records.
   */
  TaskResult run(Task task, @Nullable Consumer<TrialResult> eachTrial) {
    Chunk chunk = task.chunk();
    CellTotals totals = new CellTotals(runners.size(), 0, 0);
    rows.setLength(0);
    boolean usesKernel = Long.bitCount(bitParallel) < runners.size();
    long start = System.nanoTime();
    int done = 0;
    boolean late = false;
    while (done < chunk.trials() && !late) {
      int count = bitParallel == 0 ? 1 : Math.min(trials.length, chunk.trials() - done);
      for (int i = 0; i < count; i++) {
        trials[i] = simulation.trial(chunk.firstTrial() + done + i);
      }
      runWords(count, task.crossCheck() && done == 0);
      if (done == 0 && usesKernel && bitParallel != 0) {
        // A bit-parallel pass costs the same for 1 trial as for 64, so it is left out of the pace.
        start = System.nanoTime();
      }
      for (int i = 0; i < count && !late; i++, done++) {
        record(i, totals, eachTrial);
        late = (usesKernel || i == count - 1) && System.nanoTime() - start > WorkQueue.MOST_NANOS;
      }
    }
    return new TaskResult(
        new ChunkResult(chunk.first(done), rows.toString(), totals.protocols(), bitParallel),
        (double) (System.nanoTime() - start) / done);
  }

  private void runWords(int count, boolean crossCheck) {
    for (TrialRunner runner : runners) {
      runner.load(trials, count);
      for (int i = 0;
          crossCheck && runner.isBitParallel() && i < Math.min(count, REPEATED_TRIALS);
          i++) {
        // Lanes from both ends of the word and its middle.
        int lane = count <= REPEATED_TRIALS ? i : i * (count - 1) / (REPEATED_TRIALS - 1);
        runner.check(trials[lane], runner.outcome(trials[lane], lane));
      }
    }
  }

  private void record(int lane, CellTotals totals, @Nullable Consumer<TrialResult> eachTrial) {
    Trial trial = trials[lane];
    for (int p = 0; p < runners.size(); p++) {
      if (cell.traffic().isPresent()) {
        recordLoaded(trial, p, totals, eachTrial);
        continue;
      }
      Outcome outcome = runners.get(p).outcome(trial, lane);
      totals.protocols().get(p).add(trial, outcome);
      totals.pair(p, 0, outcome.measures());
      write(trial, p, outcome, -1, 0, eachTrial);
    }
    totals.endPairs();
  }

  private void recordLoaded(
      Trial trial, int protocol, CellTotals totals, @Nullable Consumer<TrialResult> eachTrial) {
    SortedMap<Integer, Runnable> inOrder = new TreeMap<>();
    TrialLoad load =
        simulation.runLoaded(
            trial,
            cell.protocols().get(protocol),
            (broadcast, source, start, outcome) -> {
              totals.protocols().get(protocol).add(trial, outcome);
              totals.pair(protocol, broadcast, outcome.measures());
              if (eachTrial != null || recording.keeps(outcome.measures())) {
                Trial its =
                    new Trial(trial.number(), source, trial.faults(), trial.seed(), trial.radius());
                inOrder.put(
                    broadcast, () -> write(its, protocol, outcome, broadcast, start, eachTrial));
              }
            });
    totals.protocols().get(protocol).endTrial(trial, load, !cell.hasRandomPlacement());
    inOrder.values().forEach(Runnable::run);
  }

  private void write(
      Trial trial,
      int protocol,
      Outcome outcome,
      int broadcast,
      double start,
      @Nullable Consumer<TrialResult> eachTrial) {
    if (recording.keeps(outcome.measures())) {
      rowFormat.append(rows, trial, protocol, outcome, broadcast, start);
    }
    if (eachTrial != null) {
      eachTrial.accept(
          new TrialResult(
              cell.index(),
              cell.protocols().get(protocol).name(),
              trial,
              outcome.measures(),
              broadcast,
              start));
    }
  }
}
