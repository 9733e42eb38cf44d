package org.gausscast.topology;

/** An undirected link packed into a {@code long}, so that sets of links need no objects. */
public final class Link {
  private Link() {}

  /** The link between two nodes, in either order. Links sort by their lower end. */
  public static long of(int a, int b) {
    return (long) Math.min(a, b) << 32 | Math.max(a, b);
  }

  public static int low(long link) {
    return (int) (link >>> 32);
  }

  public static int high(long link) {
    return (int) link;
  }
}
