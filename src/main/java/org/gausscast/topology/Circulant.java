package org.gausscast.topology;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.stream.Collectors.joining;
import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/** Nodes 0 to N − 1 on a ring, each joined to those a fixed set of steps away. */
public class Circulant implements Topology, Shifts {
  private final String name;
  private final int nodes;
  private final int[] steps;
  private final int[] forwardSteps;
  private final RecentTrees trees = new RecentTrees(this);

  /** {@code steps} has one entry a port: distinct, from 1 to N − 1, and closed under negation. */
  Circulant(String name, int nodes, int[] steps) {
    this.name = name;
    this.nodes = nodes;
    this.steps = steps;
    this.forwardSteps = Arrays.stream(steps).filter(step -> 2L * step <= nodes).sorted().toArray();
  }

  /**
   * The circulant whose ports are +offset, −offset for each offset in turn.
   *
   * @throws IllegalArgumentException if an offset is not from 1 to N − 1 or repeats another's links
   */
  public static Topology of(int nodes, List<Integer> offsets) {
    checkArgument(nodes >= 2 && nodes <= MAX_NODES, "nodes must be from 2 to %s", MAX_NODES);
    checkArgument(!offsets.isEmpty(), "a circulant needs at least one offset");
    Set<Integer> steps = new LinkedHashSet<>();
    for (int offset : offsets) {
      checkArgument(
          offset > 0 && offset < nodes, "offset %s is not from 1 to %s", offset, nodes - 1);
      checkArgument(steps.add(offset), "offset %s gives the same links as an earlier one", offset);
      steps.add(nodes - offset);
    }
    String list = offsets.stream().map(String::valueOf).collect(joining(","));
    return new Circulant("circulant:" + nodes + ":" + list, nodes, Ints.toArray(steps));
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
    return (long) nodes * steps.length / 2;
  }

  @Override
  public final long link(long index) {
    // A step of N/2 has only N/2 links; it sorts last, so the index ends before they repeat.
    int node = (int) (index % nodes);
    return Link.of(node, add(node, forwardSteps[(int) (index / nodes)]));
  }

  @Override
  public final int degree(int node) {
    return steps.length;
  }

  @Override
  public final int maxDegree() {
    return steps.length;
  }

  @Override
  public final int neighbour(int node, int port) {
    return add(node, steps[port]);
  }

  @Override
  public final boolean isSymmetric() {
    return true;
  }

  @Override
  public Tree tree(int root) {
    return trees.from(root);
  }

  @API(status = INTERNAL)
  @Override
  public final Optional<Shifts> shifts() {
    return Optional.of(this);
  }

  @API(status = INTERNAL)
  @Override
  public final List<Integer> rings() {
    return List.of(nodes);
  }

  @API(status = INTERNAL)
  @Override
  public final Optional<Stencil> stencil() {
    return Optional.of(new Stencil(this, null, IntStream.of(0)));
  }

  /** a + b mod N. */
  @Override
  public final int add(int a, int b) {
    int over = a + b - nodes;
    return over + (nodes & over >> 31);
  }

  /** a − b mod N. */
  @Override
  public final int subtract(int a, int b) {
    int difference = a - b;
    return difference + (nodes & difference >> 31);
  }
}
