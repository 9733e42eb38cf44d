package org.gausscast.protocol;

import static com.google.common.base.Preconditions.checkState;

import org.gausscast.topology.GridTree;
import org.gausscast.topology.Pinwheel;
import org.gausscast.topology.Topology;
import org.gausscast.topology.Tree;

/**
 * The header of a {@link TreeBroadcast}: from the top, its round, a number, flags and a port. It
 * says enough that most nodes need not look at the plan.
 */
final class TreeHeader {
  /** The port that it left by, where it is to go straight on. */
  static final long PORT = 7;

  static final long ON_AXIS = 1 << 3;
  static final long REPAIRED = 1 << 4;
  static final long BY_PLAN = 1 << 5;
  static final long RELOCATING = 1 << 6;

  /** The number is the receiver's slot in a stored tree, and not the hops still to go. */
  static final long BY_SLOT = 1 << 7;

  static final int NUMBER_SHIFT = 8;
  static final long ONE = 1 << NUMBER_SHIFT;
  static final long NUMBER = ((1 << 30) - 1) * ONE;
  private static final int ROUND_SHIFT = 38;
  static final long ROUND = -1L << ROUND_SHIFT;

  private TreeHeader() {}

  static long of(int round) {
    checkState(round < ROUND >>> ROUND_SHIFT, "too many rounds");
    return (long) round << ROUND_SHIFT;
  }

  static int round(long header) {
    return (int) (header >>> ROUND_SHIFT);
  }

  /** What a child needs to know to carry on down the tree, having been sent to by this port. */
  static long forChild(Topology topology, Plan plan, int child, int port) {
    long repaired = plan.repairs().equals(Repairs.NONE) ? 0 : REPAIRED;
    Tree tree = plan.tree();
    if (topology.pinwheel().isPresent()) {
      Pinwheel network = topology.pinwheel().get();
      Pinwheel.Place place = network.place(network.subtract(child, tree.root()));
      return (network.k() - place.depth()) * ONE
          | repaired
          | (place.across() == 0 ? ON_AXIS : 0)
          | port;
    }
    if (tree.stored().isPresent()) {
      return tree.stored().get().slot(child) * ONE | repaired | BY_SLOT;
    }
    GridTree grid = tree.comb().orElse(null);
    if (grid != null && grid.y(child) != 0) {
      // Along a column, every node that has a child sends by the same port.
      int[] next = new int[1];
      return grid.children(child, next) == 0
          ? repaired
          : grid.beyond(child) * ONE | repaired | topology.portTo(child, next[0]);
    }
    return BY_PLAN;
  }
}
