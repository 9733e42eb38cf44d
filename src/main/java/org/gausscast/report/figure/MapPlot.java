package org.gausscast.report.figure;

import static java.util.Objects.requireNonNull;

import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.gausscast.kernel.Fault;
import org.gausscast.metrics.Measure;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.report.analysis.Dimension;
import org.gausscast.report.analysis.FaultImpact;
import org.gausscast.report.analysis.Reruns;
import org.gausscast.report.analysis.Slice;
import org.gausscast.report.canvas.Outline;
import org.gausscast.report.canvas.Pen;
import org.gausscast.report.canvas.Sheet;
import org.gausscast.report.canvas.TextStyle;
import org.gausscast.report.replay.NodeLayout;
import org.gausscast.results.CellResult;
import org.gausscast.scenario.Cell;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Pasteable;
import org.gausscast.topology.Link;
import org.gausscast.topology.Point;
import org.gausscast.topology.Topology;

/**
 * The network for each cell and protocol, shaded by the harm of each fault, or under traffic by
 * load.
 */
final class MapPlot {
  /** One panel's values, by {@link Fault#key}. */
  record Layer(CellResult cell, String protocol, Map<Long, Double> values) {}

  private final Plot plot;
  private final Slice slice;
  private final Sheet sheet;
  private final boolean showsLoad;
  private Measure measure;

  MapPlot(Plot plot, Sheet sheet) {
    this.plot = plot;
    this.sheet = sheet;
    slice = plot.slice();
    showsLoad = slice.hasTraffic() && plot.y().isEmpty();
    measure =
        plot.y()
            .map(typed -> slice.measure("--y", typed, MeasureCatalogue.OF_ROWS.keySet()))
            .orElse(MeasureCatalogue.REACH);
  }

  private Cell cell(CellResult result) {
    return plot.scenario().get().cells().get(result.facts().number());
  }

  List<Layer> layers() {
    Figures.checkPanels(
        slice.cells().size() * slice.protocols().size(),
        slice.open(),
        slice,
        slice.protocols().size() > 1
            ? "--protocols " + Pasteable.word(slice.protocols().get(0))
            : "");
    slice.cells().forEach(result -> NetworkPicture.checkSize(cell(result).topology()));
    List<Layer> layers =
        showsLoad
            ? each((result, protocol) -> Reruns.loads(cell(result), protocol, plot.reruns(result)))
            : harms();
    if (!showsLoad && plot.y().isEmpty() && values(layers).allMatch(value -> value == 0)) {
      // These protocols miss nobody, so their harm is in time.
      measure = MeasureCatalogue.STEPS;
      layers = harms();
    }
    if (values(layers).findAny().isEmpty()) {
      throw new BadInputException(
          "--kind: a map shades "
              + (showsLoad
                  ? "links by their load, and none had any"
                  : "faults by their harm, and nothing failed")
              + " in these cells");
    }
    return layers;
  }

  private List<Layer> harms() {
    Map<Integer, List<FaultImpact>> harms =
        slice.rows(
            "a map of harm", result -> new FaultImpact(cell(result), measure), FaultImpact::add);
    return each(
        (result, protocol) ->
            requireNonNull(harms.get(result.facts().number())).get(slice.place(protocol)).means());
  }

  private List<Layer> each(BiFunction<CellResult, String, Map<Long, Double>> values) {
    return slice.cells().stream()
        .flatMap(
            result ->
                slice.protocols().stream()
                    .map(protocol -> new Layer(result, protocol, values.apply(result, protocol))))
        .toList();
  }

  private static DoubleStream values(List<Layer> layers) {
    return layers.stream()
        .flatMap(layer -> layer.values.values().stream())
        .mapToDouble(Double::doubleValue);
  }

  void draw() {
    List<Layer> layers = layers();
    ColourScale shades =
        ColourScale.of(
            showsLoad
                ? DoubleStream.concat(DoubleStream.of(0), values(layers)).toArray()
                : values(layers).toArray());
    Map<Topology, List<Point>> drawings = new HashMap<>();
    slice.cells().stream()
        .map(this::cell)
        .forEach(
            cell ->
                drawings.computeIfAbsent(
                    cell.topology(),
                    topology ->
                        NodeLayout.of(topology, Math.max(0, FaultImpact.sourceShown(cell)))));
    double shape =
        drawings.entrySet().stream()
            .mapToDouble(each -> NetworkPicture.shape(each.getKey(), each.getValue()))
            .max()
            .orElseThrow();
    List<Dimension> open = slice.open();
    List<Rectangle2D> areas =
        Panels.of(
            sheet,
            layers.stream()
                .map(layer -> List.of(layer.protocol, Dimension.describe(open, layer.cell)))
                .toList(),
            shape);
    boolean blanks = false;
    for (int i = 0; i < layers.size(); i++) {
      Cell cell = cell(layers.get(i).cell);
      blanks |=
          draw(
              layers.get(i),
              cell,
              new NetworkPicture(
                  cell.topology(),
                  requireNonNull(drawings.get(cell.topology())),
                  sheet,
                  areas.get(i)),
              shades);
    }
    drawScale(shades);
    Cell first = cell(slice.cells().get(0));
    Figures.caption(
        sheet,
        Figures.sentences(
            slice.shared(),
            showsLoad
                ? Curves.meanOfReruns(slice, plot::reruns) + ", in a link's busier direction"
                : "Each node or link shows the mean over the "
                    + slice.unit()
                    + "s in which it failed",
            FaultImpact.sourceShown(first) < 0
                ? ""
                : first.hasRandomSource()
                    ? "Each trial is moved so that its source is the square"
                    : "The square is the source",
            blanks ? "Grey nodes never failed" : ""));
  }

