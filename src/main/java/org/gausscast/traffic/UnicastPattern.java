package org.gausscast.traffic;

import com.google.common.primitives.Ints;
import java.util.Collections;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.gausscast.topology.GaussianNetwork;
import org.gausscast.topology.Grid;
import org.gausscast.topology.Lattice;
import org.gausscast.topology.Pinwheel;
import org.gausscast.topology.Point;
import org.gausscast.topology.Topology;

/** Where each source sends its packets. A node that would send to itself sends nothing. */
public enum UnicastPattern {
  UNIFORM,
  PERMUTATION,
  HOTSPOT,
  TRANSPOSE,
  COMPLEMENT,
  TORNADO;

  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Why it does not suit a network, if it does not. */
  public Optional<String> misfit(Topology topology) {
    boolean isGrid = topology instanceof Grid;
    boolean isSquare =
        topology instanceof Grid grid && (long) grid.width() * grid.width() == grid.nodes();
    String needs =
        switch (this) {
          case TRANSPOSE ->
              isSquare || topology instanceof GaussianNetwork
                  ? ""
                  : "G_k, or a torus or mesh with two equal sides";
          case COMPLEMENT ->
              isGrid || topology instanceof Pinwheel
                  ? ""
                  : "a torus, a mesh, or a dense network, which has a centre";
          case TORNADO ->
              isGrid && image(topology, 0) != 0 ? "" : "a torus or mesh with a side over 2";
          case UNIFORM, PERMUTATION, HOTSPOT -> "";
        };
    return needs.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "'%s' does not suit %s; it needs %s".formatted(id(), topology.title(), needs));
  }

  /**
   * Gives a source its next packet's destination, for one trial.
   *
   * @param ofTrial draws what stays the same for the whole trial
   * @param ofPackets draws for each packet
   */
  IntUnaryOperator destinations(
      Topology topology,
      int hotspot,
      double share,
      RandomGenerator ofTrial,
      RandomGenerator ofPackets) {
    IntUnaryOperator anyOther =
        source -> {
          int other = ofPackets.nextInt(topology.nodes() - 1);
          return other < source ? other : other + 1;
        };
    if (this == UNIFORM || this == HOTSPOT) {
      return this == UNIFORM
          ? anyOther
          : source -> ofPackets.nextDouble() < share ? hotspot : anyOther.applyAsInt(source);
    }
    int[] images =
        this == PERMUTATION
            ? derangement(topology.nodes(), ofTrial)
            : IntStream.range(0, topology.nodes()).map(node -> image(topology, node)).toArray();
    return source -> images[source];
  }

  /** Shuffles until no node stays in place, which takes e tries on average. */
  private static int[] derangement(int nodes, RandomGenerator random) {
    int[] images = IntStream.range(0, nodes).toArray();
    while (IntStream.range(0, nodes).anyMatch(node -> images[node] == node)) {
      for (int i = nodes - 1; i > 0; i--) {
        Collections.swap(Ints.asList(images), i, random.nextInt(i + 1));
      }
    }
    return images;
  }

  private int image(Topology topology, int node) {
    Lattice lattice = (Lattice) topology;
    Point at = lattice.point(node);
    // A dense network is mirrored in its origin, and a grid between its first node and its last.
    Point last = topology instanceof Grid ? lattice.point(topology.nodes() - 1) : new Point(0, 0);
    Point image =
        switch (this) {
          case TRANSPOSE -> new Point(at.y(), at.x());
          case COMPLEMENT -> new Point(last.x() - at.x(), last.y() - at.y());
          default ->
              new Point(
                  (at.x() + last.x() / 2) % (last.x() + 1),
                  (at.y() + last.y() / 2) % (last.y() + 1));
        };
    return lattice.nodeAt(image).orElseThrow();
  }
}
