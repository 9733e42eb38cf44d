package org.gausscast.topology;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * G_k with the tree that goes along the root's row, and then up and down each column. Its nodes,
 * ports and links are those of {@link GaussianNetwork}.
 */
@API(status = INTERNAL)
public final class DimensionOrderNetwork extends Circulant implements Lattice {
  /** For the ports east, north, west and south: the row comes first. */
  private static final List<Integer> RANKS = List.of(0, 2, 1, 3);

  private final GaussianNetwork plain;
  private final Supplier<BreadthFirstTree> fromOrigin =
      Suppliers.memoize(() -> new BreadthFirstTree(this, 0, this::isParent));

  public DimensionOrderNetwork(int k) {
    this(new GaussianNetwork(k));
  }

  private DimensionOrderNetwork(GaussianNetwork plain) {
    super(
        plain.name(),
        plain.nodes(),
        IntStream.range(0, plain.maxDegree()).map(port -> plain.neighbour(0, port)).toArray());
    this.plain = plain;
  }

  private boolean isParent(int from, int to) {
    Point at = point(to);
    return from == (at.y() == 0 ? inward(to, at.x(), 0) : inward(to, 0, at.y()));
  }

  /** One step from a node against the signs of an offset. */
  private int inward(int node, long x, long y) {
    return subtract(node, (int) plain.arithmetic().label(Long.signum(x), Long.signum(y)));
  }

  @Override
  public Tree tree(int root) {
    return StoredTree.moved(this, fromOrigin.get(), root);
  }

  /** It then makes no turn that its tree does not. */
  @Override
  public OptionalInt rowFirstStep(int node, int root) {
    Point offset = point(subtract(node, root));
    return OptionalInt.of(
        offset.x() == 0 ? inward(node, 0, offset.y()) : inward(node, offset.x(), 0));
  }

  @Override
  public Directions directions(int source) {
    return Directions.ofSteps(this, RANKS::get);
  }

  @Override
  public String title() {
    return plain.title() + " with the dimension-order tree";
  }

  @Override
  public Point point(int node) {
    return plain.point(node);
  }

  @Override
  public Point direction(int node, int port) {
    return plain.direction(node, port);
  }

  @Override
  public OptionalInt nodeAt(Point point) {
    return plain.nodeAt(point);
  }

  @Override
  public Optional<Arithmetic> closedForm() {
    return plain.closedForm();
  }

  @Override
  public long mostLeaves() {
    return plain.mostLeaves();
  }
}
