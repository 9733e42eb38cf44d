package org.gausscast.topology;

import java.util.Arrays;

/**
 * The tree of a breadth-first search that tries each node's ports from the lowest. O(N + links).
 */
final class BreadthFirstTree implements Tree {
  private final int[] parents;
  private final int[] depths;
  private final int[] childCounts;
  private final int[] firstChildren;
  private final int[] order;
  private final int[] levelStarts;

  BreadthFirstTree(Topology topology, int root) {
    parents = new int[topology.nodes()];
    depths = new int[topology.nodes()];
    childCounts = new int[topology.nodes()];
    firstChildren = new int[topology.nodes()];
    order = new int[topology.nodes()];
    Arrays.fill(parents, -1);
    Arrays.fill(depths, -1);
    depths[root] = 0;
    order[0] = root;
    int found = 1;
    for (int next = 0; next < found; next++) {
      int node = order[next];
      firstChildren[node] = found;
      for (int port = 0, degree = topology.degree(node); port < degree; port++) {
        int neighbour = topology.neighbour(node, port);
        if (depths[neighbour] < 0) {
          depths[neighbour] = depths[node] + 1;
          parents[neighbour] = node;
          childCounts[node]++;
          order[found++] = neighbour;
        }
      }
    }
    levelStarts = new int[depths[order[found - 1]] + 2];
    for (int i = 0; i < found; i++) {
      levelStarts[depths[order[i]] + 1] = i + 1;
    }
  }

  @Override
  public int root() {
    return order[0];
  }

  @Override
  public int parent(int node) {
    return parents[node];
  }

  @Override
  public int depth(int node) {
    return depths[node];
  }

  @Override
  public int childCount(int node) {
    return childCounts[node];
  }

  @Override
  public int children(int node, int[] into) {
    System.arraycopy(order, firstChildren[node], into, 0, childCounts[node]);
    return childCounts[node];
  }

  @Override
  public int height() {
    return levelStarts.length - 2;
  }

  @Override
  public int[] level(int depth) {
    return Arrays.copyOfRange(order, levelStarts[depth], levelStarts[depth + 1]);
  }
}
