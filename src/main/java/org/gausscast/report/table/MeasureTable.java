package org.gausscast.report.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gausscast.metrics.Measure;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.report.analysis.Caveat;
import org.gausscast.report.analysis.Dimension;
import org.gausscast.report.analysis.Pool;
import org.gausscast.report.analysis.Slice;
import org.gausscast.results.CellResult;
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
    if (measures.stream().noneMatch(Measure::timesPackets)
        || measures.contains(delivered)
        || !slice.has(delivered)) {
      return this;
    }
    return showing(Stream.concat(measures.stream(), Stream.of(delivered)).toList());
  }

  /** The same rows with other measures. */
  public MeasureTable showing(List<Measure> others) {
    return new MeasureTable(slice, others, keys, pooled);
  }

  /** The measures shown by default, the most important first. */
  public static List<Measure> headline(Slice slice) {
    if (slice.hasTraffic()) {
      return slice.present(
          "steps_mean success_rate deadlock_rate channels_used link_load_max steps_p99 throughput unicast_steps_mean unicast_delivered unicast_throughput");
    }
    if (!slice.has(MeasureCatalogue.SUCCESS)) {
      // What a study says of its routers comes after its own measures.
      return Stream.concat(
              MeasureCatalogue.BY_COLUMN.values().stream(),
              MeasureCatalogue.OF_STUDIES.values().stream())
          .filter(
              each ->
                  slice.has(each)
                      || (each.equals(MeasureCatalogue.CAPACITY) && isOfCapacity(slice)))
          .sorted(Comparator.comparing(MeasureCatalogue.OF_ROUTERS::contains))
          .toList();
    }
    // A failed trial often ends early, so its steps would flatter. Format 1 has no others.
    Measure steps =
        slice.has(MeasureCatalogue.SUCCESS_STEPS)
            ? MeasureCatalogue.SUCCESS_STEPS
            : MeasureCatalogue.STEPS;
    Stream<Measure> ofRouters =
        Stream.of(MeasureCatalogue.DEADLOCKED, MeasureCatalogue.CHANNELS).filter(slice::has);
    return Stream.concat(
            Stream.of(
                MeasureCatalogue.SUCCESS, MeasureCatalogue.REACH, steps, MeasureCatalogue.MESSAGES),
            ofRouters)
        .toList();
  }

  /** Such a folder has its column even if no traffic filled any queue. */
  private static boolean isOfCapacity(Slice slice) {
    return slice.sources().folders().values().stream()
        .anyMatch(folder -> !folder.variedKey().isEmpty());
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
    Table.Builder<Pool> table = keyColumns(pools(), pool -> pool, keyHeading, slice::shown);
    String any = slice.protocols().get(0);
    measures.stream()
        .filter(MeasureTable::isOfCell)
        .forEach(measure -> table.add(slice.heading(measure), pool -> text(measure, pool, any)));
    List<Measure> own = measures.stream().filter(measure -> !isOfCell(measure)).toList();
    for (String protocol : slice.protocols()) {
      String name = slice.names().of(protocol);
      for (Measure measure : own) {
        String heading = slice.heading(measure);
        table.add(
            own.size() == 1 ? heading : name,
            own.size() == 1 ? name : heading,
            pool -> text(measure, pool, protocol));
      }
    }
    return table.build(keys.size(), note());
  }

  /** With a row for each protocol. */
  public Table down(Function<Dimension, String> keyHeading) {
    Table.Builder<Row> table = rowsByProtocol(keyHeading, "Protocol", slice::shown);
    for (Measure measure : measures) {
      table.add(slice.heading(measure), row -> text(measure, row.pool, row.protocol));
    }
    return table.build(keys.size() + 1, note());
  }

  /** For a program: it has every digit, under the {@code names} of the measures. */
  public Table plain(Map<Measure, String> names) {
    Table.Builder<Row> table = rowsByProtocol(Dimension::key, "protocol", slice::named);
    for (Measure measure : measures) {
      String name = names.getOrDefault(measure, measure.column());
      table.add(name, row -> Csv.number(row.pool.value(measure, row.protocol)));
    }
    return table.build(keys.size() + 1, note());
  }

  private Table.Builder<Row> rowsByProtocol(
      Function<Dimension, String> keyHeading,
      String protocolHeading,
      BiFunction<Dimension, CellResult, String> value) {
    List<Row> rows = new ArrayList<>();
    for (Pool pool : pools()) {
      pool.cells().stream()
          .flatMap(cell -> slice.protocolsOf(cell).stream())
          .distinct()
          .forEach(protocol -> rows.add(new Row(pool, protocol)));
    }
    Table.Builder<Row> table = keyColumns(rows, Row::pool, keyHeading, value);
    table.add(protocolHeading, row -> slice.names().of(row.protocol));
    return table;
  }

  private <T> Table.Builder<T> keyColumns(
      List<T> rows,
      Function<T, Pool> poolOf,
      Function<Dimension, String> keyHeading,
      BiFunction<Dimension, CellResult, String> value) {
    Table.Builder<T> table = new Table.Builder<>(rows);
    for (Dimension key : keys) {
      String heading = key.key().equals("k") ? "k" : keyHeading.apply(key);
      table.add(heading, row -> value.apply(key, poolOf.apply(row).cells().get(0)));
    }
    return table;
  }

  private static String text(Measure measure, Pool pool, String protocol) {
    return text(measure, pool.value(measure, protocol), pool.caveat(measure, protocol));
  }

  /** A value as every table shows it. */
  public static String text(Measure measure, double value, Optional<Caveat> caveat) {
    return (Double.isNaN(value) ? "" : caveat.map(each -> each.mark).orElse(""))
        + measure.format(value);
  }

  private String note() {
    String pooling =
        " Pooled over %s, each %s weighing the same."
            .formatted(String.join(" and ", pooled), slice.unit());
    return (slice.title()
            + "."
            + (pooled.isEmpty() ? "" : pooling)
            + " "
            + Caveat.notes(slice.caveats(measures)))
        .strip();
  }
}
