package org.gausscast.experiment;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.gausscast.fault.Trial;
import org.gausscast.metrics.Collector;
import org.gausscast.metrics.Measures;
import org.gausscast.metrics.Totals;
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
  private final Collector collector;
  private final Map<Integer, BitParallelEngine> engines = new HashMap<>();
  private final Trial[] trials = new Trial[BitParallelEngine.LANES];
  private final Measures[][] measures;
  private final StringBuilder rows = new StringBuilder();
  private long bitParallel;

  CellRunner(Cell cell, Layout layout, Recording recording, Engine engine) {
    this.cell = cell;
    this.recording = recording;
    rowFormat = new TrialRows(layout, cell);
    simulation = new Simulation(cell);
    collector = new Collector(cell.topology().nodes());
    measures = new Measures[cell.protocols().size()][trials.length];
    for (int p = 0; p < measures.length; p++) {
      if (engine == Engine.AUTO && BitParallelEngine.appliesTo(cell, cell.protocols().get(p))) {
        engines.put(p, new BitParallelEngine(cell, cell.protocols().get(p)));
        bitParallel |= 1L << p;
      }
    }
  }

  int cell() {
    return cell.index();
  }

  /** {@code eachTrial} may be null, which spares making its records. */
  ChunkResult run(Task task, @Nullable Consumer<TrialResult> eachTrial) {
    Chunk chunk = task.chunk();
    List<Totals> totals = Stream.generate(Totals::new).limit(measures.length).toList();
    rows.setLength(0);
    for (int done = 0; done < chunk.trials(); done += trials.length) {
      int count = Math.min(trials.length, chunk.trials() - done);
      for (int i = 0; i < count; i++) {
        trials[i] = simulation.trial(chunk.firstTrial() + done + i);
      }
      for (int p = 0; p < measures.length; p++) {
        measure(p, count, task.crossCheck() && done == 0);
      }
      for (int i = 0; i < count; i++) {
        record(i, totals, eachTrial);
      }
    }
    return new ChunkResult(chunk, rows.toString(), totals, bitParallel);
  }

  private void measure(int protocol, int count, boolean crossCheck) {
    BitParallelEngine engine = engines.get(protocol);
    if (engine == null) {
      for (int i = 0; i < count; i++) {
        measures[protocol][i] = onKernel(trials[i], protocol);
      }
      return;
    }
    engine.run(trials, count, measures[protocol]);
    for (int i = 0; crossCheck && i < Math.min(count, REPEATED_TRIALS); i++) {
      // Lanes from both ends of the word and its middle.
      int lane = count <= REPEATED_TRIALS ? i : i * (count - 1) / (REPEATED_TRIALS - 1);
      checkAgainstKernel(trials[lane], protocol, measures[protocol][lane]);
    }
  }

  private Measures onKernel(Trial trial, int protocol) {
    simulation.run(trial, cell.protocols().get(protocol), collector);
    return collector.measures();
  }

  void checkAgainstKernel(Trial trial, int protocol, Measures found) {
    Measures expected = onKernel(trial, protocol);
    if (!expected.equals(found)) {
      throw new TrialException(
          "cell "
              + cell.index()
              + ", trial "
              + trial.number()
              + ": the engines disagree on '"
              + cell.protocols().get(protocol).name()
              + "', which is a bug in Gausscast; run with --engine event, and please report it\n  event:        "
              + expected
              + "\n  bit-parallel: "
              + found,
          null);
    }
  }

  private void record(int lane, List<Totals> totals, @Nullable Consumer<TrialResult> eachTrial) {
    Trial trial = trials[lane];
    for (int p = 0; p < measures.length; p++) {
      Measures outcome = measures[p][lane];
      totals.get(p).add(trial.number(), outcome);
      if (recording.keeps(outcome)) {
        rowFormat.append(rows, trial, p, outcome);
      }
      if (eachTrial != null) {
        eachTrial.accept(
            new TrialResult(cell.index(), cell.protocols().get(p).name(), trial, outcome));
      }
    }
  }
}
