package org.gausscast.report.figure;

import com.google.common.primitives.Doubles;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.gausscast.report.canvas.Outline;
import org.gausscast.report.canvas.Pen;
import org.gausscast.report.canvas.Sheet;
import org.gausscast.report.canvas.TextStyle;
import org.gausscast.report.replay.NodeLayout;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Words;
import org.gausscast.topology.Circulant;
import org.gausscast.topology.EisensteinJacobiNetwork;
import org.gausscast.topology.FileGraph;
import org.gausscast.topology.Lattice;
import org.gausscast.topology.Link;
import org.gausscast.topology.Point;
import org.gausscast.topology.Topology;

/**
 * A network fitted into a square of a sheet. It knows where nodes and links go, not what they mean.
 */
final class NetworkPicture {
  private static final int MOST_NODES = 250_000;
  private static final double STUB = 0.45;
  private static final double NAME = 5;

  private final Topology topology;
  private final Sheet sheet;
  private final Rectangle2D area;
  private final double[] xs;
  private final double[] ys;
  private final double unit;

  /** Of a node's dot. */
  final double radius;

  /** {@code points} is a {@link NodeLayout} of it. */
  NetworkPicture(Topology topology, List<Point> points, Sheet sheet, Rectangle2D area) {
    this.topology = topology;
    this.sheet = sheet;
    this.area = area;
    xs = points.stream().mapToDouble(point -> across(topology, point)).toArray();
    ys = points.stream().mapToDouble(point -> down(topology, point)).toArray();
    double spanX = Doubles.max(xs) - Doubles.min(xs);
    double spanY = Doubles.max(ys) - Doubles.min(ys);
    double middleX = Doubles.min(xs) + spanX / 2;
    double middleY = Doubles.min(ys) + spanY / 2;
    unit = Math.min((area.getWidth() - 8) / (spanX + 1), (area.getHeight() - 8) / (spanY + 1));
    Arrays.setAll(xs, node -> area.getCenterX() + unit * (xs[node] - middleX));
    Arrays.setAll(ys, node -> area.getCenterY() + unit * (ys[node] - middleY));
    double room =
        topology instanceof Lattice
            ? unit
            : area.getWidth()
                / Math.max(
                    topology instanceof Circulant ? xs.length / 7.0 : 0,
                    2.4 * Math.sqrt(xs.length));
    radius = Math.min(4.5, (topology instanceof FileGraph ? 0.19 : 0.3) * room);
  }

  static void checkSize(Topology topology) {
    if (topology.nodes() > MOST_NODES) {
      throw new BadInputException(
          "--out: %s is too large for a figure; the limit is %s"
              .formatted(topology.title(), Words.count(MOST_NODES, "node")));
    }
  }

  /** The height over the width of the room that a drawing needs, up to 1. */
  static double shape(Topology topology, List<Point> points) {
    DoubleSummaryStatistics x =
        points.stream().mapToDouble(point -> across(topology, point)).summaryStatistics();
    DoubleSummaryStatistics y =
        points.stream().mapToDouble(point -> down(topology, point)).summaryStatistics();
    return Math.min(1, 0.08 + (y.getMax() - y.getMin() + 1) / (x.getMax() - x.getMin() + 1));
  }

  // The axes of a hexagonal lattice are 120° apart.
  private static double across(Topology topology, Point point) {
    return (double) point.x()
        - (topology instanceof EisensteinJacobiNetwork ? (double) point.y() / 2 : 0);
  }

  private static double down(Topology topology, Point point) {
    return (double) -point.y()
        * (topology instanceof EisensteinJacobiNetwork ? Math.sqrt(0.75) : 1);
  }

  double x(int node) {
    return xs[node];
  }

  double y(int node) {
    return ys[node];
  }

  /** Whether there is room to draw every link; if not, nodes fill the picture as tiles. */
  boolean isRoomy() {
    return topology instanceof Lattice ? unit >= 3 : topology.links() <= 5000;
  }

  void addNode(Outline outline, int node, double scale) {
    if (isRoomy() || !(topology instanceof Lattice)) {
      outline.circle(xs[node], ys[node], scale * Math.max(0.3, radius));
    } else {
      // A little too large, so that no seam shows between tiles.
      outline.square(xs[node], ys[node], 0.5 * unit + 0.03);
    }
  }

