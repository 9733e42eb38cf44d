package org.gausscast.report.figure;

import static java.util.Objects.requireNonNull;
import static org.gausscast.report.replay.Symbol.fill;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.gausscast.metrics.Measure;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.report.analysis.FaultImpact;
import org.gausscast.report.analysis.Slice;
import org.gausscast.report.canvas.Outline;
import org.gausscast.report.canvas.Pen;
import org.gausscast.report.canvas.Sheet;
import org.gausscast.report.replay.Drawing;
import org.gausscast.report.replay.Mark;
import org.gausscast.report.replay.NetworkStyle;
import org.gausscast.report.replay.Symbol;
import org.gausscast.report.replay.Symbol.Form;
import org.gausscast.report.table.Table;
import org.gausscast.results.CellResult;
import org.gausscast.results.Csv;
import org.gausscast.scenario.Cell;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Pasteable;
import org.gausscast.topology.Link;
import org.gausscast.topology.Topology;

/**
 * The network for each cell and protocol, shaded by the harm of each fault, or under traffic by
 * load.
 */
final class MapPlot {
  static final String LOAD = "Load offered to a link; above 1 it saturates";
  static final double MARGIN = 4;

  final List<MapLayer> layers;
  private final Plot plot;
  private final Slice slice;
  private final boolean showsLoad;
  private Measure measure;

  MapPlot(Plot plot) {
    this.plot = plot;
    slice = plot.slice();
    showsLoad = slice.hasTraffic() && plot.y().isEmpty();
    measure =
        plot.y()
            .map(typed -> slice.measure("--y", typed, MeasureCatalogue.OF_ROWS.keySet()))
            .orElse(MeasureCatalogue.REACH);
    List<String> protocols = slice.protocols();
    String onlyOne = protocols.size() > 1 ? "--protocols " + Pasteable.word(protocols.get(0)) : "";
    Figures.checkPanels(slice.cells().size() * protocols.size(), slice.open(), slice, onlyOne);
    slice
        .cells()
        .forEach(result -> NetworkPicture.checkSize(plot.cells().apply(result).topology()));
    List<MapLayer> found = findLayers();
    if (!showsLoad && plot.y().isEmpty() && found.stream().allMatch(MapLayer::isBlank)) {
      // These protocols miss nobody, so their harm is in time.
      measure = MeasureCatalogue.STEPS;
      found = findLayers();
    }
    if (MapLayer.values(found).findAny().isEmpty()) {
      String lack =
          showsLoad
              ? "links by their load, and none had any"
              : "faults by their harm, and nothing failed";
      throw new BadInputException("--kind: a map shades " + lack + " in these cells");
    }
    layers = found;
  }

  private List<MapLayer> findLayers() {
    Function<CellResult, FaultImpact> start =
        cell -> new FaultImpact(plot.cells().apply(cell), measure);
    IdentityHashMap<CellResult, List<FaultImpact>> harms =
        showsLoad ? new IdentityHashMap<>() : slice.rows("a map of harm", start, FaultImpact::add);
    List<MapLayer> found = new ArrayList<>();
    for (CellResult result : slice.cells()) {
      Cell cell = plot.cells().apply(result);
      String panel = slice.describe(slice.open(), result);
      for (String protocol : slice.protocolsOf(result)) {
        String name = slice.names().of(protocol);
        if (showsLoad) {
          found.add(MapLayer.ofLoad(panel, name, cell, protocol, plot.reruns(result)));
        } else {
          FaultImpact harm = requireNonNull(harms.get(result)).get(slice.place(result, protocol));
          found.add(MapLayer.ofHarm(panel, name, cell, harm.means()));
        }
      }
    }
    return found;
  }

  void draw(Sheet sheet, Consumer<String> warnings) {
    ColourScale shades = ColourScale.of(MapLayer.values(layers).toArray());
    IdentityHashMap<Cell, Drawing> drawings = new IdentityHashMap<>();
    layers.forEach(layer -> drawings.computeIfAbsent(layer.cell(), unused -> layer.drawing()));
    double shape =
        drawings.values().stream().mapToDouble(NetworkPicture::shape).max().orElseThrow();
    List<List<String>> titles =
        Lists.transform(
            layers, map -> List.of(map.series(), map.panel(), map.isBlank() ? "0 throughout" : ""));
    List<Rectangle2D> areas = Figures.panels(sheet, titles, shape);
    Legend key = new Legend(sheet);
    boolean blanks = false;
    for (int i = 0; i < layers.size(); i++) {
      Drawing drawing = requireNonNull(drawings.get(layers.get(i).cell()));
      blanks |=
          draw(
              layers.get(i), new NetworkPicture(drawing, sheet, key, areas.get(i), MARGIN), shades);
    }
    key.draw();
    drawScale(sheet, shades);
    for (Cell cell : showsLoad ? List.<Cell>of() : Lists.transform(layers, MapLayer::cell)) {
      long enough = FaultImpact.trialsForMap(cell);
      if (cell.trials() < enough && cell.faults().mostFaults(cell.topology()) > 0) {
        warnings.accept(
            "cell %s has too few trials for each place to have failed a few times; %s would do"
                .formatted(cell.index(), enough));
        break;
      }
    }
    Cell first = layers.get(0).cell();
    String meaning =
        showsLoad
            ? Curves.meanOfReruns(slice, plot::reruns) + ", in a link's busier direction"
            : "Each node or link shows the mean over the " + slice.unit() + "s in which it failed";
    String square =
        first.hasRandomSource()
            ? "Each trial is moved so that its source is the square"
            : "The square is the source";
    String source = FaultImpact.sourceShown(first) < 0 ? "" : square;
    String grey = blanks ? "Grey nodes never failed" : "";
    Figures.caption(
        sheet,
        plot.look().caption().orElse(Figures.sentences(slice.shared(), meaning, source, grey)));
  }

