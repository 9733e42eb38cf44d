package org.gausscast.selection;

import static com.google.common.base.Preconditions.checkArgument;
import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.gausscast.topology.Arithmetic;
import org.gausscast.topology.Topology;
import org.jspecify.annotations.Nullable;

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
  private final RootSieve sieve;
  private final @Nullable Arithmetic dense;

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
    sieve = RootSieve.of(topology);
    dense = topology.closedForm().orElse(null);
  }

  /** The selector that it was given. */
  @API(status = INTERNAL)
  public Selector selector() {
    return selector;
  }

  /** Whether a network has a selector. */
  @API(status = INTERNAL)
  public static boolean supports(Topology topology, Selector selector) {
    return topology.closedForm().filter(selector::existsOn).isPresent()
        || selector == Selector.NEAREST
        || selector == Selector.FULL_SCAN;
  }

  /** About the heap that grows with the network: a sieve's three sets of a bit for each node. */
  @API(status = INTERNAL)
  public static long bytes(Topology topology) {
    return ShiftSieve.suits(topology) && topology.closedForm().isEmpty()
        ? 3L * topology.nodes() / Byte.SIZE
        : 0;
  }

  /** A valid root, or {@link #NONE}. The source must be healthy. */
  public int find(int source, int[] nodes, long[] links) {
    if (nodes.length == 0 && links.length == 0) {
      return source;
    }
    if (dense != null && nodes.length > 0) {
      return onDense(dense, source, nodes, links);
    }
    return sieve.best(contest(source, nodes, links));
  }

  /** Whether a root is valid for some faults, and the source can reach it. */
  @API(status = INTERNAL)
  public boolean isValid(int root, int source, int[] nodes, long[] links) {
    BestRoot contest = contest(source, nodes, links);
    contest.offer(root);
    return contest.winner() == root;
  }

  private BestRoot contest(int source, int[] nodes, long[] links) {
    return new BestRoot(topology, source, nodes, links, selector == Selector.FULL_SCAN);
  }

  private int onDense(Arithmetic network, int source, int[] nodes, long[] links) {
    long[] faults = new long[nodes.length];
    Arrays.setAll(faults, i -> nodes[i]);
    int root = (int) selector.select(network, source, faults).orElse(NONE);
    if (root == NONE || links.length == 0) {
      return root;
    }
    BestRoot contest = contest(source, nodes, links);
    if (contest.isValid(root)) {
      return root;
    }
    ValidRoots.of(network, faults).labels().forEach(other -> contest.offer((int) other));
    return contest.winner();
  }
}
