package org.gausscast.results;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gausscast.metrics.Summary;
import org.gausscast.metrics.Totals;

/**
 * Adds up finished chunks, which come in order, into results. It holds one cell's totals at a time.
 */
public final class Tally {
  private final Layout layout;
  private final List<CellResult> finished = new ArrayList<>();
  private List<Totals> totals = List.of();
  private long everBitParallel;
  private long everEvent;

  public Tally(Layout layout) {
    this.layout = layout;
  }

  public void add(ChunkResult result) {
    Chunk chunk = result.chunk;
    if (chunk.firstTrial() == 0) {
      totals = Stream.generate(Totals::new).limit(layout.protocols.size()).toList();
    }
    DataInput in = new DataInputStream(new ByteArrayInputStream(result.totals));
    try {
      for (Totals each : totals) {
        each.mergeFrom(in);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    everBitParallel |= result.bitParallel;
    everEvent |= ~result.bitParallel;
    Layout.CellLayout cell = layout.cells.get(chunk.cell());
    if (chunk.firstTrial() + chunk.trials() == cell.trials()) {
      Map<String, Summary> summaries = new LinkedHashMap<>();
      Map<String, String> columns = layout.columns(chunk.cell());
      // The count of failed nodes is empty where they fail with a probability.
      int mostHealthy =
          "".equals(columns.get("node_faults"))
              ? Integer.parseInt(requireNonNull(columns.get("nodes")))
              : 0;
      for (int i = 0; i < totals.size(); i++) {
        summaries.put(
            layout.protocols.get(i),
            totals.get(i).summarise((cell.exhaustive() >>> i & 1) != 0, mostHealthy));
      }
      finished.add(new CellResult(columns, Collections.unmodifiableMap(summaries)));
    }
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
