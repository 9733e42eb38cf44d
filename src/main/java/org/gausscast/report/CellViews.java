package org.gausscast.report;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.gausscast.metrics.Summary;
import org.gausscast.report.analysis.CoverageGrowth;
import org.gausscast.report.analysis.DataPoint;
import org.gausscast.report.analysis.Differences;
import org.gausscast.report.analysis.Distribution;
import org.gausscast.report.analysis.FaultImpact;
import org.gausscast.report.analysis.Reruns;
import org.gausscast.report.analysis.RowMeasure;
import org.gausscast.report.analysis.Slice;
import org.gausscast.report.figure.ColourScale;
import org.gausscast.report.figure.Plot;
import org.gausscast.report.page.Page;
import org.gausscast.report.replay.NodeLayout;
import org.gausscast.report.table.Comparison;
import org.gausscast.results.CellResult;
import org.gausscast.results.ResultFolder;
import org.gausscast.results.Results;
import org.gausscast.results.TrialsCsv;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Extensions;
import org.gausscast.text.BadInputException;
import org.gausscast.topology.EisensteinJacobiNetwork;
import org.gausscast.topology.Lattice;
import org.gausscast.topology.Link;
import org.gausscast.topology.Point;
import org.gausscast.topology.Topology;
import org.slf4j.LoggerFactory;

/**
 * What the report shows of single cells: distributions, growth, maps and paired differences. Each
 * has a budget, so that no run makes the report large or slow. What is left out, {@code plot}
 * draws.
 */
final class CellViews {
  private static final int MOST_SERIES = 400;
  private static final long MOST_ROWS = 16_000;
  private static final long MOST_TRIALS = 5000;
  private static final int POINTS = 24;
  private static final long MOST_MAP_PLACES = 25_000;
  private static final int MOST_NODES_ON_MAP = 1500;
  private static final int MOST_NODES_IN_FILE = 5000;
  private static final double MOST_MESSAGES = 4e5;
  private static final long GROWTH_TRIALS = 10;

  /** One protocol's rows in one cell. */
  private record Gathered(Distribution steps, Distribution coverage, List<FaultImpact> harms) {}

  private final ResultFolder folder;
  private final Slice slice;
  private final List<Cell> cells;
  private final JsonArray views = new JsonArray();
  private final JsonObject json = new JsonObject();

  private CellViews(ResultFolder folder) {
    this.folder = folder;
    Results results = folder.results();
    slice =
        new Slice(
            folder,
            results
                .cells()
                .subList(
                    0, Math.min(results.cells().size(), MOST_SERIES / results.protocols().size())),
            results.protocols());
    cells = restoreCells();
    slice.cells().forEach(cell -> views.add(new JsonObject()));
    json.add("cells", views);
    json.addProperty("record", folder.recording());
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
    try {
      views.addFromRows();
    } catch (BadInputException e) {
      LoggerFactory.getLogger(CellViews.class)
          .info("The report has no views from rows: {}", e.getMessage());
    }
    return views.json;
  }

  /** None if that would need plug-ins, or take long. */
  private List<Cell> restoreCells() {
    List<CellResult> all = folder.results().cells();
    if (!folder.plugins().isEmpty()
        || all.size() > MOST_SERIES
        || all.stream()
            .anyMatch(
                cell ->
                    cell.column("topology").startsWith("file:")
                        && nodes(cell) > MOST_NODES_IN_FILE)) {
      return List.of();
    }
    try {
      return folder.scenario(Extensions.standard(), warning -> {}).cells();
    } catch (BadInputException e) {
      LoggerFactory.getLogger(CellViews.class)
          .info("The report has no growth or maps: {}", e.getMessage());
      return List.of();
    }
  }

