package org.gausscast.kernel;

import java.util.Arrays;
import org.gausscast.topology.Link;

/**
 * When each node and link of a trial goes down. Something is down from its time on, that instant
 * included, which is how faults strike before anything else that happens at the same time.
 */
final class FailureTimes {
  private final long[] touched;
  private long[] keys = new long[0];
  private double[] times = new double[0];

  FailureTimes(int nodes) {
    touched = NodeBits.none(nodes);
  }

  void reset(Faults faults) {
    for (long key : keys) {
      NodeBits.remove(touched, Link.low(key));
      NodeBits.remove(touched, Link.high(key));
    }
    if (keys.length != faults.size()) {
      keys = new long[faults.size()];
      times = new double[faults.size()];
    }
    for (int i = 0; i < keys.length; i++) {
      Fault fault = faults.get(i);
      keys[i] = fault.key();
      NodeBits.add(touched, fault.node());
      NodeBits.add(touched, fault.other());
    }
    Arrays.sort(keys);
    for (int i = 0; i < keys.length; i++) {
      Fault fault = faults.get(i);
      times[Arrays.binarySearch(keys, fault.key())] = fault.time();
    }
  }

  boolean any() {
    return keys.length > 0;
  }

  boolean anyNodeFailsLater() {
    for (int i = 0; i < keys.length; i++) {
      if (times[i] > 0 && Link.low(keys[i]) == Link.high(keys[i])) {
        return true;
      }
    }
    return false;
  }

  /** The nodes for which {@link #touches} holds. */
  long[] touched() {
    return touched;
  }

  /** Whether the node, or any of its links, ever fails. */
  boolean touches(int node) {
    return NodeBits.contains(touched, node);
  }

  /** Infinite for a node that never fails. */
  double ofNode(int node) {
    return ofLink(node, node);
  }

  double ofLink(int from, int to) {
    int at = touches(to) ? Arrays.binarySearch(keys, Link.of(from, to)) : -1;
    return at < 0 ? Double.POSITIVE_INFINITY : times[at];
  }
}
