package org.gausscast.report.figure;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.gausscast.metrics.Estimate;
import org.gausscast.metrics.Measure;
import org.gausscast.report.analysis.DataPoint;
import org.gausscast.report.analysis.Dimension;
import org.gausscast.report.analysis.Slice;
import org.gausscast.results.CellResult;

/** A measure against a swept key, with a panel for each value of any other that is left open. */
final class LinePlot {
  static final String PROTOCOL = "Protocol";

  private final Slice slice;

  /** The keys that change along the x axis: one as a rule, and none if it has the protocols. */
  final List<Dimension> along = new ArrayList<>();

  /** Those that part the panels. */
  final List<Dimension> parting = new ArrayList<>();

  private final List<String> labels;
  final boolean numeric;
  private final Map<CellResult, Double> places = new IdentityHashMap<>();

  /** Each panel's cells, from left to right. */
  final List<List<CellResult>> groups;

  LinePlot(Slice slice, Optional<Dimension> key) {
    this.slice = slice;
    Optional<Dimension> x = key.or(() -> usualKey(slice));
    x.ifPresent(along::add);
    for (Dimension other : slice.openBesides(x.map(Dimension::key).stream().toList())) {
      // One that only changes with x would leave each panel a single point.
      boolean hasSeveralEach =
          slice.groups(List.of(other)).size() < slice.groups(along.subList(0, 1)).size()
              && isNumeric(values(along.subList(0, 1)));
      (slice.follows(other, along.get(0)) && !hasSeveralEach ? along : parting).add(other);
    }
    labels = values(along);
    numeric = along.size() == 1 && !along.get(0).key().matches("seed|cell") && isNumeric(labels);
    for (CellResult cell : slice.cells()) {
      String label = label(along, cell);
      places.put(
          cell, numeric ? Double.parseDouble(label.replace("%", "")) : labels.indexOf(label));
    }
    groups =
        slice.groups(parting).stream()
            .map(cells -> cells.stream().sorted(Comparator.comparingDouble(this::place)).toList())
            .toList();
  }

  /** The load, or the networks, if they vary; else the numeric key with the most values. */
  static Optional<Dimension> usualKey(Slice slice) {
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

  private double place(CellResult cell) {
    return requireNonNull(places.get(cell));
  }

  /** Whether a linear axis would squeeze most of its values into its first sixth. */
  boolean isSqueezed() {
    double[] sorted =
        places.values().stream().mapToDouble(Double::doubleValue).distinct().sorted().toArray();
    return numeric
        && sorted.length >= 4
        && sorted[sorted.length / 2] - sorted[0] < (sorted[sorted.length - 1] - sorted[0]) / 6;
  }

  Chart chart(Measure measure, boolean logX, boolean logY) {
    List<Chart.Panel> panels = new ArrayList<>();
    for (List<CellResult> cells : groups) {
      List<Chart.Series> series =
          slice.protocols().stream().map(protocol -> series(cells, measure, protocol)).toList();
      panels.add(
          new Chart.Panel(Dimension.describe(parting, cells.get(0)), series, radiusChanges(cells)));
    }
    String title =
        along.isEmpty() ? PROTOCOL : along.stream().map(Dimension::title).collect(joining(" / "));
    Axis.Unit unit =
        labels.stream().anyMatch(label -> label.endsWith("%"))
            ? Axis.Unit.PERCENT
            : Axis.Unit.PLAIN;
    Axis x =
        numeric
            ? new Axis(title, unit, logX, false, List.of())
            : Axis.named(title, along.isEmpty() ? slice.protocols() : labels);
    Axis y =
        Axis.of(
            slice.heading(measure),
            measure.unit() == Measure.Unit.SHARE,
            logY,
            !measure.column().startsWith("coverage"));
    return new Chart(x, y, Chart.Joining.MEASURED, panels, caption(measure, panels));
  }

  private int radius(CellResult cell) {
    return cell.protocol(slice.protocols().get(0)).radiusUsed();
  }

  private List<Chart.Rule> radiusChanges(List<CellResult> cells) {
    List<Chart.Rule> rules = new ArrayList<>();
    for (int i = 1; i < cells.size() && numeric; i++) {
      if (radius(cells.get(i - 1)) > 0 && radius(cells.get(i)) > radius(cells.get(i - 1))) {
        rules.add(
            new Chart.Rule(
                (place(cells.get(i - 1)) + place(cells.get(i))) / 2,
                "radius " + radius(cells.get(i))));
      }
    }
    return rules;
  }

  /** A line breaks where a point is missing, and where the radius of near-source changes. */
  private Chart.Series series(List<CellResult> cells, Measure measure, String protocol) {
    List<List<DataPoint>> runs = new ArrayList<>();
    List<Double> saturated = new ArrayList<>();
    int radius = -1;
    for (CellResult cell : cells) {
      double at = along.isEmpty() ? slice.protocols().indexOf(protocol) : place(cell);
      Estimate estimate = cell.estimate(measure, protocol);
      if (Double.isNaN(estimate.value())
          || (measure.unit() == Measure.Unit.STEPS && cell.protocol(protocol).isSaturated())) {
        radius = -1;
        saturated.addAll(Double.isNaN(estimate.value()) ? List.of() : List.of(at));
        continue;
      }
      if (radius(cell) != radius) {
        runs.add(new ArrayList<>());
        radius = radius(cell);
      }
      runs.get(runs.size() - 1)
          .add(
              new DataPoint(
                  at, estimate.value(), estimate.low(), estimate.high(), cell.facts().number()));
    }
    return new Chart.Series(
        protocol,
        measure.isCost() && !measure.timesPackets() ? successNote(protocol) : "",
        runs,
        saturated);
  }

  /**
   * A protocol that fails stops early and looks cheap, so the legend says how often it succeeds.
   */
  private String successNote(String protocol) {
    DoubleSummaryStatistics rates =
        slice.cells().stream()
            .mapToDouble(cell -> cell.protocol(protocol).success().value())
            .filter(Double::isFinite)
            .summaryStatistics();
    long least = (long) (100 * rates.getMin());
    long most = Math.round(100 * rates.getMax());
    if (rates.getCount() == 0 || least >= 99) {
      return "";
    }
    return (most - least <= 5 ? "" + Math.round(100 * rates.getAverage()) : least + "–" + most)
        + "% succeed";
  }

  private String caption(Measure measure, List<Chart.Panel> panels) {
    boolean saturated =
        panels.stream()
            .flatMap(panel -> panel.series().stream())
            .anyMatch(each -> !each.saturated().isEmpty());
    return Figures.sentences(
        measure.timesPackets() ? slice.droppedPackets() : "",
        saturated ? "A mark in the grey band is saturated, and has no steady value" : "",
        panels.stream().allMatch(panel -> panel.rules().isEmpty())
            ? ""
            : "Lines break where near-source widens its radius");
  }
}
