package org.gausscast.report.figure;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.gausscast.report.analysis.DataPoint;
import org.gausscast.report.table.Table;
import org.gausscast.results.Csv;
import org.gausscast.topology.Link;
import org.gausscast.topology.Topology;

/** A figure's numbers, with every digit. */
final class PlottedPoints {
  private PlottedPoints() {}

  /** A saturated time has its x alone. */
  static Table of(Chart chart) {
    DoubleFunction<String> x =
        at -> chart.x().isNamed() ? chart.x().categories().get((int) at) : Csv.number(at);
    List<List<String>> rows = new ArrayList<>();
    for (Chart.Panel panel : chart.panels()) {
      for (Chart.Series series : panel.series()) {
        for (DataPoint dot :
            Iterables.concat(
                series.dots(),
                Lists.transform(series.saturated(), at -> DataPoint.at(at, Double.NaN)))) {
          rows.add(
              List.of(
                  panel.title(),
                  series.name(),
                  x.apply(dot.x()),
                  Csv.number(dot.y()),
                  Csv.number(dot.low()),
                  Csv.number(dot.high())));
        }
      }
    }
    return Table.ofRows(List.of("panel", "series", "x", "y", "low", "high"), rows);
  }

  static Table of(MapPlot map) {
    List<List<String>> rows = new ArrayList<>();
    for (MapLayer layer : map.layers) {
      Topology topology = layer.cell().topology();
      for (long key : MapLayer.places(topology, true)) {
        boolean isNode = Link.low(key) == Link.high(key);
        rows.add(
            List.of(
                layer.panel(),
                layer.series(),
                isNode ? "node" : "link",
                topology.id(Link.low(key)),
                isNode ? "" : topology.id(Link.high(key)),
                Csv.number(layer.values().getOrDefault(key, Double.NaN))));
      }
    }
    return Table.ofRows(List.of("panel", "series", "kind", "node", "other", "value"), rows);
  }
}
