package org.gausscast.protocol;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.gausscast.topology.Link;
import org.gausscast.topology.Topology;
import org.gausscast.topology.Tree;

/** The failed nodes and links that a plan works around. */
final class KnownFaults {
  private final int[] nodes;
  private final long[] links;

  KnownFaults(int[] nodes, long[] links) {
    this.nodes = nodes.clone();
    this.links = links.clone();
    Arrays.sort(this.nodes);
    Arrays.sort(this.links);
  }

  int[] nodes() {
    return nodes;
  }

  long[] links() {
    return links;
  }

  boolean hasNode(int node) {
    return Arrays.binarySearch(nodes, node) >= 0;
  }

  boolean hasLink(int from, int to) {
    return links.length > 0 && Arrays.binarySearch(links, Link.of(from, to)) >= 0;
  }

  /** Whether a message from {@code from} to {@code to} would meet a fault. */
  boolean block(int from, int to) {
    return hasNode(to) || hasLink(from, to);
  }

  boolean canClimb(Tree tree, int from) {
    for (int node = from; node != tree.root(); node = tree.parent(node)) {
      if (block(node, tree.parent(node))) {
        return false;
      }
    }
    return true;
  }

  /** The top node of each healthy piece that these faults cut off from the tree's root. */
  int[] heads(Topology topology, Tree tree) {
    IntStream.Builder heads = IntStream.builder();
    for (int node : nodes) {
      for (int port = 0; port < topology.degree(node); port++) {
        int child = topology.neighbour(node, port);
        if (tree.parent(child) == node && !hasNode(child)) {
          heads.add(child);
        }
      }
    }
    for (long link : links) {
      int child = tree.childEnd(link);
      if (child >= 0 && !hasNode(child) && !hasNode(tree.parent(child))) {
        heads.add(child);
      }
    }
    return heads.build().toArray();
  }
}
