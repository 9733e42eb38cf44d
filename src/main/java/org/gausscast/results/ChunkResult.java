package org.gausscast.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.util.List;
import org.gausscast.metrics.CellTotals;
import org.gausscast.metrics.Totals;

/** A finished chunk, in the form in which it is saved and sent between machines. */
public final class ChunkResult implements Serializable {
  private static final long serialVersionUID = 1;

  final Chunk chunk;
  final byte[] rows;
  final byte[] totals;
  final long bitParallel;

  /**
   * Packs a chunk's outcome.
   *
   * @param totals one for each protocol
   * @param bitParallel a bit for each protocol that ran on the bit-parallel engine
   */
  public ChunkResult(Chunk chunk, String rows, List<Totals> totals, long bitParallel) {
    this(chunk, rows.getBytes(UTF_8), CellTotals.stored(totals), bitParallel);
  }

  ChunkResult(Chunk chunk, byte[] rows, byte[] totals, long bitParallel) {
    this.chunk = chunk;
    this.rows = rows;
    this.totals = totals;
    this.bitParallel = bitParallel;
  }

  public Chunk chunk() {
    return chunk;
  }
}