  /** Returns whether some nodes have a value and others none. */
  private boolean draw(Layer layer, Cell cell, NetworkPicture picture, ColourScale shades) {
    List<Outline> nodes = Stream.generate(Outline::new).limit(ColourScale.COUNT).toList();
    List<Outline> links = Stream.generate(Outline::new).limit(ColourScale.COUNT).toList();
    BitSet shaded = new BitSet();
    layer.values.forEach(
        (key, value) -> {
          if (Link.low(key) == Link.high(key)) {
            shaded.set(Link.low(key));
            picture.addNode(nodes.get(shades.shade(value)), Link.low(key), 1.25);
          } else {
            picture.addLink(links.get(shades.shade(value)), Link.low(key), Link.high(key));
          }
        });
    Outline plain = new Outline();
    for (int node = shaded.nextClearBit(0);
        node < cell.topology().nodes();
        node = shaded.nextClearBit(node + 1)) {
      picture.addNode(plain, node, 0.55);
    }
    picture.drawLinks();
    if (!picture.isRoomy()) {
      sheet.fill(plain.path(), Figures.FAINT);
    }
    for (int shade = 0; shade < ColourScale.COUNT; shade++) {
      sheet.stroke(
          links.get(shade).path(),
          new Pen(ColourScale.colour(shade), Math.max(0.4, Math.min(2.2, picture.radius))));
    }
    if (picture.isRoomy()) {
      sheet.fill(plain.path(), 0xb6bec7);
    }
    for (int shade = 0; shade < ColourScale.COUNT; shade++) {
      sheet.fill(nodes.get(shade).path(), ColourScale.colour(shade));
      if (picture.radius > 1.4) {
        sheet.stroke(
            nodes.get(shade).path(),
            new Pen(ColourScale.blend(ColourScale.colour(shade), Sheet.INK, 0.3), 0.2));
      }
    }
    int source = FaultImpact.sourceShown(cell);
    if (source >= 0) {
      NetworkPicture.source(
          sheet, picture.x(source), picture.y(source), Math.max(0.9, picture.radius));
    }
    picture.drawNames(
        node ->
            node == source
                ? Double.MAX_VALUE
                : layer.values.getOrDefault(Link.of(node, node), 0.0));
    return !shaded.isEmpty() && shaded.cardinality() < cell.topology().nodes() - 1;
  }

  private void drawScale(ColourScale shades) {
    double width = 150;
    double left = (sheet.width() - width) / 2;
    double top = sheet.extend(30) + 3;
    boolean flat = shades.low() == shades.high();
    for (int shade = 0; shade < ColourScale.COUNT; shade++) {
      sheet.fill(
          new Outline()
              .box(
                  left + width * shade / ColourScale.COUNT, top, width / ColourScale.COUNT + 0.1, 5)
              .path(),
          ColourScale.colour(flat ? 0 : shade));
    }
    boolean share = !showsLoad && measure.unit() == Measure.Unit.SHARE;
    Axis axis = Axis.of("", share, false, false);
    Stream<Double> ticks =
        flat
            ? Stream.of(shades.low())
            : shades.logarithmic()
                ? Stream.concat(
                    Stream.of(shades.low()),
                    Stream.iterate(1.0, tick -> tick <= shades.high(), tick -> 10 * tick)
                        .flatMap(tick -> Stream.of(tick, 3 * tick)))
                : Scale.of(axis, new double[] {shades.low(), shades.high()}, 5, false)
                    .ticks()
                    .stream();
    double last = Double.NEGATIVE_INFINITY;
    for (double tick :
        ticks.filter(each -> each >= shades.low() && each <= shades.high()).toList()) {
      double at = left + width * (flat ? 0.5 : shades.share(tick));
      if (at - last > 20) {
        last = at;
        sheet.stroke(new Outline().line(at, top + 5, at, top + 7).path(), new Pen(Sheet.SOFT, 0.5));
        sheet.text(
            axis.label(new BigDecimal(tick, new MathContext(4)).doubleValue()),
            at,
            top + 14,
            TextStyle.of(Figures.TEXT).centred());
      }
    }
    sheet.text(
        showsLoad
            ? "Load offered to a link; above 1 it saturates"
            : FaultImpact.title(measure, slice),
        sheet.width() / 2,
        top + 24,
        TextStyle.of(Figures.TEXT).centred());
  }
}
