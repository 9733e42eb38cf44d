package org.gausscast.report.figure;

import com.google.common.collect.Lists;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.report.analysis.FaultImpact;
import org.gausscast.report.analysis.Reruns;
import org.gausscast.report.analysis.Slice;
import org.gausscast.report.canvas.Sheet;
import org.gausscast.report.canvas.Svg;
import org.gausscast.report.page.Page;
import org.gausscast.report.replay.Drawing;
import org.gausscast.report.replay.Mark;
import org.gausscast.scenario.Cell;
import org.gausscast.topology.Link;

/** The maps of {@code plot} as data, for the report to paint. Each network is stored once. */
public final class PageMaps {
  private static final Rectangle2D AREA = new Rectangle2D.Double(0, 0, 140, 140);

  private final JsonObject networks = new JsonObject();

  public JsonObject networks() {
    return networks;
  }

  public static List<String> shades() {
    return IntStream.range(0, ColourScale.COUNT)
        .mapToObj(shade -> Svg.colour(ColourScale.colour(shade)))
        .toList();
  }

  /** Runs {@code trials} trials again. Empty if nothing failed, or no link was used. */
  public Optional<JsonObject> of(Slice slice, Cell cell, long trials) {
    List<MapLayer> layers =
        slice.hasTraffic()
            ? slice.protocols().stream()
                .map(protocol -> MapLayer.ofLoad("", protocol, cell, protocol, trials))
                .toList()
            : Lists.transform(
                Reruns.impacts(cell, MeasureCatalogue.REACH, trials),
                harms -> MapLayer.ofHarm("", "", cell, harms));
    double[] values = MapLayer.values(layers).toArray();
    if (values.length == 0) {
      return Optional.empty();
    }
    ColourScale shades = ColourScale.of(values);
    boolean withLinks =
        cell.topology().plane().isEmpty()
            || layers.get(0).values().keySet().stream()
                .anyMatch(key -> Link.low(key) != Link.high(key));
    long[] places = MapLayer.places(cell.topology(), withLinks);
    int source = FaultImpact.sourceShown(cell);
    String network = cell.topology().title() + withLinks + source;
    if (!networks.has(network)) {
      networks.add(network, json(layers.get(0).drawing(), places));
    }
    JsonArray ticks = new JsonArray();
    shades
        .ticks(false)
        .forEach((at, label) -> ticks.add(Page.array(List.of(shades.share(at), label))));
    String title =
        slice.hasTraffic() ? MapPlot.LOAD : FaultImpact.title(MeasureCatalogue.REACH, slice);
    JsonObject map =
        Page.object(
            "title", title, "trials", trials, "source", source, "network", network, "ticks", ticks);
    map.add("layers", Page.array(Lists.transform(layers, layer -> json(layer, places, shades))));
    return Optional.of(map);
  }

  /** Its letters have for each place its shade from a, an X if it has failed, or a space. */
  private static JsonObject json(MapLayer layer, long[] places, ColourScale shades) {
    StringBuilder letters = new StringBuilder();
    for (long key : places) {
      Double value = layer.values().get(key);
      char shade = value == null ? ' ' : (char) ('a' + shades.shade(value));
      letters.append(layer.faults().contains(key) ? 'X' : shade);
    }
    return Page.object("roots", layer.roots(), "letters", layer.isBlank() ? "" : letters);
  }

  /** A node's place is its x and y, and a link's those of both ends of each segment. */
  private static JsonObject json(Drawing drawing, long[] places) {
    Sheet unused = new Sheet("", 0);
    MarkPainter painter =
        new NetworkPicture(drawing, unused, new Legend(unused), AREA, MapPlot.MARGIN).painter;
    List<List<Double>> coordinates = new ArrayList<>();
    for (long key : places) {
      Stream<Mark> ends =
          Link.low(key) == Link.high(key)
              ? Stream.of(drawing.at(Link.low(key)))
              : drawing.segments(key).stream()
                  .flatMap(
                      line -> Stream.of(line, Mark.at(line.x() + line.dx(), line.y() + line.dy())));
      coordinates.add(
          ends.flatMap(end -> Stream.of(painter.x(end), painter.y(end)))
              .map(at -> Math.rint(10 * at) / 10)
              .toList());
    }
    return Page.object("radius", painter.radius(), "places", coordinates);
  }
}
