package org.gausscast.topology;

import java.util.List;
import java.util.OptionalInt;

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
  private final List<Point> directions;

  Pinwheel(String name, int k, int nodes, List<Point> directions) {
    super(name, nodes, directions.stream().mapToInt(step -> label(step, k, nodes)).toArray());
    this.k = k;
    this.directions = directions;
  }

  private static int label(Point point, int k, int nodes) {
    return Math.floorMod(point.x() % nodes * k + point.y() % nodes * (k + 1), nodes);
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
    return OptionalInt.of(label(point, k, nodes()));
  }

  @Override
  public final Tree tree(int root) {
    return new PinwheelTree(this, root);
  }
}