  /** Returns whether some nodes have a value and others none. */
  private static boolean draw(MapLayer layer, NetworkPicture picture, ColourScale shades) {
    Drawing drawing = picture.drawing;
    double radius = picture.painter.radius();
    ListMultimap<Symbol, Mark> nodes = Mark.layers();
    ListMultimap<Symbol, Mark> links = Mark.layers();
    // The darkest come last, so that none is hidden.
    for (Map.Entry<Long, Double> place :
        layer.values().entrySet().stream().sorted(Map.Entry.comparingByValue()).toList()) {
      long key = place.getKey();
      int colour = ColourScale.colour(shades.shade(place.getValue()));
      if (Link.low(key) == Link.high(key)) {
        Pen rim = new Pen(Sheet.blend(colour, Sheet.INK, 0.3), 0.06);
        Pen[] coats = radius > 1.4 ? new Pen[] {fill(colour), rim} : new Pen[] {fill(colour)};
        nodes.put(new Symbol("", Form.DOT, 1.3, 0.4, coats), drawing.at(Link.low(key)));
      } else {
        double width = Doubles.constrainToRange(radius, 0.4, 2.2);
        links.putAll(
            new Symbol("", Form.LINE, 0, width, new Pen(colour, 1)), drawing.segments(key));
      }
    }
    ListMultimap<Symbol, Mark> plain = Mark.layers();
    for (int node = 0; node < drawing.topology.nodes(); node++) {
      if (!layer.values().containsKey(Link.of(node, node))) {
        plain.put(picture.isRoomy() ? NetworkStyle.NODE : NetworkStyle.WAITING, drawing.at(node));
      }
    }
    picture.drawLinks();
    if (picture.isRoomy()) {
      picture.painter.paint(links, 0);
      picture.drawNodes(plain);
    } else {
      picture.drawNodes(plain);
      picture.painter.paint(links, 0);
    }
    picture.drawNodes(nodes);

    int source = FaultImpact.sourceShown(layer.cell());
    ListMultimap<Symbol, Mark> above = Mark.layers();
    if (source >= 0) {
      // It is small, to leave the faults beside it in view, and the caption explains it.
      above.put(NetworkStyle.SOURCE.meaning("").atLeast(0.9), drawing.at(source));
    }
    layer.faults().forEach(fault -> drawing.addFault(fault, 0, false, above));
    layer.roots().forEach(root -> above.put(NetworkStyle.root(0), drawing.at(root)));
    picture.painter.paint(above, 0);
    ToDoubleFunction<Integer> harm = node -> layer.values().getOrDefault(Link.of(node, node), 0.0);
    picture.drawNames(drawing.names(node -> node == source, harm));
    return !nodes.isEmpty() && plain.size() > 1;
  }

  private void drawScale(Sheet sheet, ColourScale shades) {
    double width = 150;
    double left = (sheet.width() - width) / 2;
    double top = sheet.extend(30) + 3;
    boolean flat = shades.low() == shades.high();
    for (int shade = 0; shade < ColourScale.COUNT; shade++) {
      double at = left + width * shade / ColourScale.COUNT;
      Outline box = new Outline().box(at, top, width / ColourScale.COUNT + 0.1, 5);
      sheet.fill(box, ColourScale.colour(flat ? 0 : shade));
    }
    boolean isShare = !showsLoad && measure.unit() == Measure.Unit.SHARE;
    for (Map.Entry<Double, String> tick : shades.ticks(isShare).entrySet()) {
      double at = left + width * shades.share(tick.getKey());
      sheet.draw(new Outline().line(at, top + 5, at, top + 7), new Pen(Sheet.SOFT, 0.5));
      sheet.text(tick.getValue(), at, top + 14, Figures.CENTRED);
    }
    String title = showsLoad ? LOAD : FaultImpact.title(measure, slice);
    sheet.text(title, sheet.width() / 2, top + 24, Figures.CENTRED);
  }

  /** Its numbers, with every digit. */
  Table points() {
    List<List<String>> rows = new ArrayList<>();
    for (MapLayer layer : layers) {
      Topology topology = layer.cell().topology();
      for (long key : MapLayer.places(topology, true)) {
        boolean isNode = Link.low(key) == Link.high(key);
        String node = topology.id(Link.low(key));
        String other = isNode ? "" : topology.id(Link.high(key));
        String value = Csv.number(layer.values().getOrDefault(key, Double.NaN));
        rows.add(
            List.of(layer.panel(), layer.series(), isNode ? "node" : "link", node, other, value));
      }
    }
    return Table.ofRows(List.of("panel", "series", "kind", "node", "other", "value"), rows);
  }
}
