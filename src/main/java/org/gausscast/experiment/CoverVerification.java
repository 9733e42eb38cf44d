package org.gausscast.experiment;

import static com.google.common.base.Preconditions.checkArgument;
import static org.apiguardian.api.API.Status.STABLE;

import com.google.common.collect.Sets;
import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.gausscast.kernel.TrialRandom;
import org.gausscast.kernel.TrialRandom.Purpose;
import org.gausscast.selection.ClosedFormCover;
import org.gausscast.topology.GaussianNetwork;
import org.gausscast.topology.Topology;
import org.gausscast.topology.Tree;

/**
 * The closed form for three failed nodes, tried on random triples and sources of one G_k. The judge
 * is a breadth-first search down each root's tree from each fault.
 *
 * @param oneRoot the cases that one root served
 * @param twoRoots those that two served
 * @param nanoseconds the mean time of one choice
 */
@API(status = STABLE, since = "0.4.0")
public record CoverVerification(
    int k, int nodes, int triples, int oneRoot, int twoRoots, double nanoseconds) {
  private static final int TRIPLES = 20_000;

  public int failed() {
    return triples - oneRoot - twoRoots;
  }

  /** Always on the same cases, for k up to {@link Verification#MAX_K}. */
  public static CoverVerification of(int k) {
    checkArgument(k <= Verification.MAX_K, "k must be from 1 to %s", Verification.MAX_K);
    GaussianNetwork network = new GaussianNetwork(k);
    RandomGenerator random = new TrialRandom().restart(k, Purpose.NODES);
    // Three faults, and then the source.
    List<long[]> cases =
        Stream.generate(
                () ->
                    LongStream.generate(() -> random.nextInt(network.nodes()))
                        .distinct()
                        .limit(4)
                        .toArray())
            .limit(TRIPLES)
            .toList();
    Function<long[], List<Long>> rule =
        each -> ClosedFormCover.roots(network.arithmetic(), each[3], each[0], each[1], each[2]);
    int[] served = new int[3];
    for (long[] each : cases) {
      List<Long> roots = rule.apply(each);
      served[serve(network, roots, Arrays.copyOf(each, 3), (int) each[3]) ? roots.size() : 0]++;
    }
    double nanoseconds =
        Verification.fastestNanos(
                () -> cases.stream().mapToLong(each -> rule.apply(each).hashCode()).sum())
            / TRIPLES;
    return new CoverVerification(k, network.nodes(), TRIPLES, served[1], served[2], nanoseconds);
  }

  private static boolean serve(Topology network, List<Long> roots, long[] faults, int source) {
    List<Set<Integer>> missed =
        roots.stream().map(root -> below(network.tree(root.intValue()), faults)).toList();
    return !roots.isEmpty()
        && missed.stream().noneMatch(each -> each.contains(source))
        && Sets.intersection(missed.get(0), missed.get(missed.size() - 1)).size() == faults.length;
  }

  /** The faults, and all that hangs from them. */
  private static Set<Integer> below(Tree tree, long[] faults) {
    Deque<Integer> queue = new ArrayDeque<>(Ints.asList(Ints.toArray(Longs.asList(faults))));
    Set<Integer> found = new HashSet<>(queue);
    int[] children = new int[4];
    while (!queue.isEmpty()) {
      int count = tree.children(queue.remove(), children);
      for (int i = 0; i < count; i++) {
        if (found.add(children[i])) {
          queue.add(children[i]);
        }
      }
    }
    return found;
  }
}
