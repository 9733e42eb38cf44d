package org.gausscast.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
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
  private final Cell cell;
  private final Recording recording;
  private final TrialRows rowFormat;
  private final TrialRunner runner;
  private final StringBuilder rows = new StringBuilder();

  /** The trials of the task in hand; null if nobody wants them, which spares making the records. */
  private final @Nullable List<TrialResult> kept;

  private long began;

  CellRunner(Cell cell, Layout layout, Recording recording, Engines engines, boolean keepsTrials) {
    this.cell = cell;
    this.recording = recording;
    rowFormat = new TrialRows(layout, cell);
    runner = new TrialRunner(cell, cell.protocols(), engines);
    kept = keepsTrials ? new ArrayList<>() : null;
  }

  /** Runs a task, or as much of it as takes {@link WorkQueue#MOST_NANOS}. */
  TaskResult run(Task task) {
    Chunk chunk = task.chunk();
    CellTotals totals = new CellTotals(cell.protocols().size(), 0, 0);
    rows.setLength(0);
    boolean usesKernel = Long.bitCount(runner.bitParallel) < cell.protocols().size();
    began = System.nanoTime();
    long done =
        runner.run(
            chunk.trials(),
            i -> runner.simulation.trial(chunk.firstTrial() + i),
            task.crossCheck(),
            (i, trial, outcomes) -> {
              if (i == 0 && usesKernel) {
                // A bit-parallel pass costs the same for 1 trial as for 64, so it is left out of
                // the pace.
                began = System.nanoTime();
              }
              record(trial, outcomes, totals);
              boolean mayStop = usesKernel || (i + 1) % TrialRunner.LANES == 0;
              return !mayStop || System.nanoTime() - began <= WorkQueue.MOST_NANOS;
            });
    List<TrialResult> trials = List.of();
    if (kept != null) {
      trials = List.copyOf(kept);
      kept.clear();
    }
    Chunk slice = chunk.first((int) done);
    var result = new ChunkResult(slice, rows.toString(), totals.protocols(), runner.bitParallel);
    return new TaskResult(result, (double) (System.nanoTime() - began) / (double) done, trials);
  }

  private void record(Trial trial, IntFunction<Outcome> outcomes, CellTotals totals) {
    for (int p = 0; p < cell.protocols().size(); p++) {
      if (cell.traffic().isPresent()) {
        recordLoaded(trial, p, totals);
        continue;
      }
      Outcome outcome = outcomes.apply(p);
      totals.protocols().get(p).add(trial, outcome);
      totals.pair(p, 0, outcome.measures());
      write(trial, p, outcome, -1, 0);
    }
    totals.endPairs();
  }

  private void recordLoaded(Trial trial, int protocol, CellTotals totals) {
    SortedMap<Integer, Runnable> inOrder = new TreeMap<>();
    TrialLoad load =
        runner.simulation.runLoaded(
            trial,
            cell.protocols().get(protocol),
            (broadcast, source, start, outcome) -> {
              totals.protocols().get(protocol).add(trial, outcome);
              totals.pair(protocol, broadcast, outcome.measures());
              if (kept != null || recording.keeps(outcome.measures())) {
                Trial its =
                    new Trial(trial.number(), source, trial.faults(), trial.seed(), trial.radius());
                inOrder.put(broadcast, () -> write(its, protocol, outcome, broadcast, start));
              }
            });
    totals.protocols().get(protocol).endTrial(trial, load, !cell.hasRandomPlacement());
    inOrder.values().forEach(Runnable::run);
  }

  private void write(Trial trial, int protocol, Outcome outcome, int broadcast, double start) {
    if (recording.keeps(outcome.measures())) {
      rowFormat.append(rows, trial, protocol, outcome, broadcast, start);
    }
    if (kept != null) {
      String name = cell.protocols().get(protocol).name();
      kept.add(new TrialResult(cell.index(), name, trial, outcome.measures(), broadcast, start));
    }
  }
}
