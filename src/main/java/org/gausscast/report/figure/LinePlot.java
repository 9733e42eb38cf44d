package org.gausscast.report.figure;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Ascii;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.gausscast.metrics.Estimate;
import org.gausscast.metrics.Measure;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.metrics.Summary;
import org.gausscast.report.analysis.Caveat;
import org.gausscast.report.analysis.DataPoint;
import org.gausscast.report.analysis.Dimension;
import org.gausscast.report.analysis.NumberRange;
import org.gausscast.report.analysis.Slice;
import org.gausscast.report.figure.Chart.Joining;
import org.gausscast.results.CellResult;
import org.gausscast.text.Words;

/** A measure against a swept key, with a panel for each value of any other that is left open. */
final class LinePlot {

  /** Where a line has a cell on the x axis. */
  private interface Placing {
    double x(Lines.Line line, CellResult cell);
  }

  private final Slice slice;
  final Lines lines;

  /** The keys that change along the x axis: one as a rule, and none if it has the protocols. */
  final List<Dimension> along = new ArrayList<>();

  /** The keys that differ from panel to panel. */
  final List<Dimension> parting = new ArrayList<>();

  private final boolean bars;

  private final List<String> labels;
  final boolean numeric;
  private final IdentityHashMap<CellResult, Double> places = new IdentityHashMap<>();

  /** Each panel's cells, from left to right. */
  final List<List<CellResult>> groups;

  /** Bars have named places, even for a key whose values are numbers. */
  LinePlot(Slice slice, Optional<Dimension> key, Optional<Dimension> series, boolean bars) {
    this.slice = slice;
    this.bars = bars;
    Optional<Dimension> x =
        key.or(() -> usualKey(slice, new Lines(slice, series).openBesides(List.of())));
    // If no other key varies, the series' key goes on the x axis instead.
    lines = new Lines(slice, x.isEmpty() ? Optional.empty() : series);
    x.or(() -> series).ifPresent(along::add);
    for (Dimension other : lines.openBesides(along)) {
      // One that only changes with x would leave each panel a single point.
      boolean hasSeveralEach =
          slice.values(other).size() < slice.values(along.get(0)).size()
              && isNumeric(values(along.subList(0, 1)));
      (slice.follows(other, along.get(0)) && !hasSeveralEach ? along : parting).add(other);
    }
    if (along.size() > 1
        && Lists.transform(along.subList(0, 2), Dimension::key).equals(List.of("topology", "k"))) {
      along.remove(1);
      along.set(0, Dimension.named(Dimension.NETWORK));
    }
    labels = values(along);
    numeric =
        !bars && along.size() == 1 && !along.get(0).key().matches("seed|cell") && isNumeric(labels);
    for (CellResult cell : slice.cells()) {
      String label = label(along, cell);
      places.put(cell, numeric ? NumberRange.number(label).orElseThrow() : labels.indexOf(label));
    }
    groups =
        slice.groups(parting).stream()
            .map(cells -> cells.stream().sorted(Comparator.comparingDouble(this::place)).toList())
            .toList();
  }

  /** The load, if it varies; else the numeric key with the most values; else the networks. */
  static Optional<Dimension> usualKey(Slice slice, List<Dimension> open) {
    ToIntFunction<Dimension> rank =
        key ->
            switch (key.key()) {
              case "traffic.load", "traffic.rate" -> 2_000_000;
              case "network", "topology" -> 2;
              case "mode" -> 0;
              default -> isNumeric(slice.values(key)) ? 1 + slice.values(key).size() : 1;
            };
    return open.stream().max(Comparator.comparingInt(rank));
  }

  private List<String> values(List<Dimension> keys) {
    return slice.cells().stream().map(cell -> label(keys, cell)).distinct().toList();
  }

  private String label(List<Dimension> keys, CellResult cell) {
    Stream<String> shown = keys.stream().map(key -> slice.shown(key, cell));
    String label = shown.filter(value -> !value.isEmpty()).collect(joining(" / "));
    return label.isEmpty() ? "none" : label;
  }

  private static boolean isNumeric(List<String> values) {
    boolean allPercent =
        values.stream().allMatch(value -> value.equals("0") || value.endsWith("%"));
    String number = "\\d+(\\.\\d+)?([eE]-?\\d+)?" + (allPercent ? "%?" : "");
    return values.stream().allMatch(value -> value.matches(number));
  }

  private double place(CellResult cell) {
    return requireNonNull(places.get(cell));
  }

  /** Chances of failure that a study estimated differ by orders of magnitude. */
  boolean isRare(Measure measure) {
    return measure.equals(MeasureCatalogue.FAILURE)
        && !slice.hasInEachRun(MeasureCatalogue.SUCCESS);
  }

  boolean suitsLogX(Measure measure) {
    return isSqueezed()
        || (!bars
            && isRare(measure)
            && along.stream().anyMatch(key -> key.key().endsWith("_probability")));
  }

  /** Whether a linear axis would squeeze most of its values into its first sixth. */
  private boolean isSqueezed() {
    double[] sorted =
        places.values().stream().mapToDouble(Double::doubleValue).distinct().sorted().toArray();
    return numeric
        && sorted.length >= 4
        && sorted[sorted.length / 2] - sorted[0] < (sorted[sorted.length - 1] - sorted[0]) / 6;
  }

