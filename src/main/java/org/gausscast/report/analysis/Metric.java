package org.gausscast.report.analysis;

import static java.util.Objects.requireNonNull;
import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.collect.ImmutableMap;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import org.gausscast.metrics.Estimate;
import org.gausscast.metrics.Summary;
import org.gausscast.results.CellResult;
import org.gausscast.results.ResultFolder;
import org.gausscast.results.SummaryColumns;
import org.gausscast.results.Version;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Words;

/**
 * A column of {@code summary.csv}, as a user names it for a figure or a table.
 *
 * @param name as chosen: the column, or a short name such as {@code success}
 * @hidden
 */
@API(status = INTERNAL)
public record Metric(String name, String column) {
  private static final Map<String, String> TITLES =
      ImmutableMap.<String, String>builder()
          .put("success_rate", "Success")
          .put("steps_success_mean", "Steps of successes")
          .put("steps_p50", "Median steps")
          .put("steps_p90", "Steps, 90th percentile")
          .put("steps_p99", "Steps, 99th percentile")
          .put("steps_max", "Most steps")
          .put("reach_min", "Least reach")
          .put("link_load_max", "Load on the busiest link")
          .put("valid_root_rate", "Valid root")
          .put("saturated_rate", "Saturated trials")
          .put("k", "k")
          .buildOrThrow();

  /**
   * The one that a flag names.
   *
   * @throws BadInputException if there is none, or it is empty in all these cells
   */
  public static Metric choose(String flag, String typed, Slice slice) {
    Map<String, String> columns = new LinkedHashMap<>();
    Arrays.stream(RowMeasure.values())
        .forEach(measure -> columns.put(measure.id(), measure.column));
    CellResult any = slice.cells().get(0);
    SummaryColumns.of(any.protocol(slice.protocols().get(0)))
        .keySet()
        .forEach(column -> columns.put(column, column));
    List.of("nodes", "k", "node_faults", "link_faults")
        .forEach(column -> columns.put(column, column));
    String name = Words.choose(flag, typed, columns.keySet());
    Metric metric = new Metric(name, requireNonNull(columns.get(name)));
    if (slice.cells().stream()
        .allMatch(
            cell ->
                slice.protocols().stream()
                    .allMatch(protocol -> Double.isNaN(metric.of(cell, protocol).value())))) {
      throw new BadInputException(
          flag
              + ": '"
              + name
              + "' is empty for these cells and protocols in "
              + slice.folder().path().resolve(ResultFolder.SUMMARY)
              + (slice.folder().version().equals(Version.current())
                  ? ""
                  : ", which an earlier version wrote; run the scenario again"));
    }
    return metric;
  }

  public String title() {
    String words = column.replaceFirst("_mean$", "").replace('_', ' ');
    return TITLES.getOrDefault(column, Character.toUpperCase(words.charAt(0)) + words.substring(1));
  }

  /** Whether it is a fraction, to be shown as a percentage. */
  public boolean isShare() {
    return column.endsWith("_rate")
        || column.startsWith("coverage")
        || column.startsWith("success_");
  }

  /** Whether saturation leaves it with no steady value. */
  public boolean isTime() {
    return column.contains("steps") || column.startsWith("relocation");
  }

  /** Whether it belongs to the cell, and so is the same for every protocol. */
  public boolean isOfCell() {
    return List.of("nodes", "k", "node_faults", "link_faults", "trials").contains(column);
  }

  /** With its bounds, where it has any. */
  public Estimate of(CellResult cell, String protocol) {
    if (cell.columns().containsKey(column)) {
      String text = cell.column(column);
      return new Estimate(
          text.isEmpty() ? Double.NaN : Double.parseDouble(text), Double.NaN, Double.NaN);
    }
    Map<String, Number> columns = SummaryColumns.of(cell.protocol(protocol));
    String stem = column.replaceFirst("_(mean|rate)$", "");
    return new Estimate(
        requireNonNull(columns.get(column)).doubleValue(),
        columns.getOrDefault(stem + "_low", Double.NaN).doubleValue(),
        columns.getOrDefault(stem + "_high", Double.NaN).doubleValue());
  }

  /** The percentile of steps that it is, or 0. */
  public int percentile() {
    return column.startsWith("steps_p")
        ? Integer.parseInt(column.substring("steps_p".length()))
        : 0;
  }

  /**
   * Its value over the trials of several cells together. A {@link #percentile} takes their rows.
   *
   * @throws BadInputException if it has none
   */
  public double pooled(List<CellResult> cells, String protocol) {
    List<CellResult> filled =
        cells.stream().filter(cell -> !Double.isNaN(of(cell, protocol).value())).toList();
    DoubleSummaryStatistics values =
        filled.stream().mapToDouble(cell -> of(cell, protocol).value()).summaryStatistics();
    if (cells.size() == 1 || filled.isEmpty()) {
      return of(cells.get(0), protocol).value();
    }
    if (column.endsWith("_low") || column.endsWith("_high") || column.equals("worst_trial")) {
      throw new BadInputException(
          "--pool: '" + name + "' belongs to one cell, and cannot be pooled");
    }
    return switch (column) {
      case "trials", "successes", "broadcasts" -> values.getSum();
      case "reach_min" -> values.getMin();
      case "steps_max", "radius_used" -> values.getMax();
      default ->
          filled.stream()
                  .mapToDouble(cell -> weight(cell.protocol(protocol)) * of(cell, protocol).value())
                  .sum()
              / filled.stream().mapToDouble(cell -> weight(cell.protocol(protocol))).sum();
    };
  }

  private double weight(Summary summary) {
    if (column.equals("steps_success_mean")) {
      return (double) summary.successes();
    }
    boolean ofBroadcasts =
        column.matches(".*_(mean|rate)") && !column.matches("(saturated|unicast).*");
    return (double) (ofBroadcasts ? summary.broadcasts() : summary.trials());
  }
}
