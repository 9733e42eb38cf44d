package org.gausscast.selection;

import org.gausscast.topology.Arithmetic;
import org.gausscast.topology.EisensteinJacobi;
import org.gausscast.topology.Gaussian;
import org.gausscast.topology.Point;

/** The searches that the constant-time selectors replace. Each returns −1 if it finds no root. */
final class Scans {
  private Scans() {}

  /**
   * Tries the boundary of the first fault, node by node.
   *
   * <p>The boundary is the labels k² to (k + 1)² and their quarter turn, which is multiplication by
   * 2k + 1. Carrying each candidate's offset from the second fault both plain and turned makes a
   * try two additions and two comparisons, with no division.
   */
  static long boundary(Gaussian network, long[] faults) {
    long k = network.k();
    long turn = 2 * k + 1;
    long plain = network.subtract(faults[0], faults[Math.min(1, faults.length - 1)]);
    Point gap = network.point(plain);
    long turned = network.label(gap.y(), -gap.x());
    // The label k² is the node (k, 0), and the turn is clockwise.
    long turnedStart = network.label(0, -k);
    long root =
        walk(network, faults, network.add(plain, k * k), 1, network.add(turned, turnedStart), turn);
    if (root >= 0) {
      return root;
    }
    long plainStart = network.add(plain, turnedStart);
    long last = network.nodes() - 1;
    return walk(network, faults, plainStart, turn, network.subtract(turned, k * k), last);
  }

  private static long walk(
      Gaussian network, long[] faults, long plain, long plainStep, long turned, long turnedStep) {
    long nodes = network.nodes();
    long low = network.k() * network.k();
    long high = nodes - low;
    for (long left = high - low; left >= 0; left--) {
      if ((plain >= low && plain <= high) || (turned >= low && turned <= high)) {
        long root = network.add(faults[Math.min(1, faults.length - 1)], plain);
        if (isValid(network, root, faults, 2)) {
          return root;
        }
      }
      plain += plainStep;
      plain -= plain >= nodes ? nodes : 0;
      turned += turnedStep;
      turned -= turned >= nodes ? nodes : 0;
    }
    return -1;
  }

  /** Tries the hexagon round the first fault, node by node. */
  static long hexagon(Arithmetic network, long[] faults) {
    long node = network.add(faults[0], network.label(network.k(), 0));
    for (int side = 0; side < 6; side++) {
      Point along = EisensteinJacobi.STEPS.get((side + 2) % 6);
      long step = network.label(along.x(), along.y());
      for (long left = network.k(); left > 0; left--, node = network.add(node, step)) {
        if (isValid(network, node, faults, 1)) {
          return node;
        }
      }
    }
    return -1;
  }

  /** Tries every label from 0. */
  static long full(Arithmetic network, long[] faults) {
    for (long node = 0; node < network.nodes(); node++) {
      if (isValid(network, node, faults, 0)) {
        return node;
      }
    }
    return -1;
  }

  /** Whether {@code root} is at distance k from the faults from index {@code from} on. */
  static boolean isValid(Arithmetic network, long root, long[] faults, int from) {
    for (int i = from; i < faults.length; i++) {
      if (network.distance(root, faults[i]) != network.k()) {
        return false;
      }
    }
    return true;
  }
}
