package org.gausscast.report.figure;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Doubles;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gausscast.report.analysis.DataPoint;
import org.gausscast.report.canvas.Outline;

/**
 * Decides what is drawn in one panel, for paper and for the report alike. On a numeric axis a mark
 * stands on its value; where series coincide their hollow markers nest, or take turns along the
 * line.
 *
 * @param width the panel's, in markers of the usual size; likewise its height
 */
record PanelMarks(Chart chart, Scale x, Scale y, double width, double height) {
  private static final int MARKERS_ON_CURVE = 3;

  /** How much larger each nested marker is than the one inside it. */
  private static final double NESTING = 0.55;

  private static final double LARGEST = 4.3;

  /** A point of a line, with its marker's size: 1 as a rule, and 0 for none. */
  static final class Mark {
    final DataPoint point;
    double size;

    /** Whether nothing but its marker shows it. */
    boolean isAlone;

    Mark(DataPoint point) {
      this.point = point;
    }
  }

  /** An error bar. An open end lies beyond the scale, and stops there in an arrowhead. */
  record Whisker(double low, double high, boolean openBelow, boolean openAbove) {}

  /** Half the width of a whisker's ends, in points. Arrows that stand for zeros nest. */
  double arm(Mark mark, Whisker whisker) {
    return 1.4 * (whisker.openBelow && !hasMarker(mark) ? 1.7 * Math.max(1, mark.size) : 1);
  }

  /** Empty if it would lie inside its marker, or wholly off the scale. */
  Optional<Whisker> whisker(DataPoint point) {
    boolean isZero = chart.isZeroOnLog(point);
    double low = isZero ? 0 : point.low();
    double high = isZero && Double.isNaN(point.high()) ? 0 : point.high();
    double marker = chart.joining() == Chart.Joining.BARS ? 0 : 1;
    if (x.shows(point.x()) && (isZero || height * (y.share(high) - y.share(low)) > marker)) {
      double top = Doubles.constrainToRange(high, y.lowest(), y.highest());
      return Optional.of(
          new Whisker(Math.max(low, y.lowest()), top, !y.shows(low), y.position(high) > 1));
    }
    return Optional.empty();
  }

  boolean hasMarker(Mark mark) {
    return mark.size > 0 && !chart.isZeroOnLog(mark.point) && chart.joining() != Chart.Joining.BARS;
  }

  /** The parts of a run's line that are within the scales, as x and y in turn from 0 to 1. */
  List<List<Double>> line(List<Mark> run) {
    DoubleStream.Builder positions = DoubleStream.builder();
    run.forEach(mark -> positions.add(x.position(mark.point.x())).add(y.position(mark.point.y())));
    return Outline.clipped(new Rectangle2D.Double(0, 0, 1, 1), positions.build().toArray());
  }

  /** The room that each series has at a named place, in places. */
  double slot() {
    int count = chart.namesSeriesOnX() ? 1 : chart.panels().get(0).series().size();
    return Math.min(
        0.85 / count, (chart.joining() == Chart.Joining.BARS ? 4 : 1.3) * x.ticks().size() / width);
  }

  /** For each series, its runs of marks that are joined. */
  List<List<List<Mark>>> of(Chart.Panel panel) {
    List<List<List<Mark>>> all = new ArrayList<>();
    List<Mark> marked = new ArrayList<>();
    for (Chart.Series series : panel.series()) {
      double turn = (all.size() + 0.5) / panel.series().size();
      List<List<Mark>> runs = new ArrayList<>();
      for (List<DataPoint> run : shown(series, turn, panel.series().size())) {
        List<Mark> marks = run.stream().map(Mark::new).toList();
        marks.get(0).isAlone = marks.size() == 1;
        List<Mark> inside = marks.stream().filter(mark -> chart.isShown(mark.point, x, y)).toList();
        marked.addAll(run.get(0).cell() >= 0 || inside.isEmpty() ? inside : fewOf(inside, turn));
        runs.add(withStairs(marks));
      }
      all.add(runs);
    }
    sizeMarkers(marked);
    return all;
  }

