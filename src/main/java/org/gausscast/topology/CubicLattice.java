package org.gausscast.topology;

import static com.google.common.base.Preconditions.checkArgument;
import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.base.Joiner;
import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.math.IntMath;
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
public sealed class CubicLattice implements Topology, Shifts permits Grid, GeneralGaussian {
  public static final int MOST_DIMENSIONS = 29;
  private static final List<Point> UNITS =
      List.of(new Point(1, 0), new Point(-1, 0), new Point(0, 1), new Point(0, -1));

  private final String name;
  private final int nodes;
  private final boolean wraps;
  private final int[] sides;

  /** Divide a label by the nodes in each dimension and those below it. */
  private final RowDivider[] blocks;

  /** How far back along the first dimension a step past the end of the last one lands. */
  final int twist;

  private final boolean isBinary;

  /** If it wraps, the node that each port of node 0 leads to. */
  private final int[] steps;

  /** The block within which each of those steps wraps, if there is no twist. */
  private final RowDivider[] blocksOfSteps;

  private final Supplier<Stencil> stencil = Suppliers.memoize(this::newStencil);
  final RecentTrees trees = new RecentTrees(this);

  CubicLattice(List<Integer> sides, boolean wraps) {
    this((wraps ? "torus:" : "mesh:") + Joiner.on('x').join(sides), sides, wraps, 0);
  }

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
    blocksOfSteps = Arrays.stream(steps).mapToObj(this::blockOf).toArray(RowDivider[]::new);
  }

  /** The block of the highest dimension along which a step moves. */
  private RowDivider blockOf(int step) {
    return Arrays.stream(blocks).filter(block -> step < block.width()).findFirst().orElseThrow();
  }

  /** A torus or a mesh; with one or two sides, a {@link Grid}. */
  static Topology box(List<Integer> sides, boolean wraps) {
    if (sides.size() <= 2) {
      int height = sides.size() == 2 ? sides.get(1) : 1;
      return wraps ? Grid.torus(sides.get(0), height) : Grid.mesh(sides.get(0), height);
    }
    return new CubicLattice(sides, wraps);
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
  public final List<Integer> rings() {
    return ImmutableList.copyOf(Ints.asList(sides));
  }

  /** The first digit of a label, and the number that the others make. */
  final Point digits(int node) {
    return new Point(blocks[0].x(node), blocks[0].y(node));
  }

  /** Empty unless there is a coordinate for each dimension, and on a mesh each is inside it. */
  @Override
  public final OptionalInt nodeWithCoordinates(List<Long> coordinates) {
    if (coordinates.size() != sides.length) {
      return OptionalInt.empty();
    }
    int node = 0;
    for (int dimension = 0; dimension < sides.length; dimension++) {
      long at = coordinates.get(dimension);
      if (!wraps && (at < 0 || at >= sides[dimension])) {
        return OptionalInt.empty();
      }
      node += stride(dimension) * Math.floorMod(at, sides[dimension]);
    }
    int last = sides.length - 1;
    long turns = Math.floorMod(Math.floorDiv(coordinates.get(last), sides[last]), sides[0]);
    return OptionalInt.of(round(blocks[0], node, Math.floorMod(-turns * twist, sides[0])));
  }

  @Override
  public OptionalInt nodeAt(Point point) {
    return sides.length == 2
        ? nodeWithCoordinates(List.of(point.x(), point.y()))
        : Topology.super.nodeAt(point);
  }

  /** In two dimensions, the first unit step that leads where a port does. */
  public Point direction(int node, int port) {
    OptionalInt to = OptionalInt.of(neighbour(node, port));
    Point from = digits(node);
    return UNITS.stream()
        .filter(unit -> nodeAt(new Point(from.x() + unit.x(), from.y() + unit.y())).equals(to))
        .findFirst()
        .orElseThrow();
  }

  /** Adds digit by digit with no carry, and with no branch, which random nodes would defeat. */
  @Override
  public final int add(int a, int b) {
    if (isBinary) {
      return a ^ b;
    }
    int sum = a + b;
    int wrapped = 0;
    int lowerDigits = 0;
    for (RowDivider block : blocks) {
      int digits = block.x(a) + block.x(b);
      wrapped = (block.width() - 1 - (digits - lowerDigits)) >> 31;
      sum -= block.width() & wrapped;
      lowerDigits = digits;
    }
    return twist == 0 ? sum : round(blocks[0], sum, (sides[0] - twist) & wrapped);
  }

  @Override
  public final int subtract(int a, int b) {
    if (isBinary) {
      return a ^ b;
    }
    int difference = a - b;
    int wrapped = 0;
    int lowerDigits = 0;
    for (RowDivider block : blocks) {
      int digits = block.x(a) - block.x(b);
      wrapped = (digits - lowerDigits) >> 31;
      difference += block.width() & wrapped;
      lowerDigits = digits;
    }
    return twist == 0 ? difference : round(blocks[0], difference, twist & wrapped);
  }

  /**
   * A step forward along one dimension is one addition, which wraps within that dimension's block.
   */
  private static int round(RowDivider block, int node, int step) {
    return node + step - (block.width() & (block.width() - 1 - block.x(node) - step) >> 31);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int nodes() {
    return nodes;
  }

  @Override
  public long links() {
    return wraps
        ? (long) nodes * steps.length / 2
        : Arrays.stream(sides).mapToLong(side -> (long) nodes / side * (side - 1)).sum();
  }

  /** Dimension by dimension on a mesh, and otherwise step by step. */
  @Override
  public long link(long index) {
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
        return linkFrom((int) rest, step);
      }
      if (step == back && rest < nodes / 2) {
        // Such a step is half of its highest dimension, and each link starts in the lower half.
        int block = blockOf(step).width();
        return upward(rest, block, block / 2, step);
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
    return linkFrom((int) (index / (block - leftOut) * block + index % (block - leftOut)), step);
  }

  final long linkFrom(int node, int step) {
    return Link.of(node, add(node, step));
  }

  /** On a mesh, a bit for each way up and down that is a port. */
  private long openWays(int node) {
    long open = 0;
    for (int way = 0, stride = 1; way < 2 * blocks.length; way += 2) {
      RowDivider block = blocks[way / 2];
      int inBlock = block.x(node);
      open |= ((inBlock < block.width() - stride ? 1L : 0) | (inBlock >= stride ? 2L : 0)) << way;
      stride = block.width();
    }
    return open;
  }

  @Override
  public int degree(int node) {
    return wraps ? steps.length : Long.bitCount(openWays(node));
  }

  @Override
  public int maxDegree() {
    return steps.length;
  }

  @Override
  public int neighbour(int node, int port) {
    if (wraps) {
      return isBinary
          ? node ^ steps[port]
          : twist == 0 ? round(blocksOfSteps[port], node, steps[port]) : add(node, steps[port]);
    }
    long open = openWays(node);
    for (int skipped = Objects.checkIndex(port, Long.bitCount(open)); skipped > 0; skipped--) {
      open &= open - 1;
    }
    int way = Long.numberOfTrailingZeros(open);
    return node + (way % 2 == 0 ? 1 : -1) * stride(way / 2);
  }

  @Override
  public final int portTo(int node, int other) {
    return hasStencil() && other >= 0 && other < nodes
        ? Ints.indexOf(stencil.get().stepsBack(node), other - node - (other < node ? 0 : nodes))
        : Topology.super.portTo(node, other);
  }

  @Override
  public final Optional<Stencil> stencil() {
    return hasStencil() ? Optional.of(stencil.get()) : Optional.empty();
  }

  /** A shape must fit a byte, and past a twist the steps differ along a row. */
  private boolean hasStencil() {
    return sides.length <= 4 && twist == 0;
  }

  /** A shape has a digit for each dimension: 0 at its start, 1 inside it and 2 at its end. */
  private Stencil newStencil() {
    byte[] shapes = new byte[nodes];
    int[] examples = new int[IntMath.pow(3, sides.length)];
    for (int dimension = 0, place = 1; dimension < sides.length; dimension++, place *= 3) {
      int stride = stride(dimension);
      int end = blocks[dimension].width();
      for (int node = stride; node < end; node++) {
        int rise = (node < 2 * stride ? place : 0) + (node >= end - stride ? place : 0);
        shapes[node] = (byte) (shapes[node - stride] + rise);
        examples[shapes[node]] = node;
      }
    }
    return new Stencil(this, shapes, Arrays.stream(examples));
  }

  @Override
  public final long bytes() {
    return Topology.super.bytes() + (hasStencil() ? nodes : 0);
  }

  @Override
  public boolean isSymmetric() {
    return wraps;
  }

  @Override
  public Tree tree(int root) {
    return trees.from(root);
  }
}
