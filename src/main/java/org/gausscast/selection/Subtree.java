package org.gausscast.selection;

import org.gausscast.topology.Gaussian;
import org.gausscast.topology.Point;

/**
 * What one fault cuts off from a pinwheel of G_k: all that lies within {@code depth} steps of its
 * head by some of the four ports. proof/rule.smt2 has the same definitions.
 *
 * @param head its label
 * @param seen where the head is from the root
 * @param hasFailedHead false if the head is healthy, and only the link into it has failed
 */
record Subtree(long head, Point seen, long depth, int ports, boolean hasFailedHead) {
  private static final int EAST = 1;
  private static final int NORTH = 2;
  private static final int WEST = 4;
  private static final int SOUTH = 8;

  static Subtree of(Gaussian network, long root, long head, boolean hasFailedHead) {
    Point seen = network.point(network.subtract(head, root));
    long x = seen.x();
    long y = seen.y();
    int ports =
        (x >= 0 && y <= 0 ? EAST : 0)
            | (x >= 0 && y >= 0 ? NORTH : 0)
            | (x <= 0 && y >= 0 ? WEST : 0)
            | (x <= 0 && y <= 0 ? SOUTH : 0);
    return new Subtree(head, seen, network.k() - Math.abs(x) - Math.abs(y), ports, hasFailedHead);
  }

  /** The ports that have a positive product with (x, y). */
  private static int portsTowards(long x, long y) {
    return (x > 0 ? EAST : 0) | (y > 0 ? NORTH : 0) | (x < 0 ? WEST : 0) | (y < 0 ? SOUTH : 0);
  }

  /** Whether it is only a failed leaf, so that nothing healthy is missed. */
  boolean isHarmless() {
    return hasFailedHead && depth == 0;
  }

  /** Whether it holds the node that is at {@code place} from the root. */
  boolean holds(Point place) {
    long x = place.x() - seen.x();
    long y = place.y() - seen.y();
    return Math.abs(x) + Math.abs(y) <= depth && (portsTowards(x, y) & ~ports) == 0;
  }

  /** If so, no healthy node is in both. The other may hang from another root. */
  boolean passes(Subtree other, Gaussian network) {
    if (head == other.head) {
      return hasFailedHead && (ports & other.ports) == 0;
    }
    Point offset = network.point(network.subtract(other.head, head));
    long k = network.k();
    for (int i = -1; i <= 1; i++) {
      for (int j = -1; j <= 1; j++) {
        if (!isParted(other, offset.x() + i * (k + 1) + j * k, offset.y() - i * k + j * (k + 1))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether one of eight directions parts it from another whose head is (x, y) from its own. */
  private boolean isParted(Subtree other, long x, long y) {
    if (Math.abs(x) + Math.abs(y) > depth + other.depth) {
      return true;
    }
    for (int a = -1; a <= 1; a++) {
      for (int b = -1; b <= 1; b++) {
        if (a * x + b * y > extent(a, b) + other.extent(-a, -b)) {
          return true;
        }
      }
    }
    return false;
  }

  private long extent(int a, int b) {
    return (portsTowards(a, b) & ports) == 0 ? 0 : depth;
  }
}
