package org.gausscast.report.figure;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gausscast.report.canvas.Sheet;
import org.gausscast.report.replay.BroadcastTrace;
import org.gausscast.report.replay.Drawing;
import org.gausscast.report.replay.Mark;
import org.gausscast.report.replay.ReplayedBroadcast;
import org.gausscast.report.replay.RootMap;
import org.gausscast.report.replay.Scene;
import org.gausscast.report.replay.Symbol;
import org.gausscast.scenario.Contender;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;
import org.gausscast.topology.Topology;

/** One moment of a {@link Scene}, with the protocols side by side. */
public final class ReplayFrame {
  /** Room for the tags at the ends of stubs. */
  private static final double MARGIN = 7;

  private final ReplayedBroadcast playback;
  private final Topology topology;
  private final Sheet sheet;
  private final List<BroadcastTrace> traces;
  private final float time;

  /** With no {@code time}, it shows the outcome. */
  public ReplayFrame(
      ReplayedBroadcast playback, List<Contender> protocols, OptionalDouble time, Sheet sheet) {
    this.playback = playback;
    this.sheet = sheet;
    topology = playback.cell().topology();
    NetworkPicture.checkSize(topology);
    traces = playback.traces(protocols);
    this.time = (float) time.orElse(Float.MAX_VALUE);
  }

  /** A {@code map} comes first, and the other panels share its drawing. */
  public void draw(String description, Optional<RootMap> map) {
    Drawing drawing =
        map.map(first -> first.drawing).orElseGet(() -> new Drawing(topology, playback.source()));
    List<List<String>> titles = new ArrayList<>(Lists.transform(traces, this::title));
    map.ifPresent(own -> titles.add(0, List.of("Faults and roots", String.join(" ", own.caption))));
    List<Rectangle2D> areas = Figures.panels(sheet, titles, NetworkPicture.shape(drawing));
    Legend key = new Legend(sheet);
    List<NetworkPicture> pictures =
        areas.stream().map(area -> new NetworkPicture(drawing, sheet, key, area, MARGIN)).toList();
    Scene scene = new Scene(playback, traces, drawing, pictures.get(0).isRoomy());
    if (map.isPresent()) {
      pictures.get(0).drawLinks();
      pictures.get(0).painter.paint(map.get().layers, 0);
      pictures.get(0).drawNames(scene.names(traces.get(0)));
    }
    for (int i = 0; i < traces.size(); i++) {
      paint(scene, traces.get(i), pictures.get(i + titles.size() - traces.size()));
    }
    key.draw();
    String moment = "Trial " + playback.trial().number();
    moment += playback.broadcast() < 0 ? "" : ", broadcast " + playback.broadcast();
    if (time != Float.MAX_VALUE) {
      moment +=
          ", at time " + new BigDecimal(Float.toString(time)).stripTrailingZeros().toPlainString();
    }

    String crowded = "Links and most hops are too small to draw";
    Figures.caption(
        sheet,
        Figures.sentences(
            description, moment, pictures.get(0).isRoomy() ? drawing.stubs() : crowded));
  }

  private void paint(Scene scene, BroadcastTrace trace, NetworkPicture picture) {
    ListMultimap<Symbol, Mark> nodes = Mark.layers();
    for (int node = 0; node < topology.nodes(); node++) {
      nodes.put(scene.node(trace, node, time), picture.drawing.at(node));
    }
    picture.drawLinks();
    picture.painter.paint(scene.beneath(trace), time);
    picture.drawNodes(nodes);
    picture.painter.paint(scene.above(trace), time);
    picture.drawNames(scene.names(trace));
  }

  private List<String> title(BroadcastTrace trace) {
    String notes =
        Stream.of(trace.deadlockNote(playback), trace.omission())
            .flatMap(Optional::stream)
            .collect(joining("; "));
    if (!playback.hasBroadcast()) {
      return List.of(trace.protocol, "Packets only", notes);
    }
    DoubleSummaryStatistics reached =
        IntStream.range(0, topology.nodes())
            .filter(node -> trace.isHealthy(node) && trace.arrivals[node] <= time)
            .mapToDouble(node -> trace.arrivals[node])
            .summaryStatistics();
    String reach =
        Decimals.grouped(reached.getCount()) + " of " + Decimals.grouped(trace.measures.healthy());
    String steps = Decimals.plain(Math.rint(100 * reached.getMax()) / 100);
    String cost =
        steps
            + (steps.equals("1") ? " step, " : " steps, ")
            + Words.count(trace.messagesBefore(time), "message");
    return List.of(trace.protocol, "Reached " + reach, cost, notes);
  }
}
