package org.gausscast.traffic;

import com.google.common.primitives.Ints;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.gausscast.topology.Arithmetic;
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
    List<Integer> sides = topology.sides();
    boolean isGrid = !sides.isEmpty();
    boolean isSquare = sides.size() == 2 && sides.get(0).equals(sides.get(1));
    String needs =
        switch (this) {
          case TRANSPOSE ->
              isSquare || topology.closedForm().flatMap(Arithmetic::diamond).isPresent()
                  ? ""
                  : "G_k, or a torus or mesh with two equal sides";
          case COMPLEMENT ->
              isGrid || topology.plane().isPresent()
                  ? ""
                  : "a torus, mesh or hypercube, or a Gaussian or Eisenstein–Jacobi network";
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

  /** Whether each source always has the same destination, which is its {@link #image}. */
  boolean isFixed() {
    return this == TRANSPOSE || this == COMPLEMENT || this == TORNADO;
  }

  int image(Topology topology, int node) {
    List<Integer> sides = topology.sides();
    if (this == TRANSPOSE || sides.isEmpty()) {
      Point at = topology.plane().orElseThrow().point(node);
      return topology
          .nodeAt(this == TRANSPOSE ? new Point(at.y(), at.x()) : new Point(-at.x(), -at.y()))
          .orElseThrow();
    }
    int image = 0;
    int stride = 1;
    for (int side : sides) {
      int at = node / stride % side;
      image += stride * (this == COMPLEMENT ? side - 1 - at : (at + (side - 1) / 2) % side);
      stride *= side;
    }
    return image;
  }
}
