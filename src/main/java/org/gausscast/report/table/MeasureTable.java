package org.gausscast.report.table;

import static java.util.Objects.requireNonNull;
import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import org.gausscast.report.analysis.Dimension;
import org.gausscast.report.analysis.Distribution;
import org.gausscast.report.analysis.Metric;
import org.gausscast.report.analysis.RowMeasure;
import org.gausscast.report.analysis.Slice;
import org.gausscast.results.CellResult;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;

/**
 * Chosen measures for a slice of the results, pooled over some keys if asked.
 *
 * @hidden
 */
@API(status = INTERNAL)
public final class MeasureTable {
  private static final int MOST_COLUMNS_ACROSS = 8;

  /** The cells behind a row, and the protocols that it shows. */
  private record Row(List<CellResult> cells, String protocol) {}

  private final Slice slice;
  private final List<Metric> metrics;
  private final List<String> pooled;
  private final List<Dimension> keys;
  private final List<List<CellResult>> groups;

  /**
   * Each group's steps, by the number of its first cell and the protocol's place; only if needed.
   */
  private final Map<List<Integer>, Distribution> steps = new HashMap<>();

  /** With no {@code measures}, it has success, reach, steps and messages. */
  public MeasureTable(Slice slice, List<String> measures, List<String> pool) {
    this.slice = slice;
    metrics =
        (measures.isEmpty() ? List.of("success", "reach", "steps", "messages") : measures)
            .stream().map(name -> Metric.choose("--measures", name, slice)).distinct().toList();
    pooled = pool.stream().map(key -> slice.key("--pool", key)).distinct().toList();
    keys = pooled.contains("cell") ? List.of() : slice.openBesides(pooled);
    groups = pooled.isEmpty() ? slice.cells().stream().map(List::of).toList() : slice.groups(keys);
    if (groups.size() < slice.cells().size()
        && metrics.stream().anyMatch(metric -> metric.percentile() > 0)) {
      Map<Integer, Integer> firsts = new HashMap<>();
      groups.forEach(
          group ->
              group.forEach(cell -> firsts.put(Slice.number(cell), Slice.number(group.get(0)))));
      slice.read(
          "a pooled percentile",
          row ->
              steps
                  .computeIfAbsent(
                      List.of(requireNonNull(firsts.get(row.cell())), row.protocol()),
                      unused -> new Distribution(RowMeasure.STEPS))
                  .add(row));
    }
  }

  private double value(Metric metric, List<CellResult> cells, String protocol) {
    Distribution pool = steps.get(List.of(Slice.number(cells.get(0)), slice.place(protocol)));
    return metric.percentile() > 0 && pool != null
        ? pool.percentile(metric.percentile())
        : metric.pooled(cells, protocol);
  }

  /** For CSV it has every digit and the columns' own names; otherwise it is for people to read. */
  public Table of(Table.Format format) {
    boolean plain = format == Table.Format.CSV;
    List<Metric> own = metrics.stream().filter(metric -> !metric.isOfCell()).toList();
    boolean across = !plain && own.size() * slice.protocols().size() <= MOST_COLUMNS_ACROSS;
    List<Row> rows =
        groups.stream()
            .flatMap(
                cells ->
                    slice.protocols().stream()
                        .limit(across ? 1 : Long.MAX_VALUE)
                        .map(protocol -> new Row(cells, protocol)))
            .toList();
    List<Table.Column> columns = new ArrayList<>();
    for (Dimension key : keys) {
      columns.add(
          Table.Column.of(
              plain || key.key().equals("k") ? key.key() : key.title(),
              rows,
              row -> key.valueIn(row.cells.get(0))));
    }
    if (!across) {
      columns.add(Table.Column.of(plain ? "protocol" : "Protocol", rows, Row::protocol));
    }
    int keyCount = columns.size();
    for (Metric metric : across ? metrics.stream().filter(Metric::isOfCell).toList() : metrics) {
      columns.add(column("", plain ? metric.name() : metric.title(), metric, rows, plain));
    }
    for (String protocol : across ? slice.protocols() : List.<String>of()) {
      List<Row> its = Lists.transform(rows, row -> new Row(row.cells, protocol));
      own.forEach(
          metric ->
              columns.add(
                  own.size() == 1
                      ? column(metric.title(), protocol, metric, its, false)
                      : column(protocol, metric.title(), metric, its, false)));
    }
    return new Table(keyCount, columns, note());
  }

  private Table.Column column(
      String group, String heading, Metric metric, List<Row> rows, boolean plain) {
    double[] values =
        rows.stream().mapToDouble(row -> value(metric, row.cells, row.protocol)).toArray();
    boolean whole =
        !metric.column().endsWith("_mean")
            && Arrays.stream(values)
                .allMatch(value -> Double.isNaN(value) || value == Math.rint(value));
    double most = Arrays.stream(values).filter(Double::isFinite).max().orElse(0);
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      Row row = rows.get(i);
      boolean unsteady =
          metric.isTime()
              && row.cells.stream().anyMatch(cell -> cell.protocol(row.protocol).isSaturated());
      if (Double.isNaN(values[i]) || plain) {
        texts.add(Double.isNaN(values[i]) ? (plain ? "" : "-") : Decimals.plain(values[i]));
      } else {
        texts.add(
            metric.isShare()
                ? Decimals.percent(values[i])
                : (unsteady ? "*" : "")
                    + Decimals.fixed(
                        values[i],
                        whole
                            ? 0
                            : most >= 100
                                ? 1
                                : most >= 1 ? 2 : (int) Math.min(9, 3 - Math.log10(most + 1e-9))));
      }
    }
    return new Table.Column(group, heading, texts);
  }

  private String note() {
    boolean saturated =
        metrics.stream().anyMatch(Metric::isTime)
            && slice.cells().stream()
                .anyMatch(
                    cell ->
                        slice.protocols().stream()
                            .anyMatch(protocol -> cell.protocol(protocol).isSaturated()));
    return slice.folder().name()
        + (slice.shared().isEmpty() ? "." : ": " + slice.shared() + ".")
        + (groups.size() < slice.cells().size()
            ? " Pooled over "
                + Words.list(pooled)
                + ", each of the "
                + slice.units()
                + " weighing the same."
            : "")
        + (metrics.stream().anyMatch(metric -> metric.column().matches("steps_(mean|p.*)"))
            ? " Steps include " + slice.units() + " that failed, which often end early."
            : "")
        + (saturated ? " A * marks saturation: such a time is not steady." : "");
  }
}
