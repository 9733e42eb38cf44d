package org.gausscast.report.replay;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.gausscast.topology.Link;
import org.gausscast.topology.Point;
import org.gausscast.topology.Shifts;
import org.gausscast.topology.Topology;
import org.gausscast.topology.Tree;
import org.gausscast.topology.file.NodeAppearance;
import org.jgrapht.Graph;
import org.jgrapht.alg.drawing.FRLayoutAlgorithm2D;
import org.jgrapht.alg.drawing.model.Box2D;
import org.jgrapht.alg.drawing.model.LayoutModel2D;
import org.jgrapht.alg.drawing.model.MapLayoutModel2D;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;

/**
 * Where each node is drawn: on its lattice, in layers or cubes, where its file puts it, round a
 * ring, by springs, or in rings of depth.
 */
public final class NodeLayout {
  /** On a larger network than this, the layout may depend on the source. */
  public static final int MOST_NODES_ON_SPRINGS = 400;

  private static final int RADIUS = 400;

  private static final int MOST_NODES_LAID_OUT_AT_ONCE = 40;

  private NodeLayout() {}

  /** Whether the layout is cheap, because it needs no springs or only a few. */
  public static boolean isQuick(Topology topology) {
    return topology.plane().isPresent()
        || !topology.sides().isEmpty()
        || isRing(topology)
        || topology.nodes() <= MOST_NODES_LAID_OUT_AT_ONCE
        || isPlaced(topology);
  }

  static boolean isRing(Topology topology) {
    return topology.shifts().filter(Shifts::isOneRing).isPresent();
  }

  private static Stream<NodeAppearance> looks(Topology graph) {
    return IntStream.range(0, graph.nodes()).mapToObj(graph::look);
  }

  /** Whether at least half its nodes come with distinct places. */
  private static boolean isPlaced(Topology graph) {
    Stream<NodeAppearance> placed = looks(graph).filter(NodeAppearance::isPlaced);
    long places = placed.map(look -> List.of(look.x(), look.y())).distinct().count();
    return 2 * places >= Math.max(4, graph.nodes());
  }

  /**
   * A node with no place goes among its neighbours, and one whose place is taken goes beside it.
   */
  private static List<Point> asPlaced(Topology graph) {
    double[] x = settled(graph, NodeAppearance::x);
    double[] y = settled(graph, NodeAppearance::y);
    double left = Doubles.min(x);
    double bottom = Doubles.min(y);
    double scale = 2 * RADIUS / Math.max(Doubles.max(x) - left, Doubles.max(y) - bottom);
    double room = Math.min(9, RADIUS / Math.sqrt(graph.nodes()) / 3);
    Multiset<Point> taken = HashMultiset.create();
    List<Point> points = new ArrayList<>();
    for (int node = 0; node < x.length; node++) {
      Point at =
          new Point(Math.round(scale * (x[node] - left)), Math.round(scale * (y[node] - bottom)));
      int earlier = taken.add(at, 1);
      Point aside = polar(Math.min(0.2, room * Math.sqrt(earlier) / RADIUS), 0.618034 * earlier);
      points.add(new Point(at.x() + aside.x(), at.y() + aside.y()));
    }
    return points;
  }

  private static double[] settled(Topology graph, ToDoubleFunction<NodeAppearance> coordinate) {
    int[] loose =
        IntStream.range(0, graph.nodes()).filter(node -> !graph.look(node).isPlaced()).toArray();
    double middle =
        looks(graph)
            .filter(NodeAppearance::isPlaced)
            .mapToDouble(coordinate)
            .average()
            .orElseThrow();
    double[] values =
        looks(graph)
            .mapToDouble(look -> look.isPlaced() ? coordinate.applyAsDouble(look) : middle)
            .toArray();
    for (int pass = 0; pass < 30; pass++) {
      for (int node : loose) {
        IntStream ports = IntStream.range(0, graph.degree(node));
        values[node] =
            ports.mapToDouble(port -> values[graph.neighbour(node, port)]).average().orElse(middle);
      }
    }
    return values;
  }

  static List<Point> of(Topology topology, int source) {
    IntStream nodes = IntStream.range(0, topology.nodes());
    if (topology.plane().isPresent()) {
      return nodes.mapToObj(topology.plane().get()::point).toList();
    }
    if (!topology.sides().isEmpty()) {
      return Layers.of(topology).orElseThrow().points();
    }
    if (isPlaced(topology)) {
      return asPlaced(topology);
    }
    if (isRing(topology) && topology.nodes() <= MOST_NODES_ON_SPRINGS) {
      return nodes.mapToObj(node -> polar(1, (double) node / topology.nodes())).toList();
    }
    return topology.nodes() <= MOST_NODES_ON_SPRINGS
        ? onSprings(topology)
        : byDepth(topology, source);
  }

  private static Point polar(double radius, double turns) {
    double angle = 2 * Math.PI * turns;
    return new Point(
        Math.round(RADIUS * radius * Math.sin(angle)),
        Math.round(RADIUS * radius * Math.cos(angle)));
  }

  /** Fruchterman and Reingold's layout, from a fixed seed. */
  private static List<Point> onSprings(Topology topology) {
    Graph<Integer, DefaultEdge> graph = new SimpleGraph<>(DefaultEdge.class);
    IntStream.range(0, topology.nodes()).forEach(graph::addVertex);
    LongStream.range(0, topology.links())
        .map(topology::link)
        .forEach(link -> graph.addEdge(Link.low(link), Link.high(link)));
    LayoutModel2D<Integer> model = new MapLayoutModel2D<>(Box2D.of(2 * RADIUS, 2 * RADIUS));
    new FRLayoutAlgorithm2D<Integer, DefaultEdge>(400, 0.16, new Random(1)).layout(graph, model);
    return IntStream.range(0, topology.nodes())
        .mapToObj(model::get)
        .map(at -> new Point(Math.round(at.getX()), Math.round(at.getY())))
        .toList();
  }

  /** Nodes that the source cannot reach make the outermost ring. */
  private static List<Point> byDepth(Topology topology, int source) {
    Tree tree = topology.tree(source);
    Point[] points = new Point[topology.nodes()];
    int rings = tree.height() + 1;
    for (int depth = 0; depth <= rings; depth++) {
      int[] ring =
          depth < rings
              ? tree.level(depth)
              : IntStream.range(0, points.length).filter(node -> tree.depth(node) < 0).toArray();
      for (int i = 0; i < ring.length; i++) {
        // A crowded ring spreads over the band out to the next.
        double spread = ring.length > RADIUS ? 0.8 * (i * 0.618034 % 1) : 0;
        points[ring[i]] = polar((depth + spread) / rings, (double) i / ring.length);
      }
    }
    return List.of(points);
  }
}
