package org.gausscast.selection;

import static com.google.common.base.Preconditions.checkArgument;
import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.gausscast.topology.Arithmetic;
import org.gausscast.topology.Components;
import org.gausscast.topology.EisensteinJacobiNetwork;
import org.gausscast.topology.FileGraph;
import org.gausscast.topology.GaussianNetwork;
import org.gausscast.topology.Pinwheel;
import org.gausscast.topology.Topology;
import org.gausscast.topology.Tree;

/**
 * Chooses a valid root on any topology, with failed links as well as nodes.
 *
 * <p>A root is valid when every failed node is a leaf of its tree and no failed link joins two
 * healthy nodes in it. The tree's own path from the source to such a root is therefore a shortest
 * path and healthy, and relocation needs no search.
 */
public final class RootFinder {
  public static final int NONE = -1;

  private final Topology topology;
  private final Selector selector;

  /**
   * Every network has {@code nearest} and {@code full-scan}.
   *
   * @throws IllegalArgumentException if this one does not have the selector
   */
  public RootFinder(Topology topology, Selector selector) {
    checkArgument(
        supports(topology, selector),
        "the selector '%s' exists only on %s networks, not on %s; use 'nearest'",
        selector.id(),
        selector == Selector.DIRECT ? "gaussian" : "gaussian and eisenstein-jacobi",
        topology.name());
    this.topology = topology;
    this.selector = selector;
  }

  /**
   * The selector that it was given.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public Selector selector() {
    return selector;
  }

  private static boolean supports(Topology topology, Selector selector) {
    return topology instanceof GaussianNetwork
        || (topology instanceof Pinwheel && selector != Selector.DIRECT)
        || selector == Selector.NEAREST
        || selector == Selector.FULL_SCAN;
  }

  /** A valid root, or {@link #NONE}. The source must be healthy. */
  public int find(int source, int[] nodes, long[] links) {
    if (nodes.length == 0 && links.length == 0) {
      return source;
    }
    if (topology instanceof Pinwheel network && nodes.length > 0) {
      return onDense(arithmeticOf(network), source, nodes, links);
    }
    return search(source, nodes, links);
  }

  static Arithmetic arithmeticOf(Pinwheel network) {
    return network instanceof GaussianNetwork gaussian
        ? gaussian.arithmetic()
        : ((EisensteinJacobiNetwork) network).arithmetic();
  }

  private int onDense(Arithmetic network, int source, int[] nodes, long[] links) {
    long[] faults = new long[nodes.length];
    Arrays.setAll(faults, i -> nodes[i]);
    int root = (int) selector.select(network, source, faults).orElse(NONE);
    if (root == NONE || links.length == 0 || avoidsLinks(topology.tree(root), nodes, links)) {
      return root;
    }
    int[] candidates = ValidRoots.of(network, faults).labels().mapToInt(Math::toIntExact).toArray();
    return best(candidates, topology.tree(source), nodes, links);
  }

  private int search(int source, int[] nodes, long[] links) {
    Tree fromSource = topology.tree(source);

    if (selector == Selector.FULL_SCAN) {
      return IntStream.range(0, topology.nodes())
          .filter(root -> fromSource.depth(root) >= 0 && isValid(root, nodes, links))
          .findFirst()
          .orElse(NONE);
    }
    // Each try on a file's graph is a whole search, so first rule out the hopeless case.
    if (topology instanceof FileGraph && isCut(fromSource, nodes, links)) {
      return NONE;
    }
    for (int depth = 0; depth <= fromSource.height(); depth++) {
      int[] level = fromSource.level(depth);
      Arrays.sort(level);
      for (int root : level) {
        if (isValid(root, nodes, links)) {
          return root;
        }
      }
    }
    return NONE;
  }

  /** The valid candidate nearest the source, or for a full scan the one with the lowest label. */
  private int best(int[] candidates, Tree fromSource, int[] nodes, long[] links) {
    long best = Long.MAX_VALUE;
    for (int root : candidates) {
      long rank = (selector == Selector.FULL_SCAN ? 0 : (long) fromSource.depth(root) << 32) | root;
      if (rank < best && isValid(root, nodes, links)) {
        best = rank;
      }
    }
    return best == Long.MAX_VALUE ? NONE : (int) best;
  }

  private boolean isValid(int root, int[] nodes, long[] links) {
    Tree tree = topology.tree(root);
    for (int node : nodes) {
      if (tree.childCount(node) > 0) {
        return false;
      }
    }
    return avoidsLinks(tree, nodes, links);
  }

  private static boolean avoidsLinks(Tree tree, int[] nodes, long[] links) {
    for (long link : links) {
      int child = tree.childEnd(link);
      if (child >= 0 && !Ints.contains(nodes, child)) {
        return false;
      }
    }
    return true;
  }

  /** Whether the faults part the source from a healthy node, in which case no root is valid. */
  private boolean isCut(Tree fromSource, int[] nodes, long[] links) {
    BitSet seen = Components.reachable(topology, fromSource.root(), nodes, links);
    Arrays.stream(nodes).forEach(seen::set);
    return IntStream.range(0, topology.nodes())
        .anyMatch(n -> !seen.get(n) && fromSource.depth(n) >= 0);
  }
}