  private static int nodes(CellResult cell) {
    return Integer.parseInt(cell.column("nodes"));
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
        Cell cell = cells.get(Slice.number(result));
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

  /** The first trials of each cell are a fair sample, unless they enumerate its placements. */
  private long trialsToRead(int number) {
    if (number >= slice.cells().size()) {
      return 0;
    }
    Summary any = slice.cells().get(number).protocol(slice.protocols().get(0));
    long rowsInTrial = slice.protocols().size() * Math.max(1, any.broadcasts() / any.trials());
    long trials =
        Math.min(
            Math.min(any.trials(), MOST_TRIALS), MOST_ROWS / slice.cells().size() / rowsInTrial);
    return trials < any.trials()
            && (trials < 2 || folder.scenarioJson().contains("\"trials\":\"all\""))
        ? 0
        : trials;
  }

  private void addFromRows() {
    long places = MOST_MAP_PLACES;
    List<List<Gathered>> gathered = new ArrayList<>();
    for (int number = 0; number < slice.cells().size(); number++) {
      List<Cell> mapped =
          cells.isEmpty() || slice.hasTraffic() || !fitsOnMap(cells.get(number))
              ? List.of()
              : List.of(cells.get(number));
      long cost =
          mapped.stream()
              .mapToLong(
                  cell ->
                      (cell.topology().nodes()
                              + (cell.faults().mostLinks(cell.topology()) > 0
                                  ? 3 * cell.topology().links()
                                  : 0))
                          * (slice.protocols().size() + 1))
              .sum();
      boolean affordable = cost <= places;
      places -= affordable ? cost : 0;
      gathered.add(
          slice.protocols().stream()
              .map(
                  unused ->
                      new Gathered(
                          new Distribution(RowMeasure.STEPS),
                          new Distribution(RowMeasure.COVERAGE),
                          affordable
                              ? mapped.stream()
                                  .map(cell -> new FaultImpact(cell, RowMeasure.REACH))
                                  .toList()
                              : List.of()))
              .toList());
    }
    Differences differences = new Differences(slice, slice.protocols().get(0));
    TrialsCsv.read(
        folder,
        this::trialsToRead,
        "this view",
        row -> {
          Gathered its = gathered.get(row.cell()).get(row.protocol());
          its.steps.add(row);
          its.coverage.add(row);
          its.harms.forEach(harm -> harm.add(row));
          differences.accept(row);
        });
    for (int number = 0; number < gathered.size(); number++) {
      addRows(number, gathered.get(number));
    }
    for (List<Differences.Difference> row :
        Lists.partition(differences.all(), Differences.MEASURES.size())) {
      JsonObject view = view(Slice.number(row.get(0).cell()));
      view.add("differences", requireNonNullElse(view.get("differences"), new JsonArray()));
      view.getAsJsonArray("differences")
          .add(
              Page.texts(
                  row.stream()
                      .map(each -> (each.sign() == 0 ? " " : "!") + Comparison.shown(each))
                      .toList()));
    }
    boolean whole =
        slice.cells().size() == folder.results().cells().size()
            && slice.cells().stream()
                .allMatch(
                    cell ->
                        trialsToRead(Slice.number(cell))
                            == cell.protocol(slice.protocols().get(0)).trials());
    // From a sample they could differ from those of compare.
    json.add("verdicts", Page.texts(whole ? differences.verdicts() : List.of()));
    json.addProperty("caution", differences.caution());
  }

  private void addRows(int number, List<Gathered> protocols) {
    if (protocols.get(0).steps.total() == 0) {
      return;
    }
    JsonObject view = view(number);
    view.addProperty("trialsRead", trialsToRead(number));
    view.add(
        "steps",
        each(
            protocol ->
                dots(
                    Distribution.thinned(
                        protocols.get(slice.place(protocol)).steps.tail(), POINTS))));
    view.add(
        "coverage",
        each(
            protocol ->
                dots(
                    Distribution.thinned(
                        protocols.get(slice.place(protocol)).coverage.tail(), POINTS))));
    if (!protocols.get(0).harms.isEmpty()) {
      addMap(
          cells.get(number),
          FaultImpact.title(RowMeasure.REACH),
          protocols.stream().map(each -> each.harms.get(0).means()).toList());
    }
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
