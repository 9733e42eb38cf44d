package org.gausscast.topology;

import org.gausscast.topology.Pinwheel.Place;

/** The pinwheel from one root, computed node by node and never stored. */
record PinwheelTree(Pinwheel network, int root) implements Tree {
  private Place place(int node) {
    return network.place(network.subtract(node, root));
  }

  @Override
  public int parent(int node) {
    return node == root
        ? -1
        : network.neighbour(node, network.opposite(network.heading(place(node))));
  }

  @Override
  public int depth(int node) {
    return place(node).depth();
  }

  @Override
  public int childCount(int node) {
    return childCount(place(node));
  }

  private int childCount(Place place) {
    if (place.along() == 0) {
      return network.maxDegree();
    }
    return place.depth() == network.k() ? 0 : place.across() == 0 ? 2 : 1;
  }

  @Override
  public int children(int node, int[] into) {
    Place place = place(node);
    int count = childCount(place);
    for (int i = 0, port = network.heading(place); i < count; i++, port = network.turn(port)) {
      into[i] = network.neighbour(node, port);
    }
    return count;
  }

  @Override
  public int height() {
    return network.k();
  }

  @Override
  public int[] level(int depth) {
    if (depth == 0) {
      return new int[] {root};
    }
    int[] level = new int[network.maxDegree() * depth];
    for (int arm = 0, found = 0; arm < network.maxDegree(); arm++) {
      int node = (int) ((root + (long) depth * network.neighbour(0, arm)) % network.nodes());
      for (int across = 0; across < depth; across++) {
        level[found++] = node;
        node = network.neighbour(network.neighbour(node, network.opposite(arm)), network.turn(arm));
      }
    }
    return level;
  }
}
