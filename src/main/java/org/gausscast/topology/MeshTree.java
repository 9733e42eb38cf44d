package org.gausscast.topology;

import java.util.stream.IntStream;

/** The breadth-first tree of a mesh, which is the root's row and then every column from it. */
record MeshTree(int columns, int rows, int root) implements Tree {
  private int east(int node) {
    return node % columns - root % columns;
  }

  private int north(int node) {
    return node / columns - root / columns;
  }

  @Override
  public int parent(int node) {
    if (north(node) != 0) {
      return node - columns * Integer.signum(north(node));
    }
    return node == root ? -1 : node - Integer.signum(east(node));
  }

  @Override
  public int depth(int node) {
    return Math.abs(east(node)) + Math.abs(north(node));
  }

  @Override
  public int childCount(int node) {
    return children(node, new int[4]);
  }

  @Override
  public int children(int node, int[] into) {
    int count = 0;
    if (north(node) == 0 && east(node) >= 0 && node % columns < columns - 1) {
      into[count++] = node + 1;
    }
    if (north(node) == 0 && east(node) <= 0 && node % columns > 0) {
      into[count++] = node - 1;
    }
    if (north(node) >= 0 && node / columns < rows - 1) {
      into[count++] = node + columns;
    }
    if (north(node) <= 0 && node >= columns) {
      into[count++] = node - columns;
    }
    return count;
  }

  @Override
  public int height() {
    int x = root % columns;
    int y = root / columns;
    return Math.max(x, columns - 1 - x) + Math.max(y, rows - 1 - y);
  }

  @Override
  public int[] level(int depth) {
    IntStream.Builder level = IntStream.builder();
    int last = Math.min(columns - 1, root % columns + depth);
    for (int x = Math.max(0, root % columns - depth); x <= last; x++) {
      int rise = depth - Math.abs(east(x));
      if (root / columns + rise < rows) {
        level.add(x + columns * (root / columns + rise));
      }
      if (rise > 0 && root / columns >= rise) {
        level.add(x + columns * (root / columns - rise));
      }
    }
    return level.build().toArray();
  }
}
