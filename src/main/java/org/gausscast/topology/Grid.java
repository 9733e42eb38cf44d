package org.gausscast.topology;

import static com.google.common.base.Preconditions.checkArgument;
import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.apiguardian.api.API;

/**
 * A torus or a mesh. Node (x, y) has the label x + width·y, and its ports are east, west, north and
 * south, less those that lead nowhere or to a node that it already reaches.
 */
public final class Grid implements Lattice {
  private static final List<Point> DIRECTIONS =
      List.of(new Point(1, 0), new Point(-1, 0), new Point(0, 1), new Point(0, -1));

  private final int width;
  private final int height;
  private final boolean torus;
  private final RowDivider rows;
  private final Supplier<BreadthFirstTree> originTree =
      Suppliers.memoize(() -> new BreadthFirstTree(this, 0));

  private Grid(int width, int height, boolean torus) {
    long nodes = (long) width * height;
    checkArgument(
        width >= 1 && nodes >= 2 && nodes <= MAX_NODES,
        "width times height must be from 2 to %s, not %s",
        MAX_NODES,
        nodes);
    this.width = width;
    this.height = height;
    this.torus = torus;
    rows = RowDivider.of(width);
  }

  public static Grid torus(int width, int height) {
    return new Grid(width, height, true);
  }

  public static Grid mesh(int width, int height) {
    return new Grid(width, height, false);
  }

  @Override
  public String name() {
    return (torus ? "torus:" : "mesh:") + width + "x" + height;
  }

  @Override
  public int nodes() {
    return width * height;
  }

  /** The links in one row or column of this length. A ring of two has one link, not two. */
  private int linksInLine(int length) {
    return torus && length > 2 ? length : length - 1;
  }

  @Override
  public long links() {
    return (long) linksInLine(width) * height + (long) linksInLine(height) * width;
  }

  @Override
  public long link(long index) {
    long horizontal = (long) linksInLine(width) * height;
    if (index < horizontal) {
      int node = (int) (index / height + index % height * width);
      return Link.of(node, label(node % width + 1, node / width));
    }
    int node = (int) (index - horizontal);
    return Link.of(node, label(node % width, node / width + 1));
  }

  /** A bit for each of the four directions that is a port here. */
  private int openDirections(int node) {
    return openInLine(rows.x(node), width) | openInLine(rows.y(node), height) << 2;
  }

  private int openInLine(int at, int length) {
    if (torus) {
      return length > 2 ? 3 : length - 1;
    }
    return (at < length - 1 ? 1 : 0) | (at > 0 ? 2 : 0);
  }

  @Override
  public int degree(int node) {
    return Integer.bitCount(openDirections(node));
  }

  @Override
  public int maxDegree() {
    return Math.min(width - 1, 2) + Math.min(height - 1, 2);
  }

  @Override
  public Point direction(int node, int port) {
    return DIRECTIONS.get(heading(node, port));
  }

  private int heading(int node, int port) {
    int open = openDirections(node);
    Objects.checkIndex(port, Integer.bitCount(open));
    for (int skipped = 0; skipped < port; skipped++) {
      open &= open - 1;
    }
    return Integer.numberOfTrailingZeros(open);
  }

  @Override
  public int neighbour(int node, int port) {
    return switch (heading(node, port)) {
      case 0 -> rows.x(node) == width - 1 ? node + 1 - width : node + 1;
      case 1 -> rows.x(node) == 0 ? node - 1 + width : node - 1;
      case 2 -> node + width - (node + width >= nodes() ? nodes() : 0);
      default -> node - width + (node < width ? nodes() : 0);
    };
  }

  private int label(long x, long y) {
    return Math.floorMod(x, width) + width * Math.floorMod(y, height);
  }

  @Override
  public Point point(int node) {
    return new Point(node % width, node / width);
  }

  @Override
  public OptionalInt nodeAt(Point point) {
    boolean inside = point.x() >= 0 && point.x() < width && point.y() >= 0 && point.y() < height;
    return torus || inside ? OptionalInt.of(label(point.x(), point.y())) : OptionalInt.empty();
  }

  @Override
  public boolean isSymmetric() {
    return torus;
  }

  @Override
  public Tree tree(int root) {
    return new GridTree(this, rows, root);
  }

  /** On a torus. */
  Tree searchedTree(int root) {
    return StoredTree.moved(this, originTree.get(), root);
  }

  @API(status = INTERNAL)
  @Override
  public Optional<Shifts> shifts() {
    return torus ? Optional.of(new Shifts.Rings(rows, nodes())) : Optional.empty();
  }

  @API(status = INTERNAL)
  @Override
  public boolean searchesForTrees() {
    return false;
  }

  @API(status = INTERNAL)
  @Override
  public List<Integer> sides() {
    return List.of(width, height);
  }

  /** The nodes in a row. */
  @API(status = INTERNAL)
  public int width() {
    return width;
  }
}
