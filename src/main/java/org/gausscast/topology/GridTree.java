package org.gausscast.topology;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Optional;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * The breadth-first tree of a mesh or torus, which is the root's row and then every column from it.
 * It is computed node by node. Halfway round a torus, east and north come first.
 */
@API(status = INTERNAL)
public final class GridTree implements Tree {
  private final Grid grid;
  private final RowDivider rows;
  private final int root;
  private final int rootX;
  private final int rootY;

  // How far it reaches each way.
  private final int east;
  private final int west;
  private final int north;
  private final int south;

  GridTree(Grid grid, RowDivider rows, int root) {
    this.grid = grid;
    this.rows = rows;
    this.root = root;
    rootX = rows.x(root);
    rootY = rows.y(root);
    int height = rows.y(grid.nodes() - 1) + 1;
    west = grid.isSymmetric() ? (rows.width() - 1) / 2 : rootX;
    south = grid.isSymmetric() ? (height - 1) / 2 : rootY;
    east = rows.width() - 1 - west;
    north = height - 1 - south;
  }

  private static int within(int offset, int back, int forth) {
    return offset > forth
        ? offset - (back + forth + 1)
        : offset < -back ? offset + back + forth + 1 : offset;
  }

  private int x(int node) {
    return within(rows.x(node) - rootX, west, east);
  }

  /** The rows that a node lies north of the root; negative for south. */
  public int y(int node) {
    return within(rows.y(node) - rootY, south, north);
  }

  private int beside(int node, int step) {
    return node - rows.x(node) + within(rows.x(node) + step, 0, rows.width() - 1);
  }

  private int above(int node, int step) {
    return within(node + step * rows.width(), 0, grid.nodes() - 1);
  }

  /** The nodes that hang in a line from one that is off the root's row. */
  public int beyond(int node) {
    return y(node) > 0 ? north - y(node) : south + y(node);
  }

  /** Whether a node is {@code head} or hangs from it. */
  public boolean isBelow(int node, int head) {
    int rise = y(head);
    if (rise != 0) {
      return rows.x(node) == rows.x(head) && (rise > 0 ? y(node) >= rise : y(node) <= rise);
    }
    return x(head) == 0 || (x(head) > 0 ? x(node) >= x(head) : x(node) <= x(head));
  }

  /** The nodes that are {@link #isBelow} one. */
  public long subtreeSize(int head) {
    long columns =
        x(head) == 0 ? rows.width() : (x(head) > 0 ? east : west) - Math.abs(x(head)) + 1;
    return y(head) != 0 ? beyond(head) + 1 : columns * (north + south + 1);
  }

  /** The nodes in a row. */
  public int width() {
    return rows.width();
  }

  @Override
  public Optional<GridTree> comb() {
    return Optional.of(this);
  }

  @Override
  public int root() {
    return root;
  }

  @Override
  public int parent(int node) {
    if (y(node) != 0) {
      return above(node, -Integer.signum(y(node)));
    }
    return node == root ? -1 : beside(node, -Integer.signum(x(node)));
  }

  @Override
  public int depth(int node) {
    return Math.abs(x(node)) + Math.abs(y(node));
  }

  @Override
  public int childCount(int node) {
    return y(node) != 0 ? Math.min(1, beyond(node)) : children(node, new int[4]);
  }

  @Override
  public int children(int node, int[] into) {
    int count = 0;
    int y = y(node);
    if (y == 0 && x(node) >= 0 && x(node) < east) {
      into[count++] = beside(node, 1);
    }
    if (y == 0 && x(node) <= 0 && x(node) > -west) {
      into[count++] = beside(node, -1);
    }
    if (y >= 0 && y < north) {
      into[count++] = above(node, 1);
    }
    if (y <= 0 && y > -south) {
      into[count++] = above(node, -1);
    }
    return count;
  }

  @Override
  public int height() {
    return Math.max(east, west) + Math.max(north, south);
  }

  /** Seeded placements index into these, so each kind of grid keeps its order. */
  @Override
  public int[] level(int depth) {
    if (grid.isSymmetric()) {
      return grid.trees.from(root).level(depth);
    }
    IntStream.Builder level = IntStream.builder();
    for (int x = -Math.min(west, depth); x <= Math.min(east, depth); x++) {
      int rise = depth - Math.abs(x);
      if (rise <= north) {
        level.add(root + x + rows.width() * rise);
      }
      if (rise > 0 && rise <= south) {
        level.add(root + x - rows.width() * rise);
      }
    }
    return level.build().toArray();
  }
}
