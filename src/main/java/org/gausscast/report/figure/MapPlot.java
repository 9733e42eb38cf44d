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
import java.util.stream.IntStream;
import org.gausscast.metrics.Measure;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.report.analysis.FaultImpact;
import org.gausscast.report.analysis.Reruns;
import org.gausscast.report.analysis.Slice;
import org.gausscast.report.canvas.Outline;
import org.gausscast.report.canvas.Pen;
import org.gausscast.report.canvas.Sheet;
import org.gausscast.report.replay.Drawing;
import org.gausscast.report.replay.Mark;
import org.gausscast.report.replay.NetworkStyle;
import org.gausscast.report.replay.Symbol;
import org.gausscast.report.replay.Symbol.Form;
import org.gausscast.results.CellResult;
import org.gausscast.scenario.Cell;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Pasteable;
import org.gausscast.topology.Link;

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
    Figures.checkPanels(
        slice.cells().size() * slice.protocols().size(),
        slice.open(),
        slice,
        slice.protocols().size() > 1
            ? "--protocols " + Pasteable.word(slice.protocols().get(0))
            : "");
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
      throw new BadInputException(
          "--kind: a map shades %s in these cells"
              .formatted(
                  showsLoad
                      ? "links by their load, and none had any"
                      : "faults by their harm, and nothing failed"));
    }
    layers = found;
  }

  private List<MapLayer> findLayers() {
    IdentityHashMap<CellResult, List<FaultImpact>> harms =
        showsLoad
            ? new IdentityHashMap<>()
            : slice.rows(
                "a map of harm",
                result -> new FaultImpact(plot.cells().apply(result), measure),
                FaultImpact::add);
    List<MapLayer> found = new ArrayList<>();
    for (CellResult result : slice.cells()) {
      Cell cell = plot.cells().apply(result);
      String panel = slice.describe(slice.open(), result);
      for (String protocol : slice.protocolsOf(result)) {
        String name = slice.names().of(protocol);
        found.add(
            showsLoad
                ? MapLayer.ofLoad(
                    panel, name, cell, Reruns.loads(cell, protocol, plot.reruns(result)))
                : MapLayer.ofHarm(
                    panel,
                    name,
                    cell,
                    requireNonNull(harms.get(result)).get(slice.place(result, protocol)).means()));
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
    List<Rectangle2D> areas =
        Panels.of(
            sheet,
            Lists.transform(
                layers,
                layer ->
                    List.of(layer.series(), layer.panel(), layer.isBlank() ? "0 throughout" : "")),
            shape);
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
    Cell first = layers.get(0).cell();
    layers.stream()
        .map(MapLayer::cell)
        .filter(
            cell ->
                !showsLoad
                    && cell.trials() < FaultImpact.trialsForMap(cell)
                    && cell.faults().mostFaults(cell.topology()) > 0)
        .findFirst()
        .ifPresent(
            cell ->
                warnings.accept(
                    "cell %s has too few trials for each place to have failed a few times; %s would do"
                        .formatted(cell.index(), FaultImpact.trialsForMap(cell))));
    Figures.caption(
        sheet,
        plot.look()
            .caption()
            .orElse(
                Figures.sentences(
                    slice.shared(),
                    showsLoad
                        ? Curves.meanOfReruns(slice, plot::reruns)
                            + ", in a link's busier direction"
                        : "Each node or link shows the mean over the "
                            + slice.unit()
                            + "s in which it failed",
                    FaultImpact.sourceShown(first) < 0
                        ? ""
                        : first.hasRandomSource()
                            ? "Each trial is moved so that its source is the square"
                            : "The square is the source",
                    blanks ? "Grey nodes never failed" : "")));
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
    IntStream.range(0, drawing.topology.nodes())
        .filter(node -> !layer.values().containsKey(Link.of(node, node)))
        .forEach(
            node ->
                plain.put(
                    picture.isRoomy() ? NetworkStyle.NODE : NetworkStyle.WAITING,
                    drawing.at(node)));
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
    picture.drawNames(
        drawing.names(
            node ->
                node == source
                    ? Double.MAX_VALUE
                    : layer.values().getOrDefault(Link.of(node, node), 0.0)));
    return !nodes.isEmpty() && plain.size() > 1;
  }

  private void drawScale(Sheet sheet, ColourScale shades) {
    double width = 150;
    double left = (sheet.width() - width) / 2;
    double top = sheet.extend(30) + 3;
    boolean flat = shades.low() == shades.high();
    for (int shade = 0; shade < ColourScale.COUNT; shade++) {
      sheet.fill(
          new Outline()
              .box(
                  left + width * shade / ColourScale.COUNT,
                  top,
                  width / ColourScale.COUNT + 0.1,
                  5),
          ColourScale.colour(flat ? 0 : shade));
    }
    shades
        .ticks(!showsLoad && measure.unit() == Measure.Unit.SHARE)
        .forEach(
            (tick, label) -> {
              double at = left + width * shades.share(tick);
              sheet.stroke(new Outline().line(at, top + 5, at, top + 7), new Pen(Sheet.SOFT, 0.5));
              sheet.text(label, at, top + 14, Figures.CENTRED);
            });
    sheet.text(
        showsLoad ? LOAD : FaultImpact.title(measure, slice),
        sheet.width() / 2,
        top + 24,
        Figures.CENTRED);
  }
}
