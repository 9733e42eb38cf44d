package org.gausscast.topology;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.primitives.Ints;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.gausscast.topology.file.NodeAppearance;

/**
 * An undirected simple graph whose nodes are 0 to {@code nodes() - 1}. Implementations are
 * immutable and shared between threads.
 *
 * <p>The default methods say what else a network offers. One that overrides none still runs, by
 * search.
 */
public interface Topology {
  /** The most nodes that a simulated network may have: the sum of two labels must fit an int. */
  int MAX_NODES = 1_000_000_000;

  /** What the {@code topology} column of a result says. */
  String name();

  /** Names the network in a message. */
  default String title() {
    return name();
  }

  int nodes();

  long links();

  /** Every link once, as {@code index} goes from 0 to {@code links() - 1}; see {@link Link}. */
  long link(long index);

  int degree(int node);

  int maxDegree();

  /** The node behind a port from 0 to {@code degree(node) - 1}. */
  int neighbour(int node, int port);

  /** The port of {@code node} that leads to {@code other}, or −1 if they are not neighbours. */
  default int portTo(int node, int other) {
    for (int port = degree(node) - 1; port >= 0; port--) {
      if (neighbour(node, port) == other) {
        return port;
      }
    }
    return -1;
  }

  /** The broadcast tree from {@code root}. It holds a shortest path to each node it can reach. */
  default Tree tree(int root) {
    return new BreadthFirstTree(this, root);
  }

  /** Whether the network, and its tree, look the same from every node. */
  default boolean isSymmetric() {
    return false;
  }

  /** The node that a coordinate names. With no lattice, only (0,0) names one: the first. */
  default OptionalInt nodeAt(Point point) {
    return point.x() == 0 && point.y() == 0 ? OptionalInt.of(0) : OptionalInt.empty();
  }

  /** What users type and read for a node. */
  default String id(int node) {
    return Integer.toString(node);
  }

  /** The inverse of {@link #id}. */
  default OptionalInt nodeWithId(String id) {
    Integer label = Ints.tryParse(id);
    return label != null && label >= 0 && label < nodes()
        ? OptionalInt.of(label)
        : OptionalInt.empty();
  }

  /** Whether its ids are names of its own, which may be any text, in place of the labels. */
  @API(status = INTERNAL)
  default boolean hasOwnIds() {
    return false;
  }

  /** The label and the place in a picture that a node was given, if any. */
  @API(status = INTERNAL)
  default NodeAppearance look(int node) {
    return NodeAppearance.NONE;
  }

  @API(status = INTERNAL)
  default Optional<SourceFile> file() {
    return Optional.empty();
  }

  /** How many numbers a node's coordinate has; 0 if nodes have none. */
  @API(status = INTERNAL)
  default int dimensions() {
    return plane().isPresent() ? 2 : 0;
  }

  /** The node at a coordinate of any number of {@link #dimensions}. */
  @API(status = INTERNAL)
  default OptionalInt nodeWithCoordinates(List<Long> coordinates) {
    return coordinates.size() == 2
        ? nodeAt(new Point(coordinates.get(0), coordinates.get(1)))
        : OptionalInt.empty();
  }

  /** Its nodes' points and its ports' directions, if it is drawn on a plane lattice. */
  @API(status = INTERNAL)
  default Optional<Lattice> plane() {
    return Optional.empty();
  }

  /** A node as a sentence names it: by its point in the plane, or else by its id. */
  @API(status = INTERNAL)
  default String pointOrId(int node) {
    return plane().map(plane -> plane.point(node).toString()).orElseGet(() -> id(node));
  }

  /**
   * The nodes along each dimension, if it is a product of lines or of rings; otherwise empty. A
   * label is then a node's coordinates as digits, the first lowest.
   */
  @API(status = INTERNAL)
  default List<Integer> sides() {
    return List.of();
  }

  /** A node's place along each of its {@link #sides}. */
  @API(status = INTERNAL)
  default int[] coordinates(int node) {
    List<Integer> sides = sides();
    int[] digits = new int[sides.size()];
    for (int dimension = 0, rest = node; dimension < digits.length; dimension++) {
      digits[dimension] = rest % sides.get(dimension);
      rest /= sides.get(dimension);
    }
    return digits;
  }

  /** The steps that its ports take, if its nodes come in a few shapes. */
  @API(status = INTERNAL)
  default Optional<Stencil> stencil() {
    return Optional.empty();
  }

  /** Its neighbours' table, if it is held in one. */
  @API(status = INTERNAL)
  default Optional<Adjacency> adjacency() {
    return Optional.empty();
  }

  /** Its translations, if they carry the tree from node 0 onto the tree from every other root. */
  @API(status = INTERNAL)
  default Optional<Shifts> shifts() {
    return Optional.empty();
  }

  /**
   * Its arithmetic, if it is dense. Every tree that it may have then has its leaves at distance k,
   * so valid roots have a closed form.
   */
  @API(status = INTERNAL)
  default Optional<Arithmetic> closedForm() {
    return Optional.empty();
  }

  /** The geometry of its {@link #tree}, if that is the pinwheel. */
  @API(status = INTERNAL)
  default Optional<Pinwheel> pinwheel() {
    return Optional.empty();
  }

  /**
   * The next node on the shortest way to another that goes along the row first, if relocation is to
   * prefer that way.
   */
  @API(status = INTERNAL)
  default OptionalInt rowFirstStep(int node, int root) {
    return OptionalInt.empty();
  }

  /** The directions of its links, for trials from {@code source}. */
  @API(status = INTERNAL)
  default Directions directions(int source) {
    if (shifts().isPresent()) {
      return Directions.ofSteps(this, port -> port);
    }
    return sides().isEmpty() ? Directions.upAndDown(this, source) : Directions.ofMesh(this);
  }

  /** Whether each root's tree takes a search of its own. */
  @API(status = INTERNAL)
  default boolean searchesForTrees() {
    return !isSymmetric();
  }

  /** About the most leaves that one of its trees has. */
  @API(status = INTERNAL)
  default long mostLeaves() {
    Tree tree = tree(0);
    return IntStream.range(0, nodes()).filter(node -> tree.childCount(node) == 0).count();
  }

  /** About the heap that the tree from one more root takes. */
  @API(status = INTERNAL)
  default long bytesPerTree() {
    return searchesForTrees() ? Tree.BYTES_PER_NODE * nodes() : 0;
  }

  /** About the heap that it takes itself, with any tree that all roots share. */
  @API(status = INTERNAL)
  default long bytes() {
    return isSymmetric() && pinwheel().isEmpty() ? Tree.BYTES_PER_NODE * nodes() : 0;
  }
}