  /** Series stand side by side at a named place. No line crosses a gap in a log axis. */
  private List<List<DataPoint>> shown(Chart.Series series, double turn, int count) {
    double shift =
        x.axis().isNamed() && !chart.namesSeriesOnX() ? (turn - 0.5) * count * slot() : 0;
    List<List<DataPoint>> runs = new ArrayList<>();
    for (List<DataPoint> run : series.runs()) {
      boolean joined = false;
      for (DataPoint point : run) {
        boolean standsApart =
            chart.isZeroOnLog(point) || (point.x() == 0 && x.axis().logarithmic());
        if (standsApart || !joined) {
          runs.add(new ArrayList<>());
        }
        runs.get(runs.size() - 1).add(point.movedTo(point.x() + shift, point.y()));
        joined = !standsApart;
      }
    }
    return runs;
  }

  /** Stairs go on to the panel's edges, so that a single value still shows. */
  private List<Mark> withStairs(List<Mark> marks) {
    boolean falls = chart.joining() == Chart.Joining.FALLING;
    if (!falls && chart.joining() != Chart.Joining.RISING) {
      return marks;
    }
    List<Mark> stairs = new ArrayList<>();
    DataPoint before = DataPoint.at(x.lowest(), y.lowest());
    for (Mark mark : marks) {
      stairs.add(
          new Mark(
              DataPoint.at((falls ? before : mark.point).x(), (falls ? mark.point : before).y())));
      stairs.add(mark);
      before = mark.point;
    }
    if (falls) {
      stairs.add(new Mark(DataPoint.at(before.x(), y.lowest())));
    }
    return stairs;
  }

  private double across(Mark mark) {
    return width * x.share(mark.point.x());
  }

  private double distance(Mark one, Mark other) {
    return Math.hypot(
        across(one) - across(other), height * (y.share(one.point.y()) - y.share(other.point.y())));
  }

  /** A few, evenly along a curve; {@code turn} sets them off from those of other curves. */
  private List<Mark> fewOf(List<Mark> marks, double turn) {
    double[] lengths = new double[marks.size()];
    for (int i = 1; i < lengths.length; i++) {
      lengths[i] = lengths[i - 1] + distance(marks.get(i - 1), marks.get(i));
    }
    double whole = lengths[lengths.length - 1];
    return IntStream.range(0, MARKERS_ON_CURVE)
        .map(i -> Arrays.binarySearch(lengths, (i + turn) / MARKERS_ON_CURVE * whole))
        .mapToObj(at -> marks.get(Math.min(marks.size() - 1, at < 0 ? ~at : at)))
        .distinct()
        .toList();
  }

  private void sizeMarkers(List<Mark> marked) {

    // Only a sweep's marks stand in columns; any others may pile up anywhere.
    boolean inColumns =
        chart.joining() == Chart.Joining.MEASURED || chart.joining() == Chart.Joining.BARS;
    TreeMap<Double, List<Mark>> columns =
        marked.stream()
            .collect(groupingBy(mark -> inColumns ? across(mark) : 0, TreeMap::new, toList()));
    double last = Double.NEGATIVE_INFINITY;
    int turn = 0;
    for (Map.Entry<Double, List<Mark>> column : columns.entrySet()) {
      double at = column.getKey();
      double next = requireNonNullElse(columns.higherKey(at), Double.POSITIVE_INFINITY);
      double room = inColumns ? Math.min(at - last, next - at) : width;
      boolean crowded = at - last < 1;
      for (List<Mark> pile : piles(column.getValue())) {
        boolean takesTurns = NESTING * pile.size() + 1 > room && columns.size() >= 2 * pile.size();
        double size = 1;
        for (int i = pile.size() - 1; i >= 0; i--) {
          if (pile.get(i).isAlone || !(crowded || (takesTurns && i != turn % pile.size()))) {
            pile.get(i).size = size;
            size = Math.min(LARGEST, size + NESTING);
          }
        }
      }
      last = crowded ? last : at;
      turn += crowded ? 0 : 1;
    }
  }

  /** The markers of a column that would hide each other, each pile in the order of the series. */
  private List<List<Mark>> piles(List<Mark> column) {
    List<List<Mark>> piles = new ArrayList<>();
    for (Mark mark : column) {
      int under = Iterables.indexOf(piles, pile -> distance(pile.get(0), mark) < 0.4);
      if (under < 0) {
        piles.add(new ArrayList<>());
      }
      piles.get(under < 0 ? piles.size() - 1 : under).add(mark);
    }
    return piles;
  }
}
