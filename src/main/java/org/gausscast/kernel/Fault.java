package org.gausscast.kernel;

import org.gausscast.topology.Link;

/**
 * A failed node or link, as a protocol learns of it.
 *
 * @param node the failed node, or the lower end of the failed link
 * @param other the same node, or the link's higher end
 * @param time the earliest that it can have struck: exact under known detection, else 0
 */
public record Fault(int node, int other, double time) {
  /** The fault with this {@link #key}. */
  public static Fault of(long key, double time) {
    return new Fault(Link.low(key), Link.high(key), time);
  }

  public boolean isNode() {
    return node == other;
  }

  /** Names the node or link in one header: a {@link Link}, whose ends are equal for a node. */
  public long key() {
    return Link.of(node, other);
  }
}
