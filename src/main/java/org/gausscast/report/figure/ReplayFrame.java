package org.gausscast.report.figure;

import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gausscast.kernel.Faults;
import org.gausscast.kernel.MessageKind;
import org.gausscast.report.canvas.Outline;
import org.gausscast.report.canvas.Pen;
import org.gausscast.report.canvas.Sheet;
import org.gausscast.report.replay.BroadcastTrace;
import org.gausscast.report.replay.NetworkStyle;
import org.gausscast.report.replay.NodeLayout;
import org.gausscast.report.replay.ReplayedBroadcast;
import org.gausscast.report.replay.Tracer.Ending;
import org.gausscast.report.replay.Tracer.Hop;
import org.gausscast.scenario.Contender;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;
import org.gausscast.topology.Lattice;
import org.gausscast.topology.Link;
import org.gausscast.topology.Point;
import org.gausscast.topology.Topology;

/** One moment of a replay, with the protocols side by side. Its marks are those of the page. */
public final class ReplayFrame {
  private static final int SHADES = 16;

  private final ReplayedBroadcast playback;
  private final Topology topology;
  private final Sheet sheet;
  private final List<BroadcastTrace> traces;
  private final float time;
  private final double lastArrival;
  private final BitSet doomed = new BitSet();

  private final Legend key;

  /** With no {@code time}, it shows the outcome. */
  public ReplayFrame(
      ReplayedBroadcast playback, List<Contender> protocols, OptionalDouble time, Sheet sheet) {
    this.playback = playback;
    this.sheet = sheet;
    key = new Legend(sheet);
    topology = playback.cell().topology();
    NetworkPicture.checkSize(topology);
    traces = protocols.stream().map(protocol -> new BroadcastTrace(playback, protocol)).toList();
    this.time = (float) time.orElse(Float.MAX_VALUE);
    lastArrival = traces.stream().mapToDouble(trace -> trace.measures.steps()).max().orElseThrow();
    Arrays.stream(playback.trial().faults().nodes()).forEach(doomed::set);
  }

  public void draw(String description) {
    List<Point> points = NodeLayout.of(topology, playback.source());
    List<Rectangle2D> areas =
        Panels.of(
            sheet,
            traces.stream().map(this::title).toList(),
            NetworkPicture.shape(topology, points));
    for (int i = 0; i < traces.size(); i++) {
      NetworkPicture picture = new NetworkPicture(topology, points, sheet, areas.get(i));
      picture.drawLinks();
      drawLoads(traces.get(i), picture);
      drawHops(traces.get(i), picture, MessageKind.PAYLOAD);
      drawNodes(traces.get(i), picture);
      drawFaults(picture);
      for (MessageKind kind :
          List.of(MessageKind.REPORT, MessageKind.RELOCATION, MessageKind.REPAIR)) {
        drawHops(traces.get(i), picture, kind);
      }
      drawLandmarks(traces.get(i), picture);
    }

    key.draw();
    Figures.caption(
        sheet,
        Figures.sentences(
            description,
            "Trial "
                + playback.trial().number()
                + (playback.broadcast() < 0 ? "" : ", broadcast " + playback.broadcast())
                + (time == Float.MAX_VALUE
                    ? ""
                    : ", at time "
                        + new BigDecimal(Float.toString(time))
                            .stripTrailingZeros()
                            .toPlainString()),
            topology instanceof Lattice && topology.isSymmetric()
                ? "Stubs at the edge wrap around"
                : ""));
  }

  private List<String> title(BroadcastTrace trace) {
    DoubleSummaryStatistics reached =
        IntStream.range(0, topology.nodes())
            .filter(node -> !doomed.get(node) && trace.arrivals[node] <= time)
            .mapToDouble(node -> trace.arrivals[node])
            .summaryStatistics();
    return List.of(
        trace.protocol,
        "Reached %s of %s"
            .formatted(
                Decimals.grouped(reached.getCount()), Decimals.grouped(trace.measures.healthy())),
        Decimals.plain(Math.rint(100 * reached.getMax()) / 100)
            + " steps, "
            + Words.count(trace.messagesBefore(time), "message"));
  }

