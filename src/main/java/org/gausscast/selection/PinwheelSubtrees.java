package org.gausscast.selection;

import java.util.Arrays;
import org.gausscast.topology.Pinwheel;
import org.gausscast.topology.Pinwheel.Place;
import org.gausscast.topology.Tree;

/** A subtree is a triangle if its head is on an axis, and otherwise the rest of a column. */
final class PinwheelSubtrees implements MissedSubtrees {
  private final Pinwheel network;
  private final Tree tree;
  private final Place[] heads;

  /** For each arm, how far along its axis the first head is. */
  private final int[] firstOnAxis;

  /** A hashed bit for each column that has a head. */
  private long columns;

  private long size;

  PinwheelSubtrees(Pinwheel network, Tree tree, int[] nodes) {
    this.network = network;
    this.tree = tree;
    heads = new Place[nodes.length];
    Arrays.setAll(heads, i -> place(nodes[i]));
    firstOnAxis = new int[network.maxDegree()];
    Arrays.fill(firstOnAxis, Integer.MAX_VALUE);
    for (Place head : heads) {
      columns |= columnBit(head);
      long levels = network.k() + 1L - head.depth();
      size += head.across() == 0 ? levels * (levels + 1) / 2 : levels;
      if (head.across() == 0) {
        firstOnAxis[head.arm()] = Math.min(firstOnAxis[head.arm()], head.along());
      }
    }
  }

  private long columnBit(Place place) {
    return 1L << (place.along() * firstOnAxis.length + place.arm());
  }

  private Place place(int node) {
    return network.place(network.subtract(node, tree.root()));
  }

  @Override
  public Tree tree() {
    return tree;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public boolean covers(int node) {
    Place place = place(node);
    if (place.along() >= firstOnAxis[place.arm()]) {
      return true;
    }
    for (int i = (columns & columnBit(place)) == 0 ? heads.length : 0; i < heads.length; i++) {
      if (((heads[i].arm() ^ place.arm()) | (heads[i].along() ^ place.along())) == 0
          && heads[i].across() <= place.across()) {
        return true;
      }
    }
    return false;
  }
}
