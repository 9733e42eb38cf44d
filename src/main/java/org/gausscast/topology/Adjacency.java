package org.gausscast.topology;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.Objects;
import org.apiguardian.api.API;

/** Every node's neighbours, in rising order, end to end in one array. An arc is a place in it. */
@API(status = INTERNAL)
public final class Adjacency {
  private final int[] firstArcs;
  private final int[] heads;

  /** The links must be sorted. */
  Adjacency(int nodes, long[] links) {
    firstArcs = new int[nodes + 1];
    for (long link : links) {
      firstArcs[Link.low(link) + 1]++;
      firstArcs[Link.high(link) + 1]++;
    }
    for (int node = 0; node < nodes; node++) {
      firstArcs[node + 1] += firstArcs[node];
    }
    heads = new int[2 * links.length];
    int[] nextArcs = firstArcs.clone();
    for (long link : links) {
      heads[nextArcs[Link.low(link)]++] = Link.high(link);
      heads[nextArcs[Link.high(link)]++] = Link.low(link);
    }
  }

  /** A node's arcs, one for each port, run from here to where the next node's start. */
  public int firstArc(int node) {
    return firstArcs[node];
  }

  /** The node that an arc leads to. */
  public int head(int arc) {
    return heads[arc];
  }

  public int degree(int node) {
    return firstArcs[node + 1] - firstArcs[node];
  }

  public int neighbour(int node, int port) {
    return heads[firstArcs[node] + Objects.checkIndex(port, degree(node))];
  }

  int portTo(int node, int other) {
    int at = Arrays.binarySearch(heads, firstArcs[node], firstArcs[node + 1], other);
    return at < 0 ? -1 : at - firstArcs[node];
  }
}
