package org.gausscast.report;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.gausscast.metrics.Measure;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.report.analysis.CoverageGrowth;
import org.gausscast.report.analysis.DataPoint;
import org.gausscast.report.analysis.Differences;
import org.gausscast.report.analysis.Distribution;
import org.gausscast.report.analysis.FaultImpact;
import org.gausscast.report.analysis.Reruns;
import org.gausscast.report.analysis.Slice;
import org.gausscast.report.figure.ColourScale;
import org.gausscast.report.figure.Plot;
import org.gausscast.report.page.Page;
import org.gausscast.report.replay.NodeLayout;
import org.gausscast.report.table.Comparison;
import org.gausscast.results.CellResult;
import org.gausscast.results.ResultFolder;
import org.gausscast.results.Results;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.BadInputException;
import org.gausscast.topology.EisensteinJacobiNetwork;
import org.gausscast.topology.Lattice;
import org.gausscast.topology.Link;
import org.gausscast.topology.Point;
import org.gausscast.topology.Topology;

/**
 * What the report shows of single cells: distributions, growth, maps and paired differences. Each
 * has a budget, so that no run makes the report large or slow. What is left out, {@code plot}
 * draws.
 */
final class CellViews {
  private static final int MOST_SERIES = 400;
  private static final long MOST_MAP_BROADCASTS = 16_000;
  private static final int POINTS = 24;
  private static final long MOST_MAP_PLACES = 25_000;
  private static final int MOST_NODES_ON_MAP = 1500;

  private static final double MOST_MESSAGES = 4e5;
  private static final long GROWTH_TRIALS = 10;

  private final Slice slice;
  private final List<Cell> cells;
  private final JsonArray views = new JsonArray();
  private final JsonObject json = new JsonObject();

  private CellViews(ResultFolder folder) {

    Results results = folder.results();
    slice =
        Slice.of(folder)
            .only(
                results
                    .cells()
                    .subList(
                        0,
                        Math.min(
                            results.cells().size(), MOST_SERIES / results.protocols().size())));
    cells = folder.quickScenario().map(Scenario::cells).orElse(List.of());
    slice.cells().forEach(cell -> views.add(new JsonObject()));
    json.add("cells", views);

    json.add(
        "shades",
        Page.texts(
            IntStream.range(0, ColourScale.COUNT)
                .mapToObj(shade -> Report.colour(ColourScale.colour(shade)))
                .toList()));
  }

  static JsonObject of(ResultFolder folder) {
    CellViews views = new CellViews(folder);
    views.addGrowth();
    views.addHarmMaps();
    try {
      views.addFromTotals();
    } catch (BadInputException e) {
      views.json.addProperty("unavailable", e.getMessage());
    }
    return views.json;
  }

  private JsonObject view(int cell) {
    return views.get(cell).getAsJsonObject();
  }

  private void addGrowth() {
    double left = cells.isEmpty() ? 0 : messageBudget();
    for (CellResult result : slice.cells()) {
      long trials =
          Math.min(
              slice.hasTraffic() ? 1 : GROWTH_TRIALS,
              result.protocol(slice.protocols().get(0)).trials());
      double cost =
          (double) trials
              * slice.protocols().stream()
                  .mapToDouble(protocol -> Reruns.cost(result, protocol))
                  .sum();
      if (cost <= left) {
        left -= cost;
        Cell cell = cells.get(result.facts().number());
        view(cell.index()).addProperty("growthTrials", trials);
        view(cell.index())
            .add(
                "growth",
                each(
                    protocol ->
                        dots(
                            CoverageGrowth.of(
                                cell,
                                protocol,
                                trials,
                                Plot.horizon(result, slice.protocols()),
                                2 * POINTS))));
        if (slice.hasTraffic() && fitsOnMap(cell)) {
          addMap(
              cell,
              "Load offered to a link",
              slice.protocols().stream()
                  .map(protocol -> Reruns.loads(cell, protocol, trials))
                  .toList());
        }
      }
    }
  }

  /** A trial under traffic is long, but so was the run: it may take a small share of that. */
  private double messageBudget() {
    double run = 0;
    for (CellResult cell : slice.hasTraffic() ? slice.cells() : List.<CellResult>of()) {
      for (String protocol : slice.protocols()) {
        run += Reruns.cost(cell, protocol) * (double) cell.protocol(protocol).trials();
      }
    }
    return Doubles.constrainToRange(run / 100, MOST_MESSAGES, 250 * MOST_MESSAGES);
  }

  private static boolean fitsOnMap(Cell cell) {
    return cell.topology().nodes() <= MOST_NODES_ON_MAP
        && cell.topology().links() <= 3 * MOST_NODES_ON_MAP
        && NodeLayout.isQuick(cell.topology());
  }

