package org.gausscast.topology;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The steps that ports take, where nodes come in a few shapes, such as a mesh's corners, edges and
 * inside. A neighbour is then one addition away.
 */
@API(status = INTERNAL)
public final class Stencil {
  private final int[][] stepsOfShapes;

  /** Null if all nodes have one shape. */
  private final byte @Nullable [] shapes;

  /** {@code examples} has a node of each shape. */
  Stencil(Topology topology, byte @Nullable [] shapes, IntStream examples) {
    this.shapes = shapes;
    stepsOfShapes = examples.mapToObj(node -> stepsFrom(topology, node)).toArray(int[][]::new);
  }

  private static int[] stepsFrom(Topology topology, int node) {
    int nodes = topology.nodes();
    return IntStream.range(0, topology.degree(node))
        .map(port -> Math.floorMod(topology.neighbour(node, port) - node, nodes) - nodes)
        .toArray();
  }

  public boolean hasOneShape() {
    return shapes == null;
  }

  /** What each of a node's ports adds to its label, mod N, from −N to −1. The array is shared. */
  public int[] stepsBack(int node) {
    return stepsOfShapes[shapes == null ? 0 : shapes[node]];
  }
}
