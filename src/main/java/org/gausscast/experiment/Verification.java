package org.gausscast.experiment;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;
import static org.apiguardian.api.API.Status.STABLE;

import com.google.common.primitives.Longs;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongBinaryOperator;
import java.util.function.LongSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.gausscast.kernel.TrialRandom;
import org.gausscast.kernel.TrialRandom.Purpose;
import org.gausscast.selection.DirectSelection;
import org.gausscast.selection.Selector;
import org.gausscast.selection.ValidRoots;
import org.gausscast.topology.Arithmetic;
import org.gausscast.topology.Gaussian;

/**
 * The count, selection and run-time experiments of arXiv 2606.18715 for one k. The judge is a
 * breadth-first search, which shares no arithmetic with the count or the selectors.
 *
 * @param mostCases the most of Algorithm 1's 144 cases that any pair needed; 0 off G_k
 * @param nanoseconds the mean time of one selection
 */
public record Verification(
    int k,
    int nodes,
    int nodesTested,
    int mismatches,
    long maxError,
    int pairs,
    int validRoots,
    int mostCases,
    Map<Selector, Double> nanoseconds) {
  /** The search keeps a distance for every node. */
  public static final int MAX_K = 2000;

  private static final int MOST_NODES_TESTED = 10_000;
  private static final int PAIRS = 100_000;
  private static final int TIMED_PASSES = 7;

  public boolean passed() {
    return mismatches == 0 && validRoots == pairs;
  }

  /** Runs the experiments, always on the same nodes and pairs. */
  public static Verification of(int k) {
    return of(new Gaussian(k));
  }

  /**
   * The same on either kind of dense network. Off G_k it checks the closed form and the nearest
   * root.
   */
  @API(status = STABLE, since = "0.2.0")
  public static Verification of(Arithmetic network) {
    checkArgument(network.k() <= MAX_K, "k must be from 1 to %s", MAX_K);
    int k = (int) network.k();
    Gaussian diamond = network.diamond().orElse(null);
    boolean gaussian = diamond != null;
    List<Selector> checked =
        gaussian ? List.of(Selector.DIRECT) : List.of(Selector.CLOSED_FORM, Selector.NEAREST);
    int nodes = (int) network.nodes();
    short[] distances =
        distancesFromZero(
            nodes,
            gaussian
                ? new int[] {k, -k, k + 1, -k - 1}
                : new int[] {k, -k, k + 1, -k - 1, 2 * k + 1, -2 * k - 1});
    RandomGenerator random = new TrialRandom().restart(k, Purpose.NODES);
    LongBinaryOperator distance = (a, b) -> distances[Math.floorMod(a - b, nodes)];

    int[] boundary = IntStream.range(0, nodes).filter(node -> distances[node] == k).toArray();
    IntStream tested =
        nodes <= MOST_NODES_TESTED
            ? IntStream.range(0, nodes)
            : IntStream.generate(() -> random.nextInt(nodes)).distinct().limit(MOST_NODES_TESTED);
    long[] errors =
        tested
            .mapToLong(
                node ->
                    Math.abs(
                        ValidRoots.of(network, 0, node).count()
                            - Arrays.stream(boundary)
                                .filter(root -> distance.applyAsLong(root, node) == k)
                                .count()))
            .toArray();

    long[][] pairs = new long[PAIRS][];
    int valid = 0;
    int mostCases = 0;
    for (int i = 0; i < PAIRS; i++) {
      long a = random.nextInt(nodes);
      long b = network.add(a, 1 + random.nextInt(nodes - 1));
      pairs[i] = new long[] {a, b};
      valid +=
          checked.stream()
                  .mapToLong(selector -> selector.selectForPair(network, 0, a, b))
                  .allMatch(
                      root ->
                          distance.applyAsLong(root, a) == k && distance.applyAsLong(root, b) == k)
              ? 1
              : 0;
      mostCases = Math.max(mostCases, diamond != null ? DirectSelection.cases(diamond, a, b) : 0);
    }

    Map<Selector, Double> nanoseconds = new LinkedHashMap<>();
    for (Selector selector :
        List.of(
            Selector.BOUNDARY_SCAN,
            gaussian ? Selector.DIRECT : Selector.NEAREST,
            Selector.CLOSED_FORM)) {
      nanoseconds.put(selector, fastestNanos(() -> sumOfRoots(selector, network, pairs)) / PAIRS);
    }
    int mismatches = (int) Arrays.stream(errors).filter(error -> error != 0).count();
    return new Verification(
        k,
        nodes,
        errors.length,
        mismatches,
        Longs.max(errors),
        PAIRS,
        valid,
        mostCases,
        nanoseconds);
  }

  private static short[] distancesFromZero(int nodes, int[] steps) {
    short[] distances = new short[nodes];
    Arrays.fill(distances, 1, nodes, (short) -1);
    Deque<Integer> queue = new ArrayDeque<>(List.of(0));
    while (!queue.isEmpty()) {
      int node = queue.remove();
      for (int step : steps) {
        int next = Math.floorMod(node + step, nodes);
        if (distances[next] < 0) {
          distances[next] = (short) (distances[node] + 1);
          queue.add(next);
        }
      }
    }
    return distances;
  }

  /** The fastest of several passes; the first ones warm the compiler up. */
  static double fastestNanos(LongSupplier sumOfRoots) {
    long fastest = Long.MAX_VALUE;
    Set<Long> sums = new HashSet<>();
    for (int pass = 0; pass < TIMED_PASSES; pass++) {
      long start = System.nanoTime();
      sums.add(sumOfRoots.getAsLong());
      fastest = Math.min(fastest, System.nanoTime() - start);
    }
    // Using the roots keeps the compiler from dropping the work.
    checkState(sums.size() == 1, "the roots are not deterministic");
    return (double) fastest;
  }

  private static long sumOfRoots(Selector selector, Arithmetic network, long[][] pairs) {
    long sum = 0;
    for (long[] pair : pairs) {
      sum += selector.selectForPair(network, 0, pair[0], pair[1]);
    }
    return sum;
  }
}