  /** From trials run again, so that it needs no row. */
  private void addHarmMaps() {
    long places = MOST_MAP_PLACES;
    for (CellResult result :
        cells.isEmpty() || slice.hasTraffic() ? List.<CellResult>of() : slice.cells()) {
      Cell cell = cells.get(result.facts().number());
      Topology topology = cell.topology();
      long cost =
          (topology.nodes() + (cell.faults().mostLinks(topology) > 0 ? 3 * topology.links() : 0))
              * (slice.protocols().size() + 1);
      long trials =
          Math.min(
              cell.trials(), MOST_MAP_BROADCASTS / slice.cells().size() / slice.protocols().size());
      if (fitsOnMap(cell) && cost <= places) {
        places -= cost;
        view(cell.index()).addProperty("mapTrials", trials);
        addMap(
            cell,
            FaultImpact.title(MeasureCatalogue.REACH, slice),
            Reruns.impacts(cell, MeasureCatalogue.REACH, trials));
      }
    }
  }

  /** The paired differences and the distributions, which are of every trial. */
  private void addFromTotals() {
    Differences differences = new Differences(slice, slice.protocols().get(0));
    slice.totals(
        0,
        "this view",
        (cell, totals) -> {
          JsonObject view = view(cell.facts().number());
          view.add(
              "differences",
              Page.texts(
                  Lists.transform(
                      differences.add(cell, totals),
                      each -> (each.sign() == 0 ? " " : "!") + Comparison.shown(each))));
          for (Measure measure :
              cell.protocol(differences.against()).broadcasts() == 0
                  ? List.<Measure>of()
                  : List.of(MeasureCatalogue.STEPS, MeasureCatalogue.COVERAGE)) {
            List<List<DataPoint>> tails = Distribution.tails(totals, measure, POINTS);
            view.add(measure.name(), each(protocol -> dots(tails.get(slice.place(protocol)))));
          }
          return view;
        });
    json.add(
        "verdicts",
        Page.texts(
            slice.cells().size() == slice.results().cells().size()
                ? differences.verdicts()
                : List.of()));
    json.add("paired", Page.texts(Lists.transform(Differences.MEASURES, slice::heading)));
    json.addProperty("caution", Comparison.note(differences) + " " + differences.caution());
  }

  /**
   * A map has a letter for each node, and for each link if any has a value: its shade, or a space.
   */
  private void addMap(Cell cell, String title, List<Map<Long, Double>> layers) {
    double[] values =
        layers.stream()
            .flatMap(layer -> layer.values().stream())
            .mapToDouble(Double::doubleValue)
            .toArray();
    if (values.length == 0) {
      view(cell.index()).addProperty("faultless", true);
      return;
    }
    Topology topology = cell.topology();
    ColourScale shades = ColourScale.of(values);
    boolean hasLinks =
        layers.get(0).keySet().stream().anyMatch(key -> Link.low(key) != Link.high(key));
    long[] keys =
        LongStream.concat(
                IntStream.range(0, topology.nodes()).mapToLong(node -> Link.of(node, node)),
                LongStream.range(0, hasLinks ? topology.links() : 0).map(topology::link))
            .toArray();
    JsonObject map = new JsonObject();
    map.addProperty("title", title);

    map.addProperty("source", FaultImpact.sourceShown(cell));
    map.addProperty("network", network(cell, hasLinks));
    map.add("ticks", Page.numbers(shades.low(), shades.value(0.5), shades.high()));
    map.add(
        "layers",
        Page.texts(
            Lists.transform(
                layers,
                layer -> {
                  StringBuilder letters = new StringBuilder();
                  for (long key : keys) {
                    Double value = layer.get(key);
                    letters.append(value == null ? ' ' : (char) ('a' + shades.shade(value)));
                  }
                  return letters.toString();
                })));
    view(cell.index()).add("map", map);
  }

  /** Stores where a network's nodes go, once for all its cells, and returns its name. */
  private String network(Cell cell, boolean hasLinks) {
    Topology topology = cell.topology();
    boolean withLinks = hasLinks || !(topology instanceof Lattice);
    String name = topology.title() + withLinks + FaultImpact.sourceShown(cell);
    json.add("networks", requireNonNullElse(json.get("networks"), new JsonObject()));
    if (!json.getAsJsonObject("networks").has(name)) {
      JsonArray places = new JsonArray();
      for (Point point : NodeLayout.of(topology, Math.max(0, FaultImpact.sourceShown(cell)))) {
        places.add(point.x());
        places.add(point.y());
      }
      JsonArray ends = new JsonArray();
      for (long i = 0; withLinks && i < topology.links(); i++) {
        ends.add(Link.low(topology.link(i)));
        ends.add(Link.high(topology.link(i)));
      }
      JsonObject network = new JsonObject();
      network.add("places", places);
      network.add("ends", ends);
      network.addProperty("lattice", topology instanceof Lattice);
      network.addProperty("hexagonal", topology instanceof EisensteinJacobiNetwork);
      json.getAsJsonObject("networks").add(name, network);
    }
    return name;
  }

  private JsonArray each(Function<String, JsonElement> value) {
    JsonArray array = new JsonArray();
    slice.protocols().forEach(protocol -> array.add(value.apply(protocol)));
    return array;
  }

  /** x and y in turn, to the digits that a screen can show. */
  private static JsonArray dots(List<DataPoint> dots) {
    JsonArray array = new JsonArray();
    for (DataPoint dot : dots) {
      array.add(Math.rint(dot.x() * 1e6) / 1e6);
      array.add(Math.rint(dot.y() * 1e5) / 1e5);
    }
    return array;
  }
}
