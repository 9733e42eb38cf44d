package org.gausscast.topology;

import com.google.common.math.IntMath;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The connected parts of a network. Each method is one search, O(N + links). */
public final class Components {
  private Components() {}

  /** The nodes that {@code start} can reach without the given nodes and links. */
  public static BitSet reachable(
      Topology topology, int start, int[] withoutNodes, long[] withoutLinks) {
    BitSet seen = new BitSet(topology.nodes());
    Arrays.stream(withoutNodes).forEach(seen::set);
    long[] sortedLinks = Arrays.stream(withoutLinks).sorted().toArray();
    spread(topology, start, seen, sortedLinks, new int[topology.nodes()]);
    Arrays.stream(withoutNodes).forEach(seen::clear);
    return seen;
  }

  public static int count(Topology topology) {
    if (topology.dimensions() > 0) {
      return 1;
    }
    if (topology.shifts().filter(Shifts::isOneRing).isPresent()) {
      // Node 0 reaches the multiples of the greatest common divisor of N and the steps.
      return IntStream.range(0, topology.maxDegree())
          .map(port -> topology.neighbour(0, port))
          .reduce(topology.nodes(), IntMath::gcd);
    }
    return sizes(topology).length;
  }

  /** The number of nodes in each component once the given nodes are taken out. */
  public static int[] sizes(Topology topology, int... withoutNodes) {
    BitSet seen = new BitSet(topology.nodes());
    Arrays.stream(withoutNodes).forEach(seen::set);
    int[] queue = new int[topology.nodes()];
    IntStream.Builder sizes = IntStream.builder();
    for (int node = seen.nextClearBit(0); node < queue.length; node = seen.nextClearBit(node)) {
      sizes.add(spread(topology, node, seen, new long[0], queue));
    }
    return sizes.build().toArray();
  }

  private static int spread(Topology topology, int start, BitSet seen, long[] cut, int[] queue) {
    seen.set(start);
    queue[0] = start;
    int found = 1;
    for (int next = 0; next < found; next++) {
      int node = queue[next];
      for (int port = 0, degree = topology.degree(node); port < degree; port++) {
        int neighbour = topology.neighbour(node, port);
        if (!seen.get(neighbour) && Arrays.binarySearch(cut, Link.of(node, neighbour)) < 0) {
          seen.set(neighbour);
          queue[found++] = neighbour;
        }
      }
    }
    return found;
  }
}