  Chart chart(Measure measure, boolean logX, boolean logY) {
    String title =
        along.isEmpty() ? "Protocol" : along.stream().map(Dimension::title).collect(joining(" / "));
    boolean isShare = labels.stream().anyMatch(label -> label.endsWith("%"));
    List<String> names = along.isEmpty() ? Lists.transform(lines.all, Lines.Line::name) : labels;
    Axis x = numeric ? Axis.of(title, isShare, logX, false) : Axis.named(title, names);
    Placing placing = (line, cell) -> along.isEmpty() ? lines.all.indexOf(line) : place(cell);
    return chart(measure, x, logY, bars ? Joining.BARS : Joining.MEASURED, "", placing);
  }

  /** One measure against another, each line following the sweep. */
  Chart against(Measure across, Measure measure, boolean logX, boolean logY) {
    String values =
        labels.size() > 6 ? labels.get(0) + " to " + Iterables.getLast(labels) : Words.list(labels);
    String sweep =
        along.isEmpty()
            ? ""
            : "The points of a protocol are for " + along.get(0).words() + " " + values;
    String dropped = Caveat.label(slice.caveats(List.of(across)));
    String remark =
        Figures.sentences(
            sweep,
            dropped.isEmpty() ? "" : dropped + " cells have no steady time, and are left out",
            across.timesPackets() ? slice.droppedPackets() : "");
    Placing placing =
        (line, cell) ->
            isUnsteady(cell, across, line.protocol())
                ? Double.NaN
                : cell.estimate(across, line.protocol()).value();
    return chart(measure, axis(across, logX), logY, Joining.TRACED, remark, placing);
  }

  private Axis axis(Measure measure, boolean log) {
    boolean fromZero = bars || !measure.column().startsWith("coverage");
    return Axis.of(slice.heading(measure), measure.unit() == Measure.Unit.SHARE, log, fromZero);
  }

  private Chart chart(
      Measure measure, Axis x, boolean logY, Joining joining, String remark, Placing across) {
    List<Chart.Panel> panels = new ArrayList<>();
    for (List<CellResult> cells : groups) {
      List<Chart.Series> series =
          lines.all.stream().map(line -> series(line, cells, measure, across)).toList();
      List<Chart.Rule> rules = joining == Joining.MEASURED ? radiusChanges(cells) : List.of();
      panels.add(
          new Chart.Panel(
              slice.describe(parting, cells.get(0)),
              series,
              rules,
              Caveat.label(slice.only(cells).caveats(List.of(measure)))));
    }
    String caption = Figures.sentences(lines.caption(), remark, caption(measure, panels));
    return new Chart(x, axis(measure, logY), joining, panels, caption);
  }

  private static boolean isUnsteady(CellResult cell, Measure measure, String protocol) {
    return Caveat.of(measure, cell.protocol(protocol)).isPresent();
  }

  private static int radius(CellResult cell) {
    return cell.protocols().values().stream().mapToInt(Summary::radiusUsed).max().orElseThrow();
  }

  private List<Chart.Rule> radiusChanges(List<CellResult> cells) {
    List<Chart.Rule> rules = new ArrayList<>();
    for (int i = 1; i < cells.size() && numeric; i++) {
      if (radius(cells.get(i - 1)) > 0 && radius(cells.get(i)) > radius(cells.get(i - 1))) {
        double between = (place(cells.get(i - 1)) + place(cells.get(i))) / 2;
        rules.add(new Chart.Rule(between, "radius " + radius(cells.get(i))));
      }
    }
    return rules;
  }

  /** A line breaks where a point is missing, and where the radius of near-source changes. */
  private Chart.Series series(
      Lines.Line line, List<CellResult> cells, Measure measure, Placing across) {
    List<List<DataPoint>> runs = new ArrayList<>();
    List<Double> saturated = new ArrayList<>();
    int radius = -1;
    for (CellResult cell : Lines.cellsOn(line, cells)) {
      double at = across.x(line, cell);
      Estimate estimate = cell.estimate(measure, line.protocol());
      // Where no failure was found, there is only an upper bound.
      double value = Double.isNaN(estimate.value()) && estimate.high() > 0 ? 0 : estimate.value();
      boolean isMissing = Double.isNaN(value + at);
      if (isMissing || isUnsteady(cell, measure, line.protocol())) {
        radius = -1;
        saturated.addAll(isMissing ? List.of() : List.of(at));
        continue;
      }
      if (radius(cell) != radius || !numeric) {
        runs.add(new ArrayList<>());
        radius = radius(cell);
      }
      runs.get(runs.size() - 1)
          .add(new DataPoint(at, value, estimate.low(), estimate.high(), cell.facts().number()));
    }
    return new Chart.Series(line.name(), line.style(), lines.note(line, measure), runs, saturated);
  }

  private String caption(Measure measure, List<Chart.Panel> panels) {
    boolean saturated = panels.stream().anyMatch(panel -> !panel.saturated().isEmpty());
    String caveat = Ascii.toLowerCase(Caveat.label(slice.caveats(List.of(measure))));
    boolean breaks = panels.stream().anyMatch(panel -> !panel.rules().isEmpty());
    return Figures.sentences(
        measure.timesPackets() ? slice.droppedPackets() : "",
        saturated
            ? "A mark in the grey band "
                + (caveat.startsWith("can") ? "" : "is ")
                + caveat
                + ", and has no steady value"
            : "",
        breaks ? "Lines break where near-source widens its radius" : "");
  }
}
