package org.gausscast.topology;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Optional;
import org.apiguardian.api.API;

/** A broadcast tree that spans the component of its root. */
public interface Tree {
  /** The heap that a tree takes for each node, where it must be stored. */
  long BYTES_PER_NODE = 24;

  int root();

  /** The parent, or −1 for the root and for a node outside the tree. */
  int parent(int node);

  /** The distance from the root, or −1 for a node outside the tree. */
  int depth(int node);

  int childCount(int node);

  /** Writes a node's children into an array with room for its degree, and returns how many. */
  int children(int node, int[] into);

  /** The greatest depth. */
  int height();

  /** The nodes at one depth, in a new array. */
  int[] level(int depth);

  /** The end of a link that hangs from the other, or −1 if the link is not in the tree. */
  default int childEnd(long link) {
    int low = Link.low(link);
    int high = Link.high(link);
    return parent(low) == high ? low : parent(high) == low ? high : -1;
  }

  /** Its table, if it is held in one. */
  @API(status = INTERNAL)
  default Optional<StoredTree> stored() {
    return Optional.empty();
  }

  /** Its geometry, if it is the root's row and then every column from that row. */
  @API(status = INTERNAL)
  default Optional<GridTree> comb() {
    return Optional.empty();
  }
}
