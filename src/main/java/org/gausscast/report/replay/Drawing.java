package org.gausscast.report.replay;

import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.awt.geom.Rectangle2D;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.gausscast.report.canvas.Sheet;
import org.gausscast.text.Words;
import org.gausscast.topology.Lattice;
import org.gausscast.topology.Link;
import org.gausscast.topology.Point;
import org.gausscast.topology.Shifts;
import org.gausscast.topology.Tiling;
import org.gausscast.topology.Topology;

/** A network's nodes and links in the plane, with y downwards. A lattice's step is one unit. */
public final class Drawing {
  /** A node's, in points, however much room it has. */
  public static final double LARGEST_RADIUS = 4.5;

  private static final double STUB = 0.47;
  private static final int MOST_NAMED = 300;

  public final Topology topology;

  /** With half a unit to spare on each side, for the stubs. */
  public final Rectangle2D bounds;

  /** A node's, in units. */
  public final double radius;

  final List<Point> points;
  final Tiling tiling;

  private final Optional<Layers> layers;

  public Drawing(Topology topology, int source) {
    this(topology, NodeLayout.of(topology, source));
  }

  private Drawing(Topology topology, List<Point> points) {
    this.topology = topology;
    this.points = points;
    tiling = topology.plane().map(Lattice::tiling).orElse(Tiling.SQUARE);
    layers = Layers.of(topology);
    double step = layers.map(Layers::room).orElse(1);
    bounds = new Rectangle2D.Double(at(0).x(), at(0).y(), 0, 0);
    for (Mark mark :
        Iterables.concat(
            Lists.transform(points, point -> place(tiling, point)), titles().values())) {
      bounds.add(new Rectangle2D.Double(mark.x() - step / 2, mark.y() - step / 2, step, step));
    }
    // Pictures side by side must be further apart than the blocks of one.
    double apart = layers.map(Layers::gap).orElse(0) / 3.0;
    bounds.add(bounds.getX() - apart, bounds.getY());
    bounds.add(bounds.getMaxX() + apart, bounds.getY());
    double nodesAcross =
        Math.max(
            NodeLayout.isRing(topology) ? points.size() / 7.0 : 0, 2.4 * Math.sqrt(points.size()));
    double room =
        isLattice() || layers.isPresent()
            ? step
            : Math.max(bounds.getWidth(), bounds.getHeight()) / nodesAcross;
    // Nodes leave room for their names, and for the stubs of a cube.
    radius = (topology.hasOwnIds() || step > 1 ? 0.2 : 0.28) * room;
  }

  /** Whether it is a plane that wraps, so that any node can be its centre. */
  public boolean canBeCentred() {
    return topology.plane().isPresent() && topology.shifts().isPresent();
  }

  /** The same network, shifted across its wrap until a node is in the middle. */
  public Drawing centredOn(int centre) {
    Shifts shifts = Shifts.of(topology);
    ToDoubleFunction<Integer> offCentre =
        node -> Math.hypot(at(node).x() - bounds.getCenterX(), at(node).y() - bounds.getCenterY());
    List<Integer> all = IntStream.range(0, points.size()).boxed().toList();
    int shift =
        shifts.subtract(Collections.min(all, Comparator.comparingDouble(offCentre)), centre);
    return new Drawing(
        topology, all.stream().map(node -> points.get(shifts.add(node, shift))).toList());
  }

  /** The marks that say which layer or cube is which. */
  public ListMultimap<Symbol, Mark> titles() {
    return layers.map(blocks -> blocks.titles(this::at)).orElseGet(Mark::layers);
  }

  /** What the stubs stand for; nothing if it has none. */
  public String stubs() {
    boolean wraps = isLattice() && topology.isSymmetric();
    if (layers.isEmpty() || topology.sides().size() <= layers.get().inBlock().size()) {
      return wraps ? "Stubs wrap around" : "";
    }
    return "Slanting stubs lead to another "
        + (isLattice() ? "layer" : "cube")
        + (wraps ? ", and others wrap around" : "");
  }

