package org.gausscast.report;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.LongBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.gausscast.fault.FaultPlan;
import org.gausscast.metrics.Measure;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.report.analysis.Differences;
import org.gausscast.report.analysis.FaultImpact;
import org.gausscast.report.analysis.Reruns;
import org.gausscast.report.analysis.Slice;
import org.gausscast.report.canvas.Svg;
import org.gausscast.report.figure.ColourScale;
import org.gausscast.report.figure.PageCharts;
import org.gausscast.report.page.Page;
import org.gausscast.report.replay.NodeLayout;
import org.gausscast.report.table.Comparison;
import org.gausscast.results.CellResult;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.BadInputException;
import org.gausscast.topology.EisensteinJacobiNetwork;
import org.gausscast.topology.Lattice;
import org.gausscast.topology.Link;
import org.gausscast.topology.Point;
import org.gausscast.topology.Topology;

/**
 * What the report shows of single cells: paired differences, distributions, growth and maps. Each
 * has a budget, so that no run makes the report large or slow. What is left out, {@code plot}
 * draws.
 */
final class CellViews {
  private static final int MOST_SERIES = 400;
  private static final long MOST_MAP_BROADCASTS = 4000;

  /** A map takes trials until each place has failed so often on average, and so has no holes. */
  private static final long FAILURES_OF_A_PLACE = 6;

  private static final long MOST_MAP_PLACES = 25_000;
  private static final int MOST_NODES_ON_MAP = 1500;
  private static final double MOST_MESSAGES = 4e5;
  private static final long GROWTH_TRIALS = 10;

  private final Slice slice;
  private final List<JsonObject> views;
  private final JsonObject networks = new JsonObject();
  private long placesLeft = MOST_MAP_PLACES;

  private CellViews(Slice all) {
    slice =
        all.only(
            all.cells()
                .subList(0, Math.min(all.cells().size(), MOST_SERIES / all.protocols().size())));
    views = Stream.generate(JsonObject::new).limit(slice.cells().size()).toList();
  }

  static JsonObject of(Slice all) {
    CellViews views = new CellViews(all);
    all.folder().quickScenario().ifPresent(views::addFromReruns);
    JsonObject json;
    try {
      json = views.addFromTotals();
    } catch (BadInputException e) {
      json = Page.object("unavailable", String.valueOf(e.getMessage()));
    }
    json.add("cells", Page.array(views.views));
    json.add("networks", views.networks);
    json.add(
        "shades",
        Page.array(
            IntStream.range(0, ColourScale.COUNT)
                .mapToObj(shade -> Svg.colour(ColourScale.colour(shade)))
                .toList()));
    return json;
  }

  /** The paired differences and the distributions, which are of every trial. */
  private JsonObject addFromTotals() {
    Differences differences = new Differences(slice, slice.protocols().get(0));
    slice.totals(
        0,
        "this view",
        (cell, totals) -> {
          JsonObject view = views.get(cell.facts().number());
          view.add(
              "differences",
              Page.array(
                  Lists.transform(
                      differences.add(cell, totals),
                      each -> List.of(Comparison.shown(each), each.sign() != 0))));
          if (cell.protocol(differences.against()).broadcasts() > 0) {
            for (Measure measure : List.of(MeasureCatalogue.STEPS, MeasureCatalogue.COVERAGE)) {
              view.add(
                  measure.name(),
                  PageCharts.distribution(slice.only(List.of(cell)), totals, measure));
            }
          }
          return view;
        });
    return Page.object(
        "verdicts",
        slice.cells().size() == slice.results().cells().size() ? differences.verdicts() : List.of(),
        "paired",
        Lists.transform(Differences.MEASURES, slice::heading),
        "caution",
        Comparison.note(differences) + " " + differences.caution());
  }

  private double trialCost(CellResult cell) {
    return slice.protocols().stream().mapToDouble(protocol -> Reruns.cost(cell, protocol)).sum();
  }

