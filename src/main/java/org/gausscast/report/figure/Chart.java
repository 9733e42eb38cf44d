package org.gausscast.report.figure;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.gausscast.report.analysis.DataPoint;
import org.gausscast.report.analysis.NumberRange;
import org.gausscast.report.table.Table;
import org.gausscast.results.Csv;
import org.gausscast.text.Words;

/** A chart's values, before any drawing. Its panels share both axes. */
record Chart(Axis x, Axis y, Joining joining, List<Panel> panels, String caption) {
  /** How a series' dots are shown. */
  enum Joining {
    /** Each is marked, and they are joined by straight lines. */
    MEASURED,

    /** Each is the top of a bar. */
    BARS,

    /** Each is marked wherever it falls, and they are joined in the order of the sweep. */
    TRACED,

    /** A curve, of which a few are marked. */
    CURVE,

    /** Stairs, on which each dot's height holds up to it. */
    FALLING,

    /** Stairs, on which each dot's height holds from it on. */
    RISING
  }

  /** {@code band} names the band above the scale, where values that are not steady are marked. */
  record Panel(String title, List<Series> series, List<Rule> rules, String band) {
    Panel(String title, List<Series> series, List<Rule> rules) {
      this(title, series, rules, "");
    }

    /** The series that saturate somewhere. */
    List<Series> saturated() {
      return series.stream().filter(each -> !each.saturated.isEmpty()).toList();
    }
  }

  /** An upright line, where something changes along x. */
  record Rule(double x, String label) {}

  /**
   * One line's dots, of which only those of one run are joined.
   *
   * @param note what its legend adds to its name, or nothing
   * @param saturated the values of x at which it has no steady value
   */
  record Series(
      String name,
      SeriesStyle style,
      String note,
      List<List<DataPoint>> runs,
      List<Double> saturated) {
    String label() {
      return note.isEmpty() ? name : name + " (" + note + ")";
    }

    List<DataPoint> dots() {
      return runs.stream().flatMap(List::stream).toList();
    }
  }

  Stream<Series> series() {
    return panels.stream().flatMap(panel -> panel.series.stream());
  }

  Stream<DataPoint> dots() {
    return series().flatMap(each -> each.dots().stream());
  }

  /** With about {@code ticks} ticks. */
  Scale xScale(int ticks) {
    DoubleStream saturated =
        series().flatMap(each -> each.saturated.stream()).mapToDouble(Double::doubleValue);
    return Scale.of(
        x, DoubleStream.concat(dots().mapToDouble(DataPoint::x), saturated).toArray(), ticks, true);
  }

  Scale yScale() {
    DoubleStream.Builder heights = DoubleStream.builder();
    // A zero's arrow needs room below its bound.
    for (DataPoint dot : dots().filter(each -> x.range().contains(each.x())).toList()) {
      heights.add(isZeroOnLog(dot) ? dot.high() / 2 : dot.y()).add(dot.low()).add(dot.high());
    }
    return Scale.of(y, heights.build().toArray(), 5, false);
  }

  boolean isZeroOnLog(DataPoint dot) {
    return dot.y() == 0 && y.logarithmic();
  }

  Chart withAxes(Axis across, Axis up) {
    return new Chart(across, up, joining, panels, caption);
  }

  /** Whether the x axis has the protocols, so that no legend is needed. */
  boolean namesSeriesOnX() {
    return x.isNamed()
        && x.categories().equals(Lists.transform(panels.get(0).series, Series::name));
  }

  /** A zero on a log axis is shown by an arrow. */
  boolean isShown(DataPoint dot, Scale across, Scale up) {
    return across.shows(dot.x()) && (up.shows(dot.y()) || isZeroOnLog(dot));
  }

  /** How many dots the author's ranges leave out. */
  long outside() {
    Scale across = xScale(5);
    Scale up = yScale();
    return dots().filter(dot -> !isShown(dot, across, up)).count();
  }

  /** The series' notes, for where no legend has them. */
  String seriesNotes() {
    return panels.get(0).series.stream()
        .filter(each -> !each.note.isEmpty())
        .map(each -> each.name + ": " + each.note)
        .collect(Collectors.joining("; "));
  }

  /** Its caption, and what its scales cannot show. */
  String notes() {
    String arrow =
        "An arrow with no marker is a zero, drawn down from its upper bound if it has one";
    long outside = y.range().equals(x.range()) && x.range().equals(NumberRange.ALL) ? 0 : outside();
    return Figures.sentences(
        caption,
        namesSeriesOnX() ? seriesNotes() : "",
        dots().anyMatch(this::isZeroOnLog) ? arrow : "",
        outside > 0 ? "The ranges leave out " + Words.count(outside, "point") : "");
  }

  /** Its numbers, with every digit. A saturated time has its x alone. */
  Table points() {
    List<List<String>> rows = new ArrayList<>();
    for (Panel panel : panels) {
      for (Series series : panel.series) {
        List<DataPoint> saturated =
            Lists.transform(series.saturated, at -> DataPoint.at(at, Double.NaN));
        for (DataPoint dot : Iterables.concat(series.dots(), saturated)) {
          String at = x.isNamed() ? x.categories().get((int) dot.x()) : Csv.number(dot.x());
          Stream<String> heights = Stream.of(dot.y(), dot.low(), dot.high()).map(Csv::number);
          rows.add(Stream.concat(Stream.of(panel.title, series.name, at), heights).toList());
        }
      }
    }
    return Table.ofRows(List.of("panel", "series", "x", "y", "low", "high"), rows);
  }
}
