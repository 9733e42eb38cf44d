package org.gausscast.report.replay;

import com.google.common.collect.ListMultimap;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.gausscast.topology.Point;
import org.gausscast.topology.Topology;

/**
 * A torus, mesh or hypercube of more than two dimensions, cut into blocks that lie side by side:
 * flat layers, or cubes. A link from one block to another is a pair of slanting stubs.
 *
 * @param inBlock the step in the plane for each dimension that a block holds
 */
record Layers(Topology topology, List<Integer> sides, List<Point> inBlock) {
  private static final List<Point> FLAT = List.of(new Point(1, 0), new Point(0, 1));
  private static final List<Point> TESSERACT =
      List.of(new Point(8, 0), new Point(0, 8), new Point(4, 3), new Point(16, -4));

  /** Of each dimension's stubs. No later one lies along a link of a block. */
  private static final List<Integer> DEGREES =
      List.of(0, 90, 45, 135, 112, 157, 68, 22, 124, 146, 101);

  private static final int MOST_TITLES = 64;

  static Optional<Layers> of(Topology topology) {
    List<Integer> sides = topology.sides();
    if (sides.isEmpty() || topology.plane().isPresent()) {
      return Optional.empty();
    }
    boolean isCubes =
        sides.stream().allMatch(side -> side == 2) && BroadcastTrace.isDetailed(topology);
    List<Point> cube = TESSERACT.subList(0, sides.size() <= TESSERACT.size() ? sides.size() : 3);
    return Optional.of(new Layers(topology, sides, isCubes ? cube : FLAT));
  }

  boolean isFlat() {
    return inBlock.equals(FLAT);
  }

  /** The room that a node has, in units. */
  int room() {
    return isFlat() ? 1 : 4;
  }

  /** The nodes in the dimensions from {@code from} up to {@code to}. */
  private int product(int from, int to) {
    return sides.subList(from, to).stream().reduce(1, Math::multiplyExact);
  }

  /** Where a node of the first block is. */
  private Point inFirstBlock(int node) {
    int[] at = topology.coordinates(node);
    Point sum = new Point(0, 0);
    for (int i = 0; i < inBlock.size(); i++) {
      sum = new Point(sum.x() + at[i] * inBlock.get(i).x(), sum.y() + at[i] * inBlock.get(i).y());
    }
    return sum;
  }

  /** The blocks are in the order of reading, in about as many rows as make a square. */
  List<Point> points() {
    int size = product(0, inBlock.size());
    int blocks = product(inBlock.size(), sides.size());
    Point corner = inFirstBlock(size - 1);
    long width = corner.x() + gap();
    long height = corner.y() + gap();
    double square = Math.sqrt(blocks * (double) height / (double) width);
    // With more dimensions, a row ends where one of them does.
    int columns =
        sides.size() <= inBlock.size() + 1
            ? (int) Math.ceil(square)
            : IntStream.range(inBlock.size() + 1, sides.size() + 1)
                .mapToObj(end -> product(inBlock.size(), end))
                .min(Comparator.comparingDouble(count -> Math.abs(Math.log(count / square / 1.2))))
                .orElseThrow();
    List<Point> first = IntStream.range(0, size).mapToObj(this::inFirstBlock).toList();
    List<Point> points = new ArrayList<>();
    for (int block = 0; block < blocks; block++) {
      Point origin = new Point(block % columns * width, -block / columns * height);
      first.forEach(at -> points.add(new Point(origin.x() + at.x(), origin.y() + at.y())));
    }
    return points;
  }

  /** Between two blocks, in units. */
  int gap() {
    return isFlat() ? Math.max(2, Math.min(sides.get(0), sides.get(1)) / 4) : 6;
  }

  /** The direction of a link's stubs, with y downwards; empty if it is drawn whole. */
  Optional<Mark> stub(int from, int to) {
    int[] start = topology.coordinates(from);
    int[] end = topology.coordinates(to);
    int dimension = Arrays.mismatch(start, end);
    int step = end[dimension] - start[dimension];
    if (dimension < inBlock.size() && Math.abs(step) == 1) {
      return Optional.empty();
    }
    double length = room() * (Math.abs(step) == 1 ? step : -Integer.signum(step));
    double angle = Math.toRadians(DEGREES.get(Math.min(dimension, DEGREES.size() - 1)));
    return Optional.of(Mark.at(length * StrictMath.cos(angle), -length * StrictMath.sin(angle)));
  }

  /** Under each block, the coordinates that its nodes share. */
  ListMultimap<Symbol, Mark> titles(IntFunction<Mark> at) {
    ListMultimap<Symbol, Mark> titles = Mark.layers();
    int size = product(0, inBlock.size());
    int blocks = product(inBlock.size(), sides.size());
    for (int block = 0; block < blocks && blocks > 1 && blocks <= MOST_TITLES; block++) {
      int[] shared =
          Arrays.copyOfRange(topology.coordinates(block * size), inBlock.size(), sides.size());
      String title = (isFlat() ? "(x,y," : "(…,") + Ints.join(",", shared) + ")";
      Mark first = at.apply(block * size);
      double middle = (first.x() + at.apply(block * size + size - 1).x()) / 2;
      titles.put(
          NetworkStyle.title(title, isFlat() ? 0.5 * gap() : 2),
          Mark.at(middle, first.y() + 0.43 * gap()));
    }
    return titles;
  }
}
