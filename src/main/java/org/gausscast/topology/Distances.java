package org.gausscast.topology;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * How far apart the nodes of a connected network are.
 *
 * @param mean over all pairs of distinct nodes
 */
public record Distances(int diameter, double mean) {
  /** A file's graph takes a search from every node; past this many link visits that is minutes. */
  private static final double MAX_WORK = 2e10;

  /** Empty for a graph from a file whose nodes times links pass 2·10^10. */
  public static Optional<Distances> of(Topology topology) {
    int nodes = topology.nodes();
    List<Integer> sides = topology.sides();
    if (!sides.isEmpty()) {
      // Distances add along the axes. Over all pairs, a line of n has the mean (n² − 1)/3n, and a
      // ring ⌊n²/4⌋/n.
      boolean wraps = topology.isSymmetric();
      double withSelfPairs =
          sides.stream()
              .mapToDouble(n -> wraps ? Math.floor(0.25 * n * n) / n : (n - 1.0 / n) / 3)
              .sum();
      int diameter = sides.stream().mapToInt(side -> wraps ? side / 2 : side - 1).sum();
      return Optional.of(new Distances(diameter, withSelfPairs * nodes / (nodes - 1)));
    }
    if (topology.isSymmetric()) {
      return Optional.of(from(topology.tree(0), nodes));
    }
    if ((double) nodes * (double) topology.links() > MAX_WORK) {
      return Optional.empty();
    }
    IntStream roots = IntStream.range(0, nodes).parallel();
    List<Distances> each = roots.mapToObj(root -> from(topology.tree(root), nodes)).toList();
    int diameter = each.stream().mapToInt(Distances::diameter).max().orElseThrow();
    double mean = each.stream().mapToDouble(Distances::mean).average().orElseThrow();
    return Optional.of(new Distances(diameter, mean));
  }

  /**
   * About the heap that {@link #of} takes on a built-in network: its tree, and a level or their
   * starts.
   */
  @API(status = INTERNAL)
  public static long bytes(Topology topology) {
    return topology.sides().isEmpty() && topology.isSymmetric() ? topology.bytes() * 7 / 6 : 0;
  }

  private static Distances from(Tree tree, int nodes) {
    long total = 0;
    for (int depth = 1; depth <= tree.height(); depth++) {
      total += (long) depth * tree.level(depth).length;
    }
    return new Distances(tree.height(), total / (nodes - 1.0));
  }
}