  /** One segment, or for a link that wraps around, a stub at each end; each is x, y, x, y. */
  List<double[]> segments(int from, int to) {
    if (topology instanceof Lattice lattice
        && Math.hypot(xs[from] - xs[to], ys[from] - ys[to]) > 1.01 * unit) {
      Point step = lattice.direction(from, topology.portTo(from, to));
      double dx = STUB * unit * across(topology, step);
      double dy = STUB * unit * down(topology, step);
      return List.of(
          new double[] {xs[from], ys[from], xs[from] + dx, ys[from] + dy},
          new double[] {xs[to] - dx, ys[to] - dy, xs[to], ys[to]});
    }
    return List.of(new double[] {xs[from], ys[from], xs[to], ys[to]});
  }

  void addLink(Outline outline, int from, int to) {
    segments(from, to).forEach(outline::line);
  }

  void drawLinks() {
    Outline links = new Outline();
    for (long i = 0; isRoomy() && i < topology.links(); i++) {
      addLink(links, Link.low(topology.link(i)), Link.high(topology.link(i)));
    }
    sheet.stroke(links.path(), new Pen(0xd0d5db, 0.35));
  }

  /** A node is a cross, and a link is cut by two strokes. {@code many} makes them small. */
  void drawFault(long fault, boolean many, Legend key) {
    double arm = Math.max(many ? 0.5 : 1.5, 0.85 * radius);
    int node = Link.low(fault);
    if (node == Link.high(fault)) {
      key.use(
          "Failed node", xs[node], ys[node], (x, y) -> haloed(new Outline().cross(x, y, arm), arm));
      return;
    }
    key.add("Failed link", 10, (x, y) -> cut(new double[] {x - 4, y, x + 4, y}, 0.5, 2.2));
    // A stub is cut at its tip, clear of its node.
    List<double[]> parts = segments(node, Link.high(fault));
    for (int i = 0; i < parts.size(); i++) {
      cut(parts.get(i), parts.size() == 1 ? 0.5 : 1 - i, arm);
    }
  }

  private void cut(double[] segment, double along, double arm) {
    double across = segment[2] - segment[0];
    double down = segment[3] - segment[1];
    double dx = arm * across / Math.hypot(across, down);
    double dy = arm * down / Math.hypot(across, down);
    Outline strokes = new Outline();
    for (double side : List.of(-0.35, 0.35)) {
      double x = segment[0] + along * across + side * dx;
      double y = segment[1] + along * down + side * dy;
      strokes.line(x - dy, y + dx, x + dy, y - dx);
    }
    haloed(strokes, 0.6 * arm);
  }

  private void haloed(Outline strokes, double arm) {
    sheet.stroke(strokes.path(), new Pen(Sheet.WHITE, arm));
    sheet.stroke(strokes.path(), new Pen(Sheet.INK, 0.5 * arm));
  }

  void drawRoot(int node, int colour, Legend key) {
    key.use(
        "New root",
        xs[node],
        ys[node],
        (x, y) -> {
          Path2D star =
              new Outline().star(x, y, Math.min(5, 2 * Math.max(1.7, radius)), 10, 0.46).path();
          sheet.fill(star, colour);
          sheet.stroke(star, new Pen(Sheet.INK, 0.5));
        });
  }

  static void source(Sheet sheet, double x, double y, double radius) {
    Path2D square = new Outline().square(x, y, radius).path();
    sheet.fill(square, Sheet.WHITE);
    sheet.stroke(square, new Pen(Sheet.INK, 0.8));
  }

  /** Names a file's nodes, those first that {@code rank} puts highest, wherever a name has room. */
  void drawNames(ToDoubleFunction<Integer> rank) {
    if (!(topology instanceof FileGraph graph) || !isRoomy()) {
      return;
    }
    LabelRoom room = new LabelRoom(area);
    IntStream.range(0, xs.length).forEach(node -> room.occupy(xs[node], ys[node], radius));
    for (int node :
        IntStream.range(0, xs.length)
            .boxed()
            .sorted(Comparator.comparingDouble(rank).reversed())
            .limit(200)
            .toList()) {
      String name = Words.shorten(NodeLayout.name(graph, node), 20);
      room.take(xs[node], ys[node], radius + 0.6, sheet.widthOf(name, NAME), NAME + 1)
          .ifPresent(box -> sheet.text(name, box.getX(), box.getMaxY() - 0.8, TextStyle.of(NAME)));
    }
  }
}
