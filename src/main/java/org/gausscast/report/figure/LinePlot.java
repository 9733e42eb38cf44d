package org.gausscast.report.figure;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.gausscast.metrics.Estimate;
import org.gausscast.metrics.Measure;
import org.gausscast.metrics.Summary;
import org.gausscast.report.analysis.DataPoint;
import org.gausscast.report.analysis.Dimension;
import org.gausscast.report.analysis.Slice;
import org.gausscast.results.CellResult;

/** A measure against a swept key, with a panel for each value of any other that is left open. */
final class LinePlot {
  static final String PROTOCOL = "Protocol";

  private final Slice slice;
  private final Measure measure;

  /** The keys that change along the x axis: one as a rule, and none if it has the protocols. */
  private final List<Dimension> along = new ArrayList<>();

  private final List<Dimension> parting = new ArrayList<>();
  private final List<String> labels;
  private final boolean numeric;

  LinePlot(Slice slice, Measure measure, Optional<String> key) {
    this.slice = slice;
    this.measure = measure;
    Optional<Dimension> x = key.map(Dimension::named).or(() -> usualKey(slice));
    x.ifPresent(along::add);
    for (Dimension other : slice.openBesides(x.map(Dimension::key).stream().toList())) {
      // One that only changes with x would leave each panel a single point.
      boolean follows =
          slice.groups(List.of(along.get(0), other)).size()
              == slice.groups(along.subList(0, 1)).size();
      boolean hasSeveralEach =
          slice.groups(List.of(other)).size() < slice.groups(along.subList(0, 1)).size()
              && isNumeric(values(along.subList(0, 1)));
      (follows && !hasSeveralEach ? along : parting).add(other);
    }
    labels = values(along);
    numeric = along.size() == 1 && !along.get(0).key().matches("seed|cell") && isNumeric(labels);
  }

  /** The load, or the networks, if they vary; else the numeric key with the most values. */
  private static Optional<Dimension> usualKey(Slice slice) {
    ToIntFunction<Dimension> rank =
        key -> {
          List<String> values = slice.cells().stream().map(key::valueIn).distinct().toList();
          return switch (key.key()) {
            case "traffic.load", "traffic.rate" -> 2_000_000;
            case "network", "topology" -> 1_000_000;
            case "mode" -> 0;
            default -> isNumeric(values) ? values.size() : 1;
          };
        };
    return slice.open().stream().max(Comparator.comparingInt(rank));
  }

  private List<String> values(List<Dimension> keys) {
    return slice.cells().stream().map(cell -> label(keys, cell)).distinct().toList();
  }

  private static String label(List<Dimension> keys, CellResult cell) {
    return keys.stream()
        .map(key -> key.valueIn(cell).isEmpty() ? "none" : key.valueIn(cell))
        .collect(joining(" / "));
  }

  private static boolean isNumeric(List<String> values) {
    boolean mixed =
        values.stream()
                .filter(value -> !value.equals("0"))
                .map(value -> value.endsWith("%"))
                .distinct()
                .count()
            > 1;
    return !mixed
        && values.stream().allMatch(value -> value.matches("\\d+(\\.\\d+)?([eE]-?\\d+)?%?"));
  }

  private double place(String label) {
    return numeric ? Double.parseDouble(label.replace("%", "")) : labels.indexOf(label);
  }

  /** Whether a linear axis would squeeze most of these values into its first sixth. */
  private static boolean isSqueezed(double[] sorted) {
    return sorted.length >= 4
        && sorted[sorted.length / 2] - sorted[0] < (sorted[sorted.length - 1] - sorted[0]) / 6;
  }

  /** {@code log} has x or y, or both, or is {@code none} or {@code auto}. */
  Chart chart(String log) {
    List<List<CellResult>> groups = slice.groups(parting);
    Figures.checkPanels(groups.size(), parting, slice, "");
    List<Chart.Panel> panels =
        groups.stream()
            .map(
                cells ->
                    new Chart.Panel(
                        Dimension.describe(parting, cells.get(0)),
                        slice.protocols().stream()
                            .map(protocol -> series(cells, protocol))
                            .toList()))
            .toList();
    String title =
        along.isEmpty() ? PROTOCOL : along.stream().map(Dimension::title).collect(joining(" / "));
    Axis x =
        numeric
            ? new Axis(
                title,
                labels.stream().anyMatch(label -> label.endsWith("%"))
                    ? Axis.Unit.PERCENT
                    : Axis.Unit.PLAIN,
                log.contains("x")
                    || (log.equals("auto")
                        && isSqueezed(labels.stream().mapToDouble(this::place).sorted().toArray())),
                false,
                List.of())
            : Axis.named(title, along.isEmpty() ? slice.protocols() : labels);
    Axis y =
        Axis.of(
            slice.heading(measure),
            measure.unit() == Measure.Unit.SHARE,
            log.contains("y"),
            !measure.column().startsWith("coverage"));
    return new Chart(x, y, Chart.Joining.MEASURED, panels, caption(panels));
  }

  /** A line breaks where a point is missing, and where the radius of near-source changes. */
  private Chart.Series series(List<CellResult> cells, String protocol) {
    List<List<DataPoint>> runs = new ArrayList<>();
    List<Double> saturated = new ArrayList<>();
    int radius = -1;
    for (CellResult cell :
        cells.stream()
            .sorted(Comparator.comparingDouble(each -> place(label(along, each))))
            .toList()) {
      double at = along.isEmpty() ? slice.protocols().indexOf(protocol) : place(label(along, cell));
      Estimate estimate = cell.estimate(measure, protocol);
      Summary summary = cell.protocol(protocol);
      if (Double.isNaN(estimate.value())
          || (measure.unit() == Measure.Unit.STEPS && summary.isSaturated())) {
        radius = -1;
        saturated.addAll(Double.isNaN(estimate.value()) ? List.of() : List.of(at));
        continue;
      }
      if (summary.radiusUsed() != radius) {
        runs.add(new ArrayList<>());
        radius = summary.radiusUsed();
      }
      runs.get(runs.size() - 1)
          .add(new DataPoint(at, estimate.value(), estimate.low(), estimate.high()));
    }
    return new Chart.Series(protocol, runs, saturated);
  }

  private String caption(List<Chart.Panel> panels) {
    List<Chart.Series> series = panels.stream().flatMap(panel -> panel.series().stream()).toList();

    return Figures.sentences(
        slice.shared(),
        series.stream().anyMatch(each -> !each.saturated().isEmpty())
            ? "A mark in the grey band is saturated, and has no steady value"
            : "",
        slice.cells().stream()
                        .map(cell -> cell.protocol(slice.protocols().get(0)).radiusUsed())
                        .filter(radius -> radius > 0)
                        .distinct()
                        .count()
                    > 1
                && numeric
            ? "Lines break where near-source widens its radius"
            : "");
  }
}