  /** Every panel's scale ends at capacity, or at the busiest link of all. */
  private void drawLoads(BroadcastTrace trace, NetworkPicture picture) {
    List<Integer> colours = NetworkStyle.LOADS;
    double full =
        Math.min(
            1,
            traces.stream().flatMap(each -> each.loads.values().stream()).reduce(1e-9, Math::max));
    List<Outline> links = Stream.generate(Outline::new).limit(colours.size()).toList();
    new TreeMap<>(trace.loads)
        .forEach(
            (link, load) ->
                picture.addLink(
                    links.get((int) Math.min(links.size() - 1, links.size() * load / full)),
                    Link.low(link),
                    Link.high(link)));
    for (int shade = 0; shade < colours.size() && !trace.loads.isEmpty(); shade++) {
      sheet.stroke(links.get(shade).path(), new Pen(colours.get(shade), 1.25 * picture.radius));
      key.add(
          "Link load, 0 to " + Decimals.scientific(full, 2) + (full == 1 ? " and over" : ""),
          10,
          (x, y) ->
              IntStream.range(0, colours.size())
                  .forEach(
                      i ->
                          sheet.fill(
                              new Outline().box(x - 6 + 2 * i, y - 2, 2, 4).path(),
                              colours.get(i))));
    }
  }

  private void drawHops(BroadcastTrace trace, NetworkPicture picture, MessageKind kind) {
    double thick = Math.max(0.7, Math.min(1.7, 0.7 * picture.radius));
    double weight =
        switch (kind) {
          case PAYLOAD -> 0.5;
          case RELOCATION -> 1;
          case REPAIR -> 1.2;
          case REPORT -> 0.6;
        };
    Pen pen =
        new Pen(
            NetworkStyle.hop(kind),
            weight * thick,
            kind == MessageKind.REPORT ? List.of(1.5, 1.0) : List.of());
    Outline lines = new Outline();
    Outline heads = new Outline();
    for (Hop hop : trace.hops) {
      double share = Math.min(1, (time - hop.departure()) / (hop.arrival() - hop.departure()));
      boolean stale =
          kind == MessageKind.PAYLOAD
              && (!picture.isRoomy() || (share == 1 && hop.outcome() == Ending.DUPLICATE));
      if (hop.kind() == kind && share > 0 && !stale) {
        List<double[]> parts = picture.segments(hop.from(), hop.to());
        boolean arrives = hop.outcome() == Ending.DELIVERED || hop.outcome() == Ending.DUPLICATE;
        double reach = parts.size() * (arrives ? share : Math.min(share, 0.5));
        for (int i = 0; i < reach; i++) {
          double[] part = parts.get(i);
          double along = Math.min(1, reach - i);
          lines.line(
              part[0],
              part[1],
              part[0] + along * (part[2] - part[0]),
              part[1] + along * (part[3] - part[1]));
          if (kind == MessageKind.REPAIR) {
            heads.circle((part[0] + part[2]) / 2, (part[1] + part[3]) / 2, 1.2 * thick);
          }
        }
        if (kind != MessageKind.PAYLOAD) {
          key.add(
              kind == MessageKind.REPAIR
                  ? "Repair link"
                  : kind == MessageKind.REPORT ? "Fault report" : "Relocation",
              10,
              (x, y) -> sheet.stroke(new Outline().line(x - 5, y, x + 5, y).path(), pen));
        }
      }
    }
    sheet.stroke(lines.path(), pen);
    sheet.fill(heads.path(), pen.colour());
  }

