package org.gausscast.topology;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import org.apiguardian.api.API;

/**
 * The tree of a breadth-first search that tries each node's ports from the lowest. O(N + links).
 *
 * <p>Nodes are kept in the order found, and a node's place in that order is its slot. Levels, and
 * the children of any run of slots, are then runs of slots too.
 */
@API(status = INTERNAL)
public final class BreadthFirstTree implements StoredTree {
  /** Says which links a search may take. */
  @API(status = INTERNAL)
  public interface Arcs {
    boolean has(int from, int to);
  }

  private final int[] slots;

  // By slot.
  private final int[] nodes;
  private final int[] parents;
  private final int[] ports;
  private final int[] depths;
  private final int[] firstChildren;

  private final int[] levelStarts;

  public BreadthFirstTree(Topology topology, int root) {
    this(topology, root, (from, to) -> true);
  }

  /** With only the arcs of some other tree, this stores that tree. */
  public BreadthFirstTree(Topology topology, int root, Arcs arcs) {
    slots = new int[topology.nodes()];
    nodes = new int[slots.length];
    parents = new int[slots.length];
    ports = new int[slots.length];
    depths = new int[slots.length];
    firstChildren = new int[slots.length + 1];
    Arrays.fill(slots, -1);
    slots[root] = 0;
    nodes[0] = root;
    parents[0] = -1;
    int found = 1;
    for (int next = 0; next < found; next++) {
      firstChildren[next] = found;
      found = adopt(topology, arcs, next, found);
    }
    firstChildren[found] = found;
    levelStarts = new int[depths[found - 1] + 2];
    for (int depth = 1; depth < levelStarts.length; depth++) {
      levelStarts[depth] = firstChildren[levelStarts[depth - 1]];
    }
  }

  private int adopt(Topology topology, Arcs arcs, int slot, int free) {
    int node = nodes[slot];
    for (int port = 0, degree = topology.degree(node); port < degree; port++) {
      int neighbour = topology.neighbour(node, port);
      if (slots[neighbour] < 0 && arcs.has(node, neighbour)) {
        slots[neighbour] = free;
        nodes[free] = neighbour;
        parents[free] = slot;
        ports[free] = port;
        depths[free++] = depths[slot] + 1;
      }
    }
    return free;
  }

  @Override
  public BreadthFirstTree table() {
    return this;
  }

  @Override
  public int slot(int node) {
    return slots[node];
  }

  @Override
  public int node(int slot) {
    return nodes[slot];
  }

  /** The number of slots. */
  public int size() {
    return levelStarts[levelStarts.length - 1];
  }

  /** −1 for the root's, which is 0. */
  public int parentSlot(int slot) {
    return parents[slot];
  }

  /** The port by which its parent sends to a slot. */
  public int portInto(int slot) {
    return ports[slot];
  }

  public int depthOfSlot(int slot) {
    return depths[slot];
  }

  /** A slot's children run from here to where the next slot's start. */
  public int firstChild(int slot) {
    return firstChildren[slot];
  }

  /** A level runs from here to where the next starts. */
  public int levelStart(int depth) {
    return levelStarts[depth];
  }

  @Override
  public int root() {
    return nodes[0];
  }
}
