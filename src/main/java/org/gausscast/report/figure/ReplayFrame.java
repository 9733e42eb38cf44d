package org.gausscast.report.figure;

import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gausscast.kernel.Fault;
import org.gausscast.kernel.Faults;
import org.gausscast.kernel.MessageKind;
import org.gausscast.report.canvas.Outline;
import org.gausscast.report.canvas.Pen;
import org.gausscast.report.canvas.Sheet;
import org.gausscast.report.replay.BroadcastTrace;
import org.gausscast.report.replay.NodeLayout;
import org.gausscast.report.replay.ReplayedBroadcast;
import org.gausscast.report.replay.Tracer.Ending;
import org.gausscast.report.replay.Tracer.Hop;
import org.gausscast.scenario.Contender;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;
import org.gausscast.topology.Lattice;
import org.gausscast.topology.Point;
import org.gausscast.topology.Topology;

/** One moment of a replay, with the protocols side by side. Its marks are those of the page. */
public final class ReplayFrame {
  private static final int EARLY = 0x083e7a;
  private static final int LATE = 0x8ccbf0;
  private static final int UNREACHED = 0xD55E00;
  private static final int LOST = 0xB2182B;
  private static final int SHADES = 16;

  private final ReplayedBroadcast playback;
  private final Topology topology;
  private final Sheet sheet;
  private final List<BroadcastTrace> traces;
  private final float time;
  private final double lastArrival;
  private final BitSet doomed = new BitSet();

  /** The marks that have been used, by meaning. */
  private final Map<String, Legend.Mark> used = new LinkedHashMap<>();

  /** With no {@code time}, it shows the outcome. */
  public ReplayFrame(
      ReplayedBroadcast playback, List<Contender> protocols, OptionalDouble time, Sheet sheet) {
    this.playback = playback;
    this.sheet = sheet;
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
      drawHops(traces.get(i), picture, MessageKind.PAYLOAD);
      drawNodes(traces.get(i), picture);
      drawFaults(picture);
      for (MessageKind kind :
          List.of(MessageKind.REPORT, MessageKind.RELOCATION, MessageKind.REPAIR)) {
        drawHops(traces.get(i), picture, kind);
      }
      drawLandmarks(traces.get(i), picture);
    }
    Legend key = new Legend(sheet);
    used.forEach((meaning, mark) -> key.add(meaning, 10, mark));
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

  private void use(String meaning, double x, double y, Legend.Mark mark) {
    used.putIfAbsent(meaning, mark);
    mark.draw(x, y);
  }

  private void drawHops(BroadcastTrace trace, NetworkPicture picture, MessageKind kind) {
    double thick = Math.max(0.7, Math.min(1.7, 0.7 * picture.radius));
    Pen pen =
        switch (kind) {
          case PAYLOAD -> new Pen(0x6fa3c7, 0.5 * thick);
          case RELOCATION -> new Pen(0xE69F00, thick);
          case REPAIR -> new Pen(0x009E73, 1.2 * thick);
          case REPORT -> new Pen(0xb0569a, 0.6 * thick, List.of(1.5, 1.0));
        };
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
          used.putIfAbsent(
              kind == MessageKind.REPAIR
                  ? "Repair link"
                  : kind == MessageKind.REPORT ? "Fault report" : "Relocation",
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
    for (int node = 0; node < topology.nodes(); node++) {
      if (trace.arrivals[node] <= time) {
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
      sheet.fill(reached.get(shade).path(), ColourScale.blend(EARLY, LATE, shade / (SHADES - 1.0)));
    }
    used.putIfAbsent(
        "Reached, early to late",
        (x, y) -> {
          sheet.fill(new Outline().circle(x - 2.6, y, 2.2).path(), EARLY);
          sheet.fill(new Outline().circle(x + 2.6, y, 2.2).path(), LATE);
        });
    if (time < trace.end()) {
      sheet.fill(without.path(), 0xd9dee3);
    } else if (!trace.measures.success()) {
      Consumer<Path2D> paint =
          path -> {
            sheet.fill(path, picture.isRoomy() ? Sheet.WHITE : UNREACHED);
            if (picture.isRoomy()) {
              sheet.stroke(path, new Pen(UNREACHED, Math.min(0.9, 0.45 * picture.radius)));
            }
          };
      paint.accept(without.path());
      used.putIfAbsent(
          "Never reached", (x, y) -> paint.accept(new Outline().circle(x, y, 2).path()));
    }
  }

  private void drawFaults(NetworkPicture picture) {
    Faults faults = playback.trial().faults();
    double arm = Math.max(faults.size() > 100 ? 0.5 : 1.5, 0.85 * picture.radius);
    for (int i = 0; i < faults.size(); i++) {
      Fault fault = faults.get(i);
      if (fault.time() - playback.start()
          > (playback.broadcast() < 0 ? time : Math.min(time, lastArrival))) {
        continue;
      }
      if (fault.isNode()) {
        use(
            "Failed node",
            picture.x(fault.node()),
            picture.y(fault.node()),
            (x, y) -> cross(x, y, arm));
      } else {
        for (double[] part : picture.segments(fault.node(), fault.other())) {
          use(
              "Failed link",
              (part[0] + part[2]) / 2,
              (part[1] + part[3]) / 2,
              (x, y) -> cross(x, y, 0.6 * arm));
        }
      }
    }
  }

  private void cross(double x, double y, double arm) {
    Path2D cross = new Outline().cross(x, y, arm).path();
    sheet.stroke(cross, new Pen(Sheet.WHITE, arm));
    sheet.stroke(cross, new Pen(Sheet.INK, 0.5 * arm));
  }

  private void drawLandmarks(BroadcastTrace trace, NetworkPicture picture) {
    double size = Math.max(1.7, picture.radius);
    for (Hop hop : trace.hops) {
      if (hop.outcome() == Ending.LOST && (hop.departure() + hop.arrival()) / 2 <= time) {
        List<double[]> parts = picture.segments(hop.from(), hop.to());
        double[] part = parts.get(0);
        double along = parts.size() / 2.0;
        use(
            "Lost message",
            part[0] + along * (part[2] - part[0]),
            part[1] + along * (part[3] - part[1]),
            (x, y) -> sheet.fill(new Outline().star(x, y, size, 4, 1).path(), LOST));
      }
    }
    use(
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
    for (BroadcastTrace.Round round : trace.rounds) {
      if (round.start() == latest && round.root() >= 0 && round.root() != playback.source()) {
        use(
            "New root",
            picture.x(round.root()),
            picture.y(round.root()),
            (x, y) -> {
              Path2D star = new Outline().star(x, y, Math.min(5, 2 * size), 10, 0.46).path();
              sheet.fill(star, 0xF0E442);
              sheet.stroke(star, new Pen(Sheet.INK, 0.5));
            });
      }
    }
    picture.drawNames(
        node ->
            node == playback.source() || doomed.get(node)
                ? Double.MAX_VALUE
                : topology.degree(node));
  }
}
