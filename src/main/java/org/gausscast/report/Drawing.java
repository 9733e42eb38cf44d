package org.gausscast.report;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.gausscast.topology.Circulant;
import org.gausscast.topology.Lattice;
import org.gausscast.topology.Link;
import org.gausscast.topology.Point;
import org.gausscast.topology.Topology;
import org.gausscast.topology.Tree;
import org.jgrapht.Graph;
import org.jgrapht.alg.drawing.FRLayoutAlgorithm2D;
import org.jgrapht.alg.drawing.model.Box2D;
import org.jgrapht.alg.drawing.model.LayoutModel2D;
import org.jgrapht.alg.drawing.model.MapLayoutModel2D;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;

/**
 * Where a replay draws each node: on its lattice, round a ring, by springs, or in rings of depth.
 */
final class Drawing {
  private static final int MOST_NODES_ON_SPRINGS = 400;
  private static final int RADIUS = 400;

  private Drawing() {}

  static List<Point> of(Topology topology, int source) {
    IntStream nodes = IntStream.range(0, topology.nodes());
    if (topology instanceof Lattice lattice) {
      return nodes.mapToObj(lattice::point).toList();
    }
    if (topology instanceof Circulant && topology.nodes() <= MOST_NODES_ON_SPRINGS) {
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