  private void addFromReruns(Scenario scenario) {
    // A trial under traffic is long, but so was the run: it may take a small share of that.
    double run =
        slice.hasTraffic()
            ? slice.cells().stream().mapToDouble(this::trialCost).sum()
                * (double) scenario.cells().get(0).trials()
            : 0;
    double left = Doubles.constrainToRange(run / 100, MOST_MESSAGES, 250 * MOST_MESSAGES);
    for (CellResult result : slice.cells()) {
      Cell cell = scenario.cells().get(result.facts().number());
      long trials = Math.min(slice.hasTraffic() ? 1 : GROWTH_TRIALS, cell.trials());
      boolean affordable = (double) trials * trialCost(result) <= left;
      if (affordable) {
        left -= (double) trials * trialCost(result);
        views
            .get(cell.index())
            .add("growth", PageCharts.growth(slice.only(List.of(result)), scenario, trials));
      }
      if (slice.hasTraffic() && affordable && fitsOnMap(cell)) {
        addMap(
            cell,
            "Load offered to a link",
            trials,
            slice.protocols().stream()
                .map(protocol -> Reruns.loads(cell, protocol, trials))
                .toList());
      }
    }
    long broadcasts = slice.hasTraffic() ? 0 : MOST_MAP_BROADCASTS / slice.protocols().size();
    for (Cell cell :
        scenario.cells().subList(0, views.size()).stream()
            .sorted(Comparator.comparingLong(CellViews::trialsForMap))
            .toList()) {
      long trials = trialsForMap(cell);
      if (trials <= broadcasts && fitsOnMap(cell)) {
        broadcasts -= trials;
        addMap(
            cell,
            FaultImpact.title(MeasureCatalogue.REACH, slice),
            trials,
            Reruns.impacts(cell, MeasureCatalogue.REACH, trials));
      }
    }
  }

  private static long trialsForMap(Cell cell) {
    Topology topology = cell.topology();
    LongBinaryOperator trials =
        (places, faults) -> faults == 0 ? 1 : FAILURES_OF_A_PLACE * places / faults;
    long needed =
        Math.max(
            trials.applyAsLong(topology.nodes(), cell.faults().nodeCount()),
            trials.applyAsLong(topology.links(), cell.faults().linkCount()));
    return Math.min(
        cell.trials(),
        cell.faults() instanceof FaultPlan.Placed placed && placed.hasProbability()
            ? Long.MAX_VALUE
            : needed);
  }

  /** Takes its room from the budget, if it fits. */
  private boolean fitsOnMap(Cell cell) {
    Topology topology = cell.topology();
    long places =
        (topology.nodes() + (cell.faults().mostLinks(topology) > 0 ? 3 * topology.links() : 0))
            * (slice.protocols().size() + 1);
    boolean fits =
        places <= placesLeft
            && topology.nodes() <= MOST_NODES_ON_MAP
            && topology.links() <= 3 * MOST_NODES_ON_MAP
            && NodeLayout.isQuick(topology);
    placesLeft -= fits ? places : 0;
    return fits;
  }

  /**
   * A layer has a letter for each node, and for each link if any has a value: its shade, or a
   * space.
   */
  private void addMap(Cell cell, String title, long trials, List<Map<Long, Double>> layers) {
    double[] values =
        layers.stream()
            .flatMap(layer -> layer.values().stream())
            .mapToDouble(Double::doubleValue)
            .toArray();
    if (values.length == 0) {
      views.get(cell.index()).addProperty("faultless", true);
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
    List<StringBuilder> letters = new ArrayList<>();
    for (Map<Long, Double> layer : layers) {
      StringBuilder own = new StringBuilder();
      letters.add(own);
      for (long key : keys) {
        Double value = layer.get(key);
        own.append(value == null ? ' ' : (char) ('a' + shades.shade(value)));
      }
    }
    views
        .get(cell.index())
        .add(
            "map",
            Page.object(
                "title",
                title,
                "trials",
                trials,
                "source",
                FaultImpact.sourceShown(cell),
                "network",
                network(cell, hasLinks),
                "ticks",
                List.of(shades.low(), shades.value(0.5), shades.high()),
                "layers",
                letters));
  }

  /** Stores where a network's nodes go, once for all its cells, and returns its name. */
  private String network(Cell cell, boolean hasLinks) {
    Topology topology = cell.topology();
    boolean withLinks = hasLinks || !(topology instanceof Lattice);
    String name = topology.title() + withLinks + FaultImpact.sourceShown(cell);
    if (!networks.has(name)) {
      List<Point> places = NodeLayout.of(topology, Math.max(0, FaultImpact.sourceShown(cell)));
      networks.add(
          name,
          Page.object(
              "places",
              Lists.transform(places, point -> List.of(point.x(), point.y())),
              "ends",
              LongStream.range(0, withLinks ? topology.links() : 0)
                  .map(topology::link)
                  .mapToObj(link -> List.of(Link.low(link), Link.high(link)))
                  .toList(),
              "lattice",
              topology instanceof Lattice,
              "hexagonal",
              topology instanceof EisensteinJacobiNetwork));
    }
    return name;
  }
}
