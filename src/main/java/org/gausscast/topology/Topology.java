package org.gausscast.topology;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.primitives.Ints;
import java.util.OptionalInt;
import org.apiguardian.api.API;

/**
 * An undirected simple graph whose nodes are 0 to {@code nodes() - 1}. Implementations are
 * immutable and shared between threads.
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

  /** Whether each root's tree takes a search of its own. */
  @API(status = INTERNAL)
  default boolean searchesForTrees() {
    return !isSymmetric() && !(this instanceof Grid);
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
}
