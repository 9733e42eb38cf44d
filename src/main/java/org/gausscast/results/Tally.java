package org.gausscast.results;

import static com.google.common.base.Preconditions.checkState;
import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.gausscast.metrics.CellTotals;
import org.gausscast.metrics.Summary;
import org.gausscast.scenario.Precision;

/**
 * Adds up finished chunks, which come in order, into results. It holds one cell's totals at a time.
 */
public final class Tally {
  private final Layout layout;
  private final List<CellResult> finished = new ArrayList<>();
  private final Consumer<CellTotals> eachCell;
  final Precision precision;
  private volatile int cellsEnded;

  /** Kept trials bring their totals only with their last slice. */
  private boolean awaitsTotals;

  private CellTotals totals = new CellTotals(0, 0, 0);
  private long everBitParallel;
  private long everEvent;

  public Tally(Layout layout) {
    this(layout, Precision.NONE);
  }

  /** It ends a cell early once that is precise enough. */
  @API(status = INTERNAL)
  public Tally(Layout layout, Precision precision) {
    this(layout, precision, totals -> {});
  }

  Tally(Layout layout, Precision precision, Consumer<CellTotals> eachCell) {
    this.precision = precision;
    this.layout = layout;
    this.eachCell = eachCell;
  }

  public void add(ChunkResult result) {
    Chunk chunk = result.chunk;
    if (chunk.firstTrial() == 0) {
      totals = CellFacts.of(layout.columns(chunk.cell())).newTotals(layout.protocols.size(), 0);
    }
    awaitsTotals = result.totals.length == 0;
    if (awaitsTotals) {
      return;
    }
    totals.mergeFrom(result.totals);
    everBitParallel |= result.bitParallel;
    everEvent |= ~result.bitParallel;
    Layout.CellLayout cell = layout.cells.get(chunk.cell());
    if (chunk.end() == cell.trials() || chunk.end() == precision.nextCheck(chunk.end() - 1)) {
      Map<String, Summary> summaries = new LinkedHashMap<>();
      for (int i = 0; i < layout.protocols.size(); i++) {
        summaries.put(
            layout.protocols.get(i),
            totals.protocols().get(i).summarise((cell.exhaustive() >>> i & 1) != 0));
      }
      if (chunk.end() == cell.trials() || summaries.values().stream().allMatch(precision::stops)) {
        finished.add(
            new CellResult(layout.columns(chunk.cell()), Collections.unmodifiableMap(summaries)));
        eachCell.accept(totals);
        cellsEnded = finished.size();
      }
    }
  }

  boolean awaitsTotals() {
    return awaitsTotals;
  }

  int cellsEnded() {
    return cellsEnded;
  }

  /** Once every chunk is in. */
  public Results results() {
    checkState(finished.size() == layout.cells.size(), "some cells are not finished");
    return new Results(List.copyOf(finished));
  }

  /**
   * For each protocol: {@code event}, {@code bit-parallel}, or {@code mixed} if its cells differ.
   */
  Map<String, String> engines() {
    Map<String, String> engines = new LinkedHashMap<>();
    for (int i = 0; i < layout.protocols.size(); i++) {
      boolean bits = (everBitParallel >>> i & 1) != 0;
      engines.put(
          layout.protocols.get(i),
          !bits ? "event" : (everEvent >>> i & 1) != 0 ? "mixed" : "bit-parallel");
    }
    return engines;
  }
}
