package org.gausscast.report.figure;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.gausscast.report.analysis.DataPoint;

/** A chart's values, before any drawing. Its panels share both axes. */
record Chart(Axis x, Axis y, Joining joining, List<Panel> panels, String caption) {
  /** How a series' dots are shown. */
  enum Joining {
    /** Each is marked, and they are joined by straight lines. */
    MEASURED,

    /** A curve, of which a few are marked. */
    CURVE,

    /** Stairs, on which each dot's height holds up to it. */
    FALLING,

    /** Stairs, on which each dot's height holds from it on. */
    RISING
  }

  record Panel(String title, List<Series> series, List<Rule> rules) {}

  /** An upright line, where something changes along x. */
  record Rule(double x, String label) {}

  /**
   * One protocol's dots, of which only those of one run are joined.
   *
   * @param note what its legend adds to its name, or nothing
   * @param saturated the values of x at which it has no steady value
   */
  record Series(String protocol, String note, List<List<DataPoint>> runs, List<Double> saturated) {
    static Series of(String protocol, List<DataPoint> dots) {
      return new Series(protocol, "", dots.isEmpty() ? List.of() : List.of(dots), List.of());
    }

    String label() {
      return note.isEmpty() ? protocol : protocol + " (" + note + ")";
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

  /** With about so many ticks. */
  Scale xScale(int ticks) {
    DoubleStream saturated =
        series().flatMap(each -> each.saturated.stream()).mapToDouble(Double::doubleValue);
    return Scale.of(
        x, DoubleStream.concat(dots().mapToDouble(DataPoint::x), saturated).toArray(), ticks, true);
  }

  Scale yScale() {
    DoubleStream.Builder heights = DoubleStream.builder();
    dots().forEach(dot -> heights.add(dot.y()).add(dot.low()).add(dot.high()));
    return Scale.of(y, heights.build().toArray(), 5, false);
  }

  Chart withLogY() {
    return new Chart(
        x,
        new Axis(y.title(), y.unit(), true, y.fromZero(), y.categories()),
        joining,
        panels,
        caption);
  }
}