  public static Mark place(Tiling tiling, Point point) {
    return Mark.at(
        tiling.right((double) point.x(), (double) point.y()), -tiling.up((double) point.y()));
  }

  /** Whether its nodes stand one unit apart on a grid. */
  public boolean isLattice() {
    return topology.plane().isPresent() || layers.filter(Layers::isFlat).isPresent();
  }

  public Mark at(int node) {
    return place(tiling, points.get(node));
  }

  /** One line, or a stub at each end of a link that wraps around or leaves its layer. */
  public List<Mark> segments(int from, int to) {
    Mark start = at(from);
    Mark end = at(to);
    Mark whole = Mark.line(start.x(), start.y(), end.x() - start.x(), end.y() - start.y());
    Mark step = layers.flatMap(blocks -> blocks.stub(from, to)).orElse(null);
    if (topology.plane().isPresent() && Math.hypot(whole.dx(), whole.dy()) > 1.01) {
      step = place(tiling, topology.plane().get().direction(from, topology.portTo(from, to)));
    }
    if (step == null) {
      return List.of(whole);
    }
    double dx = STUB * step.x();
    double dy = STUB * step.y();
    return List.of(
        Mark.line(start.x(), start.y(), dx, dy), Mark.line(end.x() - dx, end.y() - dy, dx, dy));
  }

  public List<Mark> segments(long link) {
    return segments(Link.low(link), Link.high(link));
  }

  /** Those of every link. */
  public List<Mark> segments() {
    LongStream links = LongStream.range(0, topology.links()).map(topology::link);
    return links.boxed().flatMap(link -> segments(link).stream()).toList();
  }

  /** Halfway along a link: its middle, or the tip of each stub, facing outwards. */
  List<Mark> halfway(int from, int to) {
    List<Mark> parts = segments(from, to);
    Mark out = parts.get(0);
    double share = parts.size() / 2.0;
    Mark first =
        Mark.line(out.x() + share * out.dx(), out.y() + share * out.dy(), out.dx(), out.dy());
    return parts.size() == 1
        ? List.of(first)
        : List.of(first, Mark.line(parts.get(1).x(), parts.get(1).y(), -out.dx(), -out.dy()));
  }

  /** Crosses out a node or cuts a link, from {@code time} on; in small if there are many. */
  public void addFault(long key, double time, boolean many, ListMultimap<Symbol, Mark> layers) {
    boolean isNode = Link.low(key) == Link.high(key);
    Symbol symbol = isNode ? NetworkStyle.failedNode(Sheet.INK) : NetworkStyle.FAILED_LINK;
    for (Mark mark : isNode ? List.of(at(Link.low(key))) : halfway(Link.low(key), Link.high(key))) {
      layers.put(many ? symbol.atLeast(0.6) : symbol, mark.from(time));
    }
  }

  /** A node's label if it has one, and otherwise its point or id. */
  public String name(int node) {
    if (layers.isPresent()) {
      return "(" + Ints.join(",", topology.coordinates(node)) + ")";
    }
    String label = topology.look(node).label();
    // The Topology Zoo labels its unnamed junctions None.
    return label.isEmpty() || label.equals("None") ? topology.pointOrId(node) : label;
  }

  /** A name to write beside a node, if there is room. */
  public record Name(int node, String text) {}

  /**
   * Those of a file's nodes, in the order in which they get room: those that come {@code first},
   * and then by falling {@code rank}.
   */
  public List<Name> names(IntPredicate first, ToDoubleFunction<Integer> rank) {
    ToDoubleFunction<Integer> priority =
        node -> first.test(node) ? Double.MAX_VALUE : rank.applyAsDouble(node);
    return IntStream.range(0, topology.hasOwnIds() ? topology.nodes() : 0)
        .boxed()
        .sorted(Comparator.comparingDouble(priority).reversed())
        .limit(MOST_NAMED)
        .map(node -> new Name(node, Words.shorten(name(node), 22)))
        .toList();
  }
}
