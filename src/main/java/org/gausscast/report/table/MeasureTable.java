package org.gausscast.report.table;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gausscast.metrics.Measure;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.report.analysis.Dimension;
import org.gausscast.report.analysis.Pool;
import org.gausscast.report.analysis.Slice;
import org.gausscast.results.Csv;

/**
 * Measures for a slice of the results. The console, {@code summary.tex}, the report and {@code
 * table} all show one of these.
 *
 * @param keys what tells its rows apart
 * @param pooled the keys whose values share a row
 */
public record MeasureTable(
    Slice slice, List<Measure> measures, List<Dimension> keys, List<String> pooled) {
  private static final int MOST_COLUMNS_ACROSS = 8;

  public static final String SATURATED =
      "A * marks saturation: such a time is not steady, and grows with the duration.";

  private record Row(Pool pool, String protocol) {}

  /** With a row for each value of the keys that are not pooled. */
  public static MeasureTable of(Slice slice, List<Measure> measures, List<String> pooled) {
    return new MeasureTable(
        slice, measures, pooled.contains("cell") ? List.of() : slice.openBesides(pooled), pooled);
  }

  /**
   * Packets that are dropped make the rest look fast, so their time is never shown without their
   * share.
   */
  public MeasureTable withShareDelivered() {
    Measure delivered = MeasureCatalogue.PACKETS_DELIVERED;
    boolean needed =
        measures.stream().anyMatch(Measure::timesPackets)
            && !measures.contains(delivered)
            && slice.has(delivered);
    return needed
        ? new MeasureTable(
            slice,
            ImmutableList.copyOf(Iterables.concat(measures, List.of(delivered))),
            keys,
            pooled)
        : this;
  }

  /** The measures that say the most of some results, the most telling first. */
  public static List<Measure> headline(Slice slice) {
    if (slice.hasTraffic()) {
      return MeasureCatalogue.ofColumns(
              "steps_mean",
              "success_rate",
              "link_load_max",
              "steps_p99",
              "throughput",
              "unicast_steps_mean",
              "unicast_delivered",
              "unicast_throughput")
          .stream()
          .filter(slice::has)
          .toList();
    }
    if (!slice.has(MeasureCatalogue.SUCCESS)) {
      return Stream.concat(
              MeasureCatalogue.BY_COLUMN.values().stream(),
              MeasureCatalogue.OF_STUDIES.values().stream())
          .filter(slice::has)
          .toList();
    }
    // A failed trial often ends early, so its steps would flatter. Format 1 has no others.
    Measure steps =
        slice.has(MeasureCatalogue.SUCCESS_STEPS)
            ? MeasureCatalogue.SUCCESS_STEPS
            : MeasureCatalogue.STEPS;
    return List.of(
        MeasureCatalogue.SUCCESS, MeasureCatalogue.REACH, steps, MeasureCatalogue.MESSAGES);
  }

  private List<Pool> pools() {
    return Pool.of(
        slice,
        pooled.isEmpty() ? slice.cells().stream().map(List::of).toList() : slice.groups(keys));
  }

  private static boolean isOfCell(Measure measure) {
    return MeasureCatalogue.OF_CELLS.contains(measure) || measure.equals(MeasureCatalogue.TRIALS);
  }

  /** For a page: the protocols stand side by side if they fit one. */
  public Table forPrint() {
    long own = measures.stream().filter(measure -> !isOfCell(measure)).count();
    return own * slice.protocols().size() <= MOST_COLUMNS_ACROSS
        ? across(Dimension::title)
        : down(Dimension::title);
  }

  /** With the protocols side by side. */
  public Table across(Function<Dimension, String> keyHeading) {
    List<Pool> pools = pools();
    Function<String, List<Row>> rowsOf =
        protocol -> Lists.transform(pools, pool -> new Row(pool, protocol));
    List<Row> any = rowsOf.apply(slice.protocols().get(0));
    List<Table.Column> columns = keyColumns(any, keyHeading);
    measures.stream()
        .filter(MeasureTable::isOfCell)
        .forEach(measure -> columns.add(column("", slice.heading(measure), measure, any)));
    List<Measure> own = measures.stream().filter(measure -> !isOfCell(measure)).toList();
    for (String protocol : slice.protocols()) {
      for (Measure measure : own) {
        String heading = slice.heading(measure);
        columns.add(
            own.size() == 1
                ? column(heading, slice.names().of(protocol), measure, rowsOf.apply(protocol))
                : column(slice.names().of(protocol), heading, measure, rowsOf.apply(protocol)));
      }
    }
    return new Table(keys.size(), columns, note());
  }

  /** With a row for each protocol. */
  public Table down(Function<Dimension, String> keyHeading) {
    return down(
        keyHeading,
        "Protocol",
        (measure, rows) -> column("", slice.heading(measure), measure, rows));
  }

  /** For a program: it has every digit, under the {@code names} of the measures. */
  public Table plain(Map<Measure, String> names) {
    return down(
        Dimension::key,
        "protocol",
        (measure, rows) ->
            Table.Column.of(
                names.getOrDefault(measure, measure.column()),
                rows,
                row -> Csv.number(row.pool.value(measure, row.protocol))));
  }

  private Table down(
      Function<Dimension, String> keyHeading,
      String protocolHeading,
      BiFunction<Measure, List<Row>, Table.Column> column) {
    List<Row> rows =
        pools().stream()
            .flatMap(
                pool ->
                    pool.cells().stream()
                        .flatMap(cell -> slice.protocolsOf(cell).stream())
                        .distinct()
                        .map(protocol -> new Row(pool, protocol)))
            .toList();
    List<Table.Column> columns = keyColumns(rows, keyHeading);
    columns.add(Table.Column.of(protocolHeading, rows, row -> slice.names().of(row.protocol)));
    measures.forEach(measure -> columns.add(column.apply(measure, rows)));
    return new Table(keys.size() + 1, columns, note());
  }

  private List<Table.Column> keyColumns(List<Row> rows, Function<Dimension, String> heading) {
    List<Table.Column> columns = new ArrayList<>();
    for (Dimension key : keys) {
      columns.add(
          Table.Column.of(
              key.key().equals("k") ? "k" : heading.apply(key),
              rows,
              row -> slice.shown(key, row.pool.cells().get(0))));
    }
    return columns;
  }

  private static Table.Column column(
      String group, String heading, Measure measure, List<Row> rows) {
    List<String> texts = new ArrayList<>();
    for (Row row : rows) {
      texts.add(
          text(measure, row.pool.value(measure, row.protocol), row.pool.isSaturated(row.protocol)));
    }
    return new Table.Column(group, heading, texts);
  }

  /** A value as every table shows it. */
  public static String text(Measure measure, double value, boolean saturated) {
    boolean unsteady = saturated && measure.unit() == Measure.Unit.STEPS && !Double.isNaN(value);
    return (unsteady ? "*" : "") + measure.format(value);
  }

  private String note() {
    boolean hasTimes = measures.stream().anyMatch(measure -> measure.unit() == Measure.Unit.STEPS);
    String pooling =
        " Pooled over "
            + String.join(" and ", pooled)
            + ", each "
            + slice.unit()
            + " weighing the same.";
    return slice.title()
        + "."
        + (pooled.isEmpty() ? "" : pooling)
        + (hasTimes && slice.isSaturated() ? " " + SATURATED : "");
  }
}
