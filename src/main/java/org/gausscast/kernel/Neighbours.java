package org.gausscast.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.gausscast.topology.Circulant;
import org.gausscast.topology.CubicLattice;
import org.gausscast.topology.FileGraph;
import org.gausscast.topology.Grid;
import org.gausscast.topology.Topology;
import org.jspecify.annotations.Nullable;

/**
 * Finds a node's neighbours by one addition, or one read of a table, wherever the network allows
 * it.
 */
final class Neighbours {
  /** The step that each port takes, less N, at any node that is not {@link #irregular}. */
  final int[] stepsBack;

  /** The nodes at a grid's edge, or all those of a file; null if there are none. */
  final long @Nullable [] irregular;

  private final Topology topology;
  final @Nullable FileGraph file;
  final @Nullable CubicLattice lattice;

  /** Keeps the compiler from dropping the loads of {@link #fetch}. */
  int fetched;

  Neighbours(Topology topology) {
    this.topology = topology;
    file = topology instanceof FileGraph graph ? graph : null;
    lattice = topology instanceof CubicLattice cubic ? cubic : null;
    int nodes = topology.nodes();
    if (topology instanceof Circulant) {
      stepsBack = stepsFrom(0);
      irregular = null;
      return;
    }
    irregular = NodeBits.none(nodes);
    if (topology instanceof Grid grid && grid.width() > 2 && nodes > 2 * grid.width()) {
      int width = grid.width();
      stepsBack = stepsFrom(width + 1);
      for (int x = 0; x < width; x++) {
        NodeBits.add(irregular, x);
        NodeBits.add(irregular, nodes - 1 - x);
      }
      for (int start = 0; start < nodes; start += width) {
        NodeBits.add(irregular, start);
        NodeBits.add(irregular, start + width - 1);
      }
    } else {
      stepsBack = new int[0];
      Arrays.fill(irregular, -1);
    }
  }

  private int[] stepsFrom(int node) {
    int nodes = topology.nodes();
    return IntStream.range(0, topology.degree(node))
        .map(port -> Math.floorMod(topology.neighbour(node, port) - node, nodes) - nodes)
        .toArray();
  }

  /**
   * Brings into the cache the lists of a file's nodes that these messages go to. Here the loads
   * overlap; left to each delivery they would wait in turn.
   */
  void fetch(long[] messages, int start, int end) {
    if (file != null) {
      int sum = 0;
      for (int i = start; i < end; i += 2) {
        sum += file.head(file.firstArc((int) messages[i]));
      }
      fetched = sum;
    }
  }
}
