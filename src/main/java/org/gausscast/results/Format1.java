package org.gausscast.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.gausscast.metrics.Estimate;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.metrics.Totals;

/** Brings format 1 up to date. Columns that it lacks stay empty. */
final class Format1 {
  private Format1() {}

  static byte[] header(Layout layout) {
    return (Csv.fields(layout.keys) + "," + TrialRows.FORMAT_1_COLUMNS + "\n").getBytes(UTF_8);
  }

  static ChunkResult upgrade(ChunkResult stored, Layout layout) throws IOException {
    DataInput in = new DataInputStream(new ByteArrayInputStream(stored.totals));
    List<Totals> totals = new ArrayList<>();
    while (totals.size() < layout.protocols.size()) {
      totals.add(Totals.readFormat1(in));
    }
    // No field can hold a line end.
    String rows =
        new String(stored.rows, UTF_8)
            .replace("\n", ",".repeat(TrialRows.LATER_COLUMNS.size()) + "\n");
    return new ChunkResult(stored.chunk, rows, totals, stored.bitParallel);
  }

  /** It has Student's bounds on reach, which are wrong, but give the variance back. */
  static void correctBounds(Map<String, Double> columns) {
    Estimate reach = MeasureCatalogue.REACH.in(columns);
    double healthy = Math.rint(reach.value() / MeasureCatalogue.COVERAGE.in(columns).value());
    if (!MeasureCatalogue.SUCCESS.in(columns).isExact()) {
      reach = reach.rebounded((long) MeasureCatalogue.TRIALS.in(columns).value(), 1, healthy);
    }
    columns.putAll(Map.of("reach_low", reach.low(), "reach_high", reach.high()));
    columns.putAll(
        Map.of("coverage_low", reach.low() / healthy, "coverage_high", reach.high() / healthy));
  }
}
