package org.gausscast.fault;

import com.google.common.primitives.Longs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.gausscast.topology.Link;
import org.gausscast.topology.Pinwheel;
import org.gausscast.topology.Topology;
import org.gausscast.topology.Tree;

/** The nodes and links that each built-in mode chooses among. */
final class Pools {
  private Pools() {}

  static Subsets allNodes(Site site, int count) {
    int source = site.source();
    return new Subsets(site.topology().nodes() - 1L, i -> i < source ? i : i + 1, count);
  }

  static Subsets allLinks(Site site, int count) {
    return new Subsets(site.topology().links(), site.topology()::link, count);
  }

  static Subsets nearNodes(Site site, int count) {
    Tree tree = site.topology().tree(site.source());
    return ball(
        site, tree, count, depth -> Arrays.stream(tree.level(depth)).asLongStream().toArray());
  }

  static Subsets nearLinks(Site site, int count) {
    Topology topology = site.topology();
    Tree tree = topology.tree(site.source());
    return ball(site, tree, count, depth -> linksInward(topology, tree, depth, other -> true));
  }

  /** Once each, the links from one level to nodes that are no deeper, at the depths wanted. */
  static long[] linksInward(Topology topology, Tree tree, int depth, IntPredicate isWanted) {
    LongStream.Builder links = LongStream.builder();
    for (int node : tree.level(depth)) {
      for (int port = 0; port < topology.degree(node); port++) {
        int other = topology.neighbour(node, port);
        int its = tree.depth(other);
        if ((its < depth || (its == depth && other < node)) && isWanted.test(its)) {
          links.add(Link.of(node, other));
        }
      }
    }
    return links.build().toArray();
  }

  /** Joins rings out to the radius, and further until the count fits. */
  private static Subsets ball(Site site, Tree tree, int count, IntFunction<long[]> ring) {
    List<long[]> rings = new ArrayList<>();
    long size = 0;
    for (int depth = 1;
        depth <= tree.height() && (depth <= site.radius() || size < count);
        depth++) {
      rings.add(ring.apply(depth));
      size += rings.get(depth - 1).length;
    }
    long[] pool = Longs.concat(rings.toArray(long[][]::new));
    Arrays.sort(pool);
    return new Subsets(
        pool.length, i -> pool[(int) i], count, Math.max(site.radius(), rings.size()));
  }

  static Subsets criticalNodes(Site site, int count) {
    Pinwheel network = site.topology().pinwheel().orElse(null);
    if (network != null) {
      int arms = network.maxDegree();
      LongUnaryOperator offset = i -> (i / arms + 1) * network.neighbour(0, (int) (i % arms));
      LongUnaryOperator onAxis = i -> (site.source() + offset.applyAsLong(i)) % network.nodes();
      return new Subsets(arms * (network.k() - 1L), onAxis, count);
    }
    Tree tree = site.topology().tree(site.source());
    IntStream forks =
        IntStream.range(0, site.topology().nodes())
            .filter(node -> node != site.source() && tree.childCount(node) >= 2);
    return Subsets.of(forks.asLongStream().toArray(), count);
  }

  static Subsets criticalLinks(Site site, int count) {
    Tree tree = site.topology().tree(site.source());
    Subsets nodes = criticalNodes(site, count);
    LongUnaryOperator linkInto = node -> Link.of((int) node, tree.parent((int) node));
    return new Subsets(nodes.poolSize(), nodes.pool().andThen(linkInto), count);
  }

  static long[] nodesBeside(Topology topology, long node) {
    long[] beside = new long[topology.degree((int) node)];
    Arrays.setAll(beside, port -> topology.neighbour((int) node, port));
    return beside;
  }

  static long[] linksBeside(Topology topology, long link) {
    int[] ends = {Link.low(link), Link.high(link)};
    long[] beside = new long[topology.degree(ends[0]) + topology.degree(ends[1]) - 2];
    int found = 0;
    for (int end : ends) {
      for (int port = 0; port < topology.degree(end); port++) {
        long other = Link.of(end, topology.neighbour(end, port));
        if (other != link) {
          beside[found++] = other;
        }
      }
    }
    return beside;
  }
}
