package org.gausscast.experiment;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.gausscast.results.Layout;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Recording;
import org.gausscast.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/** Runs any unit of a scenario on one thread. It keeps the state of one cell at a time. */
@API(status = INTERNAL)
public final class Worker {
  private final Scenario scenario;
  private final Engines engines;
  private final Function<Cell, CellRunner> cellRunners;
  private List<Integer> keptFor = List.of();
  private @Nullable Object kept;

  Worker(
      Scenario scenario, Layout layout, Recording recording, Engines engines, boolean keepsTrials) {
    this.scenario = scenario;
    this.engines = engines;
    cellRunners = cell -> new CellRunner(cell, layout, recording, engines, keepsTrials);
  }

  public Cell cell(int index) {
    return scenario.cells().get(index);
  }

  /** For one protocol, by its place. A study must always give the same cell for one index. */
  public TrialRunner runner(Cell cell, int protocol) {
    return (TrialRunner)
        keep(
            List.of(cell.index(), protocol),
            () -> new TrialRunner(cell, List.of(cell.protocols().get(protocol)), engines));
  }

  CellRunner cellRunner(int cell) {
    return (CellRunner) keep(List.of(cell), () -> cellRunners.apply(cell(cell)));
  }

  /** Drops what a failed unit may have left half changed. */
  void forget() {
    kept = null;
  }

  private Object keep(List<Integer> key, Supplier<?> maker) {
    if (kept == null || !key.equals(keptFor)) {
      // Lets the last cell's arrays go before the next cell's are made.
      kept = null;
      kept = maker.get();
      keptFor = key;
    }
    return kept;
  }
}
