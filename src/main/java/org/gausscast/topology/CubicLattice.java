package org.gausscast.topology;

import static com.google.common.base.Preconditions.checkArgument;
import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.base.Joiner;
import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.math.LongMath;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * The integer lattice of any dimension with links along its axes: cut to a box, which is a mesh, or
 * taken modulo a sublattice. That gives tori, hypercubes and the Gaussian network of any generator.
 *
 * <p>A label is a node's coordinates as digits, the first lowest. Ports go up and then down each
 * dimension in turn, less those that lead nowhere or to a node that another reaches.
 */
@API(status = INTERNAL)
public sealed class CubicLattice implements Topology, Shifts permits GeneralGaussian {
  public static final int MOST_DIMENSIONS = 29;

  private final String name;
  private final int nodes;
  private final boolean wraps;
  private final int[] sides;

  /** Divide a label by the nodes in each dimension and those below it. */
  private final RowDivider[] blocks;

  /** How far back along the first dimension a step past the end of the last one lands. */
  private final int twist;

  private final boolean isBinary;

  /** Whether it is a plain torus with two ports in every dimension. */
  private final boolean isRoomy;

  /** If it wraps, the node that each port of node 0 leads to. */
  private final int[] steps;

  private final Supplier<BreadthFirstTree> originTree =
      Suppliers.memoize(() -> new BreadthFirstTree(this, 0));
  private final RecentTrees trees;

  CubicLattice(String name, List<Integer> sides, boolean wraps, int twist) {
    long size = sides.stream().mapToLong(side -> side).reduce(1, LongMath::saturatedMultiply);
    checkArgument(
        size >= 2 && size <= MAX_NODES && sides.size() <= MOST_DIMENSIONS,
        "it must have from 2 to %s nodes, in at most %s dimensions",
        MAX_NODES,
        MOST_DIMENSIONS);
    this.name = name;
    this.sides = Ints.toArray(sides);
    this.wraps = wraps;
    this.twist = twist;
    nodes = (int) size;
    blocks = new RowDivider[sides.size()];
    Arrays.setAll(blocks, dimension -> RowDivider.of(stride(dimension) * this.sides[dimension]));
    isBinary = twist == 0 && sides.stream().allMatch(side -> side == 2);
    isRoomy = twist == 0 && sides.stream().allMatch(side -> side > 2);
    steps =
        IntStream.range(0, sides.size())
            .map(
                dimension ->
                    this.sides[dimension] > 1
                        ? stride(dimension)
                        : dimension == sides.size() - 1 ? subtract(0, twist) : 0)
            .flatMap(unit -> IntStream.of(unit, subtract(0, unit)))
            .filter(step -> step != 0)
            .distinct()
            .toArray();
    trees = new RecentTrees(this, nodes);
  }

  /** A torus or a mesh; with one or two sides, a {@link Grid}. */
  static Topology box(List<Integer> sides, boolean wraps) {
    if (sides.size() <= 2) {
      int height = sides.size() == 2 ? sides.get(1) : 1;
      return wraps ? Grid.torus(sides.get(0), height) : Grid.mesh(sides.get(0), height);
    }
    return new CubicLattice(
        (wraps ? "torus:" : "mesh:") + Joiner.on('x').join(sides), sides, wraps, 0);
  }

  static Topology hypercube(int dimensions) {
    checkArgument(
        dimensions >= 1 && dimensions <= MOST_DIMENSIONS,
        "dimensions must be from 1 to %s",
        MOST_DIMENSIONS);
    return new CubicLattice("hypercube:" + dimensions, Collections.nCopies(dimensions, 2), true, 0);
  }

  private int stride(int dimension) {
    return dimension == 0 ? 1 : blocks[dimension - 1].width();
  }

  @Override
  public List<Integer> sides() {
    return rings();
  }

  @Override
  public final int dimensions() {
    return sides.length;
  }

  @Override
  public final Optional<Shifts> shifts() {
    return wraps ? Optional.of(this) : Optional.empty();
  }

  @Override
  public final int twist() {
    return twist;
  }

  @Override
  public final List<Integer> rings() {
    return ImmutableList.copyOf(Ints.asList(sides));
  }

  public final int coordinate(int node, int dimension) {
    int inBlock = blocks[dimension].x(node);
    return dimension == 0 ? inBlock : blocks[dimension - 1].y(inBlock);
  }

  /** Empty unless there is a coordinate for each dimension, and on a mesh each is inside it. */
  @Override
  public final OptionalInt nodeWithCoordinates(List<Long> coordinates) {
    int last = sides.length - 1;
    if (coordinates.size() != sides.length
        || IntStream.rangeClosed(0, last)
            .anyMatch(i -> !wraps && (coordinates.get(i) < 0 || coordinates.get(i) >= sides[i]))) {
      return OptionalInt.empty();
    }
    long turns = Math.floorMod(Math.floorDiv(coordinates.get(last), sides[last]), sides[0]);
    return OptionalInt.of(
        IntStream.rangeClosed(0, last)
            .map(
                i ->
                    stride(i)
                        * Math.floorMod(
                            coordinates.get(i) - (i == 0 ? turns * twist : 0), sides[i]))
            .sum());
  }

