package org.gausscast.protocol;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.math.IntMath;
import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;
import org.gausscast.kernel.Fault;
import org.gausscast.topology.Topology;

/**
 * How a round departs from its tree: faults that it avoids, and the links that join the pieces.
 * Thousands of rounds can be under way at once, so it is all arrays of primitives.
 */
@API(status = INTERNAL)
public final class Repairs {
  public static final Repairs NONE =
      new Repairs(1, new KnownFaults(new int[0], new long[0]), List.of(), new int[0], 0);

  /** A link outside the tree, crossed one way. */
  @API(status = INTERNAL)
  public record Bridge(int from, int to) {}

  private final KnownFaults cuts;
  private final long[] bridges;
  private final int[] aboveCuts;
  private final long[] filter;
  private final int finish;

  /**
   * Lists the bridges that join the pieces of a network whose size is {@code nodes}.
   *
   * @param aboveCuts the nodes that must hold back from a child
   * @param finish the hops from the root to the last node of any piece
   */
  Repairs(int nodes, KnownFaults cuts, List<Bridge> joins, int[] aboveCuts, int finish) {
    this.cuts = cuts;
    this.finish = finish;
    this.aboveCuts = aboveCuts;
    Arrays.sort(aboveCuts);
    bridges = new long[joins.size()];
    filter = new long[filterWords(nodes, joins.size() + aboveCuts.length)];
    for (int i = 0; i < bridges.length; i++) {
      Bridge bridge = joins.get(i);
      bridges[i] = (long) bridge.from << 32 | bridge.to;
      mark(bridge.from);
    }
    Arrays.sort(bridges);
    for (int node : aboveCuts) {
      mark(node);
    }
  }

  /**
   * A power of two: about 128 bits for each mark and 16,000 in all, but no more than the nodes
   * need.
   */
  private static int filterWords(int nodes, int marks) {
    return IntMath.ceilingPowerOfTwo(Math.min(Math.max(255, 2 * marks), nodes / Long.SIZE) + 1);
  }

  /** About the heap that repairs take round {@code nodes} + {@code links} faults. */
  static long bytes(Topology topology, long nodes, long links) {
    long faults = nodes + links;
    long bridges = Math.min(topology.nodes(), faults + faults / 4 + topology.maxDegree());
    return 8 * nodes
        + 12 * links
        + 8 * bridges
        + 8L * filterWords(topology.nodes(), (int) Math.min(1 << 24, bridges + faults));
  }

  private void mark(int node) {
    filter[node >>> 6 & (filter.length - 1)] |= 1L << node;
  }

  /** Whether the node must hold back from a child, or cross a bridge. */
  boolean concern(int node) {
    return Arrays.binarySearch(aboveCuts, node) >= 0 || startsBridge(node);
  }

  /** A filter that spares most nodes the searches of {@link #concern}. */
  boolean mayConcern(int node) {
    return (filter[node >>> 6 & (filter.length - 1)] & 1L << node) != 0;
  }

  private boolean startsBridge(int node) {
    int at = Arrays.binarySearch(bridges, (long) node << 32);
    return at >= 0 || (~at < bridges.length && bridges[~at] >>> 32 == node);
  }

  boolean avoids(int from, int to) {
    return cuts.block(from, to);
  }

  boolean crosses(int from, int to) {
    return Arrays.binarySearch(bridges, (long) from << 32 | to) >= 0;
  }

  /** Whether the fault is a bridge or the end of one. */
  boolean dependOn(Fault fault) {
    return fault.isNode()
        ? startsBridge(fault.node())
            || Arrays.stream(bridges).anyMatch(bridge -> (int) bridge == fault.node())
        : crosses(fault.node(), fault.other()) || crosses(fault.other(), fault.node());
  }

  int finish() {
    return finish;
  }

  /** In the order of the nodes that they start from. */
  public Bridge bridge(int index) {
    return new Bridge((int) (bridges[index] >>> 32), (int) bridges[index]);
  }

  public int bridgeCount() {
    return bridges.length;
  }
}