  private void drawNodes(BroadcastTrace trace, NetworkPicture picture) {
    List<Outline> reached = Stream.generate(Outline::new).limit(SHADES).toList();
    Outline without = new Outline();
    Map<Integer, Outline> sole = new TreeMap<>();
    for (int node = 0; node < topology.nodes(); node++) {
      if (trace.arrivals[node] <= time
          && hasSeveralRoots(trace)
          && trace.soleRounds[node] > 0
          && node != playback.source()
          && !doomed.get(node)) {
        picture.addNode(
            sole.computeIfAbsent(trace.soleRounds[node] - 1, round -> new Outline()), node, 1);
      } else if (trace.arrivals[node] <= time) {
        picture.addNode(
            reached.get(
                (int)
                    Math.min(
                        SHADES - 1, SHADES * trace.arrivals[node] / Math.max(1e-9, lastArrival))),
            node,
            1);
      } else if (!doomed.get(node) || time < trace.end()) {
        picture.addNode(without, node, 0.8);
      }
    }
    for (int shade = 0; shade < SHADES; shade++) {
      sheet.fill(
          reached.get(shade).path(),
          Sheet.blend(NetworkStyle.EARLY, NetworkStyle.LATE, shade / (SHADES - 1.0)));
    }
    sole.forEach(
        (round, nodes) -> {
          sheet.fill(nodes.path(), NetworkStyle.root(round));
          sheet.stroke(nodes.path(), new Pen(Sheet.INK, picture.isRoomy() ? 0.3 : 0.01));
          key.add(
              "Reached only from the root of this colour",
              10,
              (x, y) ->
                  IntStream.of(0, 1)
                      .forEach(
                          i ->
                              sheet.fill(
                                  new Outline().circle(x - 2.6 + 5.2 * i, y, 2.2).path(),
                                  NetworkStyle.root(i))));
        });
    key.add(
        "Reached, early to late",
        10,
        (x, y) -> {
          sheet.fill(new Outline().circle(x - 2.6, y, 2.2).path(), NetworkStyle.EARLY);
          sheet.fill(new Outline().circle(x + 2.6, y, 2.2).path(), NetworkStyle.LATE);
        });
    if (time < trace.end()) {
      sheet.fill(without.path(), NetworkStyle.WAITING);
    } else if (!trace.measures.success()) {
      Consumer<Path2D> paint =
          path -> {
            sheet.fill(path, picture.isRoomy() ? Sheet.WHITE : NetworkStyle.UNREACHED);
            if (picture.isRoomy()) {
              sheet.stroke(
                  path, new Pen(NetworkStyle.UNREACHED, Math.min(0.9, 0.45 * picture.radius)));
            }
          };
      paint.accept(without.path());
      key.add("Never reached", 10, (x, y) -> paint.accept(new Outline().circle(x, y, 2).path()));
    }
  }

  private static boolean hasSeveralRoots(BroadcastTrace trace) {
    return trace.soleRounds.length > 0 && trace.rounds.size() > 1;
  }

  private void drawFaults(NetworkPicture picture) {
    Faults faults = playback.trial().faults();
    double until = playback.broadcast() < 0 ? time : Math.min(time, lastArrival);
    faults.toList().stream()
        .filter(fault -> fault.time() - playback.start() <= until)
        .forEach(fault -> picture.drawFault(fault.key(), faults.size() > 100, key));
  }

  private void drawLandmarks(BroadcastTrace trace, NetworkPicture picture) {
    double size = Math.max(1.7, picture.radius);
    for (Hop hop : trace.hops) {
      if (hop.outcome() == Ending.LOST && (hop.departure() + hop.arrival()) / 2 <= time) {
        List<double[]> parts = picture.segments(hop.from(), hop.to());
        double[] part = parts.get(0);
        double along = parts.size() / 2.0;
        key.use(
            "Lost message",
            part[0] + along * (part[2] - part[0]),
            part[1] + along * (part[3] - part[1]),
            (x, y) -> sheet.fill(new Outline().star(x, y, size, 4, 1).path(), NetworkStyle.LOST));
      }
    }
    key.use(
        "Source",
        picture.x(playback.source()),
        picture.y(playback.source()),
        (x, y) -> NetworkPicture.source(sheet, x, y, size));
    double latest =
        trace.rounds.stream()
            .mapToDouble(BroadcastTrace.Round::start)
            .filter(start -> start <= time)
            .max()
            .orElse(0);
    for (int i = 0; i < trace.rounds.size(); i++) {
      BroadcastTrace.Round round = trace.rounds.get(i);
      boolean several = hasSeveralRoots(trace);
      if (round.root() >= 0
          && (several
              ? round.start() <= time
              : round.start() == latest && round.root() != playback.source())) {
        picture.drawRoot(round.root(), NetworkStyle.root(several ? i : 0), key);
      }
    }
    picture.drawNames(
        node ->
            node == playback.source() || doomed.get(node)
                ? Double.MAX_VALUE
                : topology.degree(node));
  }
}