  @Override
  public final int add(int a, int b) {
    if (isBinary) {
      return a ^ b;
    }
    long sum = (long) a + b;
    boolean carries = false;
    for (int dimension = 1; dimension < sides.length; dimension++) {
      carries = coordinate(a, dimension) + coordinate(b, dimension) >= sides[dimension];
      sum -= carries ? blocks[dimension].width() : 0;
    }
    return withFirst(sum, coordinate(a, 0) + coordinate(b, 0), carries ? -twist : 0);
  }

  @Override
  public final int subtract(int a, int b) {
    if (isBinary) {
      return a ^ b;
    }
    long difference = (long) a - b;
    boolean borrows = false;
    for (int dimension = 1; dimension < sides.length; dimension++) {
      borrows = coordinate(a, dimension) < coordinate(b, dimension);
      difference += borrows ? blocks[dimension].width() : 0;
    }
    return withFirst(difference, coordinate(a, 0) - coordinate(b, 0), borrows ? twist : 0);
  }

  /** Moves a label's first coordinate, and wraps it. */
  private int withFirst(long label, int first, int shift) {
    int moved = first + shift;
    return (int) (label + shift + (moved < 0 ? sides[0] : moved >= sides[0] ? -sides[0] : 0));
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final int nodes() {
    return nodes;
  }

  @Override
  public final long links() {
    return wraps
        ? (long) nodes * steps.length / 2
        : Arrays.stream(sides).mapToLong(side -> (long) nodes / side * (side - 1)).sum();
  }

  /** Dimension by dimension on a mesh, and otherwise step by step. */
  @Override
  public final long link(long index) {
    long rest = index;
    for (int dimension = 0; !wraps; dimension++) {
      long count = (long) nodes / sides[dimension] * (sides[dimension] - 1);
      if (rest < count) {
        return upward(rest, blocks[dimension].width(), stride(dimension), stride(dimension));
      }
      rest -= count;
    }
    for (int step : steps) {
      int back = subtract(0, step);
      if (step < back && rest < nodes) {
        return Link.of((int) rest, add((int) rest, step));
      }
      if (step == back && rest < nodes / 2) {
        // Such a step is half of its highest dimension, and each link starts in the lower half.
        int top =
            IntStream.range(0, sides.length)
                .filter(dimension -> coordinate(step, dimension) > 0)
                .max()
                .orElseThrow();
        return upward(rest, blocks[top].width(), blocks[top].width() / 2, step);
      }
      rest -= step < back ? nodes : step == back ? nodes / 2 : 0;
    }
    throw new IndexOutOfBoundsException(index);
  }

  /**
   * The link that takes a step from one of the nodes that are not among the last {@code leftOut} of
   * their block.
   */
  private long upward(long index, int block, int leftOut, int step) {
    int node = (int) (index / (block - leftOut) * block + index % (block - leftOut));
    return Link.of(node, add(node, step));
  }

  /** On a mesh, a bit for each way up and down that is a port. */
  private long openWays(int node) {
    long open = 0;
    for (int dimension = 0; dimension < sides.length; dimension++) {
      int at = coordinate(node, dimension);
      open |= ((at < sides[dimension] - 1 ? 1L : 0) | (at > 0 ? 2L : 0)) << (2 * dimension);
    }
    return open;
  }

  @Override
  public final int degree(int node) {
    return wraps ? steps.length : Long.bitCount(openWays(node));
  }

  @Override
  public final int maxDegree() {
    return steps.length;
  }

  @Override
  public final int neighbour(int node, int port) {
    if (wraps) {
      return isBinary
          ? node ^ steps[port]
          : isRoomy ? roundTorus(node, port) : add(node, steps[port]);
    }
    long open = openWays(node);
    for (int skipped = Objects.checkIndex(port, Long.bitCount(open)); skipped > 0; skipped--) {
      open &= open - 1;
    }
    int way = Long.numberOfTrailingZeros(open);
    return node + (way % 2 == 0 ? 1 : -1) * stride(way / 2);
  }

  /** A step is one addition, which wraps within the block of its dimension. */
  private int roundTorus(int node, int port) {
    RowDivider block = blocks[port >> 1];
    int step = steps[port];
    return node + step - (block.width() & (block.width() - 1 - block.x(node) - step) >> 31);
  }

  @Override
  public final boolean isSymmetric() {
    return wraps;
  }

  @Override
  public final Tree tree(int root) {
    return wraps ? StoredTree.moved(this, originTree.get(), root) : trees.from(root);
  }
}
