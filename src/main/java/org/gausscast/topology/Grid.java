package org.gausscast.topology;

import static com.google.common.base.Preconditions.checkArgument;
import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;

/**
 * A torus or a mesh. Node (x, y) has the label x + width·y, and its ports are east, west, north and
 * south, less those that lead nowhere or to a node that it already reaches.
 */
public final class Grid extends CubicLattice implements Lattice {
  private final RowDivider rows;
  private final int height;

  private Grid(int width, int height, boolean torus) {
    super(checkedSides(width, height), torus);
    this.height = height;
    rows = RowDivider.of(width);
  }

  private static List<Integer> checkedSides(int width, int height) {
    long nodes = (long) width * height;
    checkArgument(
        width >= 1 && nodes >= 2 && nodes <= MAX_NODES,
        "width times height must be from 2 to %s, not %s",
        MAX_NODES,
        nodes);
    return List.of(width, height);
  }

  public static Grid torus(int width, int height) {
    return new Grid(width, height, true);
  }

  public static Grid mesh(int width, int height) {
    return new Grid(width, height, false);
  }

  /** Seeded placements index into the links, so those along rows go column by column. */
  @Override
  public long link(long index) {
    int width = rows.width();
    long alongRows = (long) (isSymmetric() && width > 2 ? width : width - 1) * height;
    return index < alongRows
        ? linkFrom((int) (index / height + index % height * width), 1)
        : linkFrom((int) (index - alongRows), width);
  }

  @Override
  public Point point(int node) {
    return digits(node);
  }

  @Override
  public Point direction(int node, int port) {
    return super.direction(node, port);
  }

  @Override
  public Tree tree(int root) {
    return new GridTree(this, rows, root);
  }

  @API(status = INTERNAL)
  @Override
  public boolean searchesForTrees() {
    return false;
  }

  @API(status = INTERNAL)
  @Override
  public long mostLeaves() {
    return 2L * rows.width();
  }
}
