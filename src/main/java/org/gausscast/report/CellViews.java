package org.gausscast.report;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import com.google.gson.JsonObject;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.gausscast.metrics.CellTotals;
import org.gausscast.metrics.Measure;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.report.analysis.Differences;
import org.gausscast.report.analysis.FaultImpact;
import org.gausscast.report.analysis.Reruns;
import org.gausscast.report.analysis.Slice;
import org.gausscast.report.figure.PageCharts;
import org.gausscast.report.figure.PageMaps;
import org.gausscast.report.page.Page;
import org.gausscast.report.replay.NodeLayout;
import org.gausscast.report.table.Comparison;
import org.gausscast.results.CellResult;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Decimals;
import org.gausscast.topology.Topology;

/**
 * What the report shows of single cells: paired differences, distributions, growth and maps. Each
 * has a budget, so that no run makes the report large or slow. What is left out, {@code plot}
 * draws.
 */
final class CellViews {
  private static final int MOST_SERIES = 400;
  private static final long MOST_MAP_BROADCASTS = 4000;

  private static final long MOST_MAP_PLACES = 25_000;
  private static final int MOST_NODES_ON_MAP = 1500;
  private static final double MOST_MESSAGES = 4e5;
  private static final long GROWTH_TRIALS = 10;

  private final Slice slice;
  private final List<JsonObject> views;
  private final PageMaps maps = new PageMaps();
  private long placesLeft = MOST_MAP_PLACES;

  private CellViews(Slice all) {
    slice = all.only(all.cells().stream().limit(MOST_SERIES / all.protocols().size()).toList());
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
    json.add(
        "plottable",
        Page.array(Lists.transform(all.cells(), cell -> hasSomethingToMap(all, cell))));
    json.add("networks", views.maps.networks());
    json.add("shades", Page.array(PageMaps.shades()));
    return json;
  }

  /** Whether {@code plot} surely has the rows or the load from which it draws a map. */
  private static boolean hasSomethingToMap(Slice slice, CellResult cell) {
    if (slice.hasTraffic()) {
      Measure load = MeasureCatalogue.ofColumns("link_load_max").get(0);
      return slice.protocols().stream()
          .anyMatch(protocol -> cell.estimate(load, protocol).value() > 0);
    }
    // Where nothing is lost, a failure shows that something failed.
    boolean hadFaults =
        cell.facts().hasProbability()
            && !cell.columns().containsKey("links.loss")
            && cell.protocols().values().stream().anyMatch(each -> each.success().value() < 1);
    String counts = cell.column("node_faults") + cell.column("link_faults");
    return slice.folder().recording().equals("all") && (hadFaults || !counts.matches("0*"));
  }

  /** The paired differences and the distributions, which are of every trial. */
  private JsonObject addFromTotals() {
    Differences differences = new Differences(slice, slice.protocols().get(0));
    slice.readTotals(0, "this view", (cell, totals) -> addFromTotals(cell, totals, differences));
    boolean isWhole = slice.cells().size() == slice.results().cells().size();
    JsonObject json = Page.object("paired", Lists.transform(Differences.MEASURES, slice::heading));
    json.add("verdicts", Page.array(isWhole ? differences.verdicts() : List.of()));
    json.addProperty("caution", Comparison.note(differences) + " " + differences.caution());
    return json;
  }

  private void addFromTotals(CellResult cell, CellTotals totals, Differences differences) {
    JsonObject view = views.get(cell.facts().number());
    List<?> paired =
        Lists.transform(
            differences.add(cell, totals),
            each -> List.of(Comparison.shown(each), each.sign() != 0));
    view.add("differences", Page.array(paired));
    // One broadcast has no distribution.
    if (cell.protocol(slice.protocols().get(0)).broadcasts() > 1) {
      for (Measure measure : List.of(MeasureCatalogue.STEPS, MeasureCatalogue.COVERAGE)) {
        view.add(
            measure.name(), PageCharts.distribution(slice.only(List.of(cell)), totals, measure));
      }
    }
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
        addMap(cell, trials);
      }
    }
    long broadcasts = slice.hasTraffic() ? 0 : MOST_MAP_BROADCASTS / slice.protocols().size();
    for (Cell cell :
        scenario.cells().subList(0, views.size()).stream()
            .sorted(Comparator.comparingLong(FaultImpact::trialsForMap))
            .toList()) {
      long trials = FaultImpact.trialsForMap(cell);
      if (!slice.hasTraffic() && trials > cell.trials()) {
        String reason = "With so few trials a map would be full of holes; %s would fill it.";
        views.get(cell.index()).addProperty("noMap", reason.formatted(Decimals.grouped(trials)));
      } else if (trials <= broadcasts && fitsOnMap(cell)) {
        broadcasts -= trials;
        addMap(cell, trials);
      }
    }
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

  private void addMap(Cell cell, long trials) {
    JsonObject view = views.get(cell.index());
    maps.of(slice, cell, trials)
        .ifPresentOrElse(
            map -> view.add("map", map),
            () -> view.addProperty("noMap", "Nothing failed in this cell."));
  }
}
