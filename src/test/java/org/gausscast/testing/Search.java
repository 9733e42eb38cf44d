package org.gausscast.testing;

import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.gausscast.topology.Link;
import org.gausscast.topology.Point;
import org.gausscast.topology.Topology;

/** Breadth-first search, written apart from the product's so that it can judge it. */
public final class Search {
  private Search() {}

  /** Distances from label 0 in G_k, from nothing but the four steps. */
  public static int[] gaussian(int k) {
    int n = 2 * k * k + 2 * k + 1;
    return distances(
        n,
        0,
        node -> IntStream.of(k, -k, k + 1, -k - 1).map(step -> Math.floorMod(node + step, n)));
  }

  /** −1 for a node that is failed or cut off. */
  public static int[] distances(
      Topology topology, int from, int[] failedNodes, long[] failedLinks) {
    Set<Integer> nodes = Set.copyOf(Ints.asList(failedNodes));
    Set<Long> links = Set.copyOf(Longs.asList(failedLinks));
    return distances(
        topology.nodes(),
        from,
        node ->
            neighbours(topology, node)
                .filter(next -> !nodes.contains(next) && !links.contains(Link.of(node, next))));
  }

  public static int[] distances(Topology topology, int from) {
    return distances(topology, from, new int[0], new long[0]);
  }

  public static IntStream neighbours(Topology topology, int node) {
    return IntStream.range(0, topology.degree(node)).map(port -> topology.neighbour(node, port));
  }

  private static int[] distances(int nodes, int from, IntFunction<IntStream> neighbours) {
    int[] distance = new int[nodes];
    Arrays.fill(distance, -1);
    distance[from] = 0;
    Deque<Integer> queue = new ArrayDeque<>(List.of(from));
    while (!queue.isEmpty()) {
      int node = queue.remove();
      for (int next : neighbours.apply(node).toArray()) {
        if (distance[next] < 0) {
          distance[next] = distance[node] + 1;
          queue.add(next);
        }
      }
    }
    return distance;
  }

  /** The parent of (x, y) in the pinwheel, as docs/model.md words it. */
  public static Point pinwheelParent(long x, long y) {
    boolean vertical = x * y > 0 || x == 0;
    return vertical ? new Point(x, y - Long.signum(y)) : new Point(x - Long.signum(x), y);
  }

  /** Every coordinate of the diamond. */
  public static List<Point> diamond(int k) {
    List<Point> points = new ArrayList<>();
    for (int x = -k; x <= k; x++) {
      for (int y = Math.abs(x) - k; y <= k - Math.abs(x); y++) {
        points.add(new Point(x, y));
      }
    }
    return points;
  }
}
