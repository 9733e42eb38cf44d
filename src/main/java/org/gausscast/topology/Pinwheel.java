package org.gausscast.topology;

import static com.google.common.base.Preconditions.checkArgument;
import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apiguardian.api.API;

/**
 * A dense circulant of diameter k whose tree is a pinwheel: the root sends along every axis, and an
 * axis node forwards straight on and one port counter-clockwise. Ports run counter-clockwise.
 */
public abstract sealed class Pinwheel extends Circulant implements Lattice
    permits GaussianNetwork, EisensteinJacobiNetwork {
  /**
   * Where a node lies relative to a root: {@code along} steps through port {@code arm}, then {@code
   * across} steps through the next port. Only the root has {@code along} 0.
   */
  public record Place(int arm, int along, int across) {
    public int depth() {
      return along + across;
    }
  }

  private final int k;
  private final Arithmetic arithmetic;
  private final List<Point> directions;

  Pinwheel(String name, Arithmetic arithmetic) {
    super(
        name,
        (int) arithmetic.nodes(),
        arithmetic.tiling().steps().stream()
            .mapToInt(step -> (int) arithmetic.label(step.x(), step.y()))
            .toArray());
    this.arithmetic = arithmetic;
    k = (int) arithmetic.k();
    directions = arithmetic.tiling().steps();
  }

  static int checked(int k, int most) {
    checkArgument(k >= 1 && k <= most, "k must be from 1 to %s, not %s", most, k);
    return k;
  }

  @Override
  public final String title() {
    return name() + " k = " + k;
  }

  /** The diameter. */
  public final int k() {
    return k;
  }

  /** The place of the node {@code offset} labels after the root. O(1). */
  public abstract Place place(int offset);

  /** The port after {@code port}, counter-clockwise. */
  public final int turn(int port) {
    return port + 1 == maxDegree() ? 0 : port + 1;
  }

  /** The port through which a node at this place is sent to by its parent. */
  public final int heading(Place place) {
    return place.across() == 0 ? place.arm() : turn(place.arm());
  }

  /** The port that undoes a step through {@code port}. */
  public final int opposite(int port) {
    int half = maxDegree() / 2;
    return port < half ? port + half : port - half;
  }

  @Override
  public final Point direction(int node, int port) {
    return directions.get(port);
  }

  @Override
  public final OptionalInt nodeAt(Point point) {
    return OptionalInt.of((int) arithmetic.label(point.x(), point.y()));
  }

  @Override
  public final Tree tree(int root) {
    return new PinwheelTree(this, root);
  }

  @API(status = INTERNAL)
  @Override
  public final Tiling tiling() {
    return arithmetic.tiling();
  }

  @API(status = INTERNAL)
  @Override
  public final Optional<Arithmetic> closedForm() {
    return Optional.of(arithmetic);
  }

  @API(status = INTERNAL)
  @Override
  public final Optional<Pinwheel> pinwheel() {
    return Optional.of(this);
  }

  @API(status = INTERNAL)
  @Override
  public final long mostLeaves() {
    return (long) maxDegree() * k;
  }
}
