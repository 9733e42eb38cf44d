package org.gausscast.selection;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import com.google.common.primitives.Longs;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.gausscast.testing.Fixtures;
import org.gausscast.testing.Search;
import org.gausscast.topology.Gaussian;
import org.gausscast.topology.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SelectorTest {
  private static long[] bruteForce(int k, int[] distances, long... faults) {
    return LongStream.range(0, distances.length)
        .filter(
            root ->
                Arrays.stream(faults)
                    .allMatch(
                        fault -> distances[Math.floorMod(root - fault, distances.length)] == k))
        .toArray();
  }

  /** Checks the count, the list and every selector, and returns whether there is a root. */
  private static boolean check(int k, int[] distances, long source, long... faults) {
    Gaussian network = new Gaussian(k);
    long[] valid = bruteForce(k, distances, faults);
    Supplier<String> query =
        () -> "k = " + k + ", source " + source + ", faults " + Arrays.toString(faults);
    ValidRoots roots = ValidRoots.of(network, faults);
    assertThat(roots.count()).as(query).isEqualTo(valid.length);
    assertThat(roots.labels().sorted().toArray()).as(query).isEqualTo(valid);
    for (Selector selector : Selector.values()) {
      OptionalLong root = selector.select(network, source, faults);
      if (faults.length == 2) {
        assertThat(root)
            .as(query)
            .hasValue(selector.selectForPair(network, source, faults[0], faults[1]));
      }
      assertThat(root.isPresent() ? Longs.contains(valid, root.getAsLong()) : valid.length == 0)
          .as(() -> selector + ", " + query.get())
          .isTrue();
    }
    if (valid.length > 0) {
      long nearest =
          Longs.asList(valid).stream()
              .min(
                  Comparator.comparingInt(
                      root -> distances[Math.floorMod(root - source, distances.length)]))
              .orElseThrow();
      assertThat(Selector.NEAREST.select(network, source, faults)).as(query).hasValue(nearest);
    }
    return valid.length > 0;
  }

  @Test
  void everySelectorAndTheCountMatchSearchForEveryDifference() {
    Random random = new Random(1);
    for (int k = 1; k <= Fixtures.size(16, 30); k++) {
      int[] distances = Search.gaussian(k);
      for (int difference = 0; difference < distances.length; difference++) {
        int a = random.nextInt(distances.length);
        assertThat(
                check(
                    k,
                    distances,
                    random.nextInt(distances.length),
                    a,
                    (a + difference) % distances.length))
            .isTrue();
      }
    }
  }

  @Test
  void nearestIsRightFromEverySourceForEveryPair() {
    for (int k = 1; k <= 3; k++) {
      int[] distances = Search.gaussian(k);
      int n = distances.length;
      for (int i = 0; i < n * n * n; i++) {
        assertThat(check(k, distances, i % n, i / n % n, i / n / n)).isTrue();
      }
    }
  }

  @Test
  void findsARootForMoreFaultsExactlyWhenThereIsOne() {
    int[] distances = Search.gaussian(3);
    int withRoot = 0;
    for (Set<Integer> triple :
        Sets.combinations(Set.copyOf(IntStream.range(1, 25).boxed().toList()), 3)) {
      withRoot += check(3, distances, 0, Longs.toArray(triple)) ? 1 : 0;
    }
    assertThat(withRoot).isEqualTo(1980);
    Random random = new Random(2);
    int[] larger = Search.gaussian(7);
    for (int i = 0; i < 3000; i++) {
      check(7, larger, random.nextInt(113), random.longs(3 + i % 4, 0, 113).toArray());
    }
  }

  @Test
  void directGivesThePapersWorkedExample() {
    Gaussian five = new Gaussian(5);
    long[] faults = {five.label(1, 1), five.label(3, 1)};
    assertThat(five.point(Selector.DIRECT.select(five, 0, faults).orElseThrow()))
        .isEqualTo(new Point(-3, -1));
    assertThat(ValidRoots.of(five, faults).labels().mapToObj(five::point))
        .containsExactlyInAnyOrder(
            new Point(-3, -1), new Point(-3, 0), new Point(-4, 1), new Point(2, -3));
  }

  @Test
  void directStopsAtTheSameCaseAsAlgorithmOneWrittenOut() {
    for (int k = 1; k <= 25; k++) {
      Gaussian network = new Gaussian(k);
      for (Point fault : Search.diamond(k)) {
        long label = network.label(fault.x(), fault.y());
        long[] expected = algorithmOne(k, fault);
        assertThat(DirectSelection.cases(network, 0, label)).isEqualTo(expected[0]);
        assertThat(Selector.DIRECT.select(network, 0, 0, label))
            .hasValue(network.label(expected[1], expected[2]));
      }
    }
  }

  /** The case number, p and q, with nothing skipped. */
  private static long[] algorithmOne(long k, Point fault) {
    List<Integer> signs = List.of(1, -1);
    List<Integer> shifts = List.of(0, -1, 1);
    int number = 0;
    for (List<Integer> c :
        Lists.cartesianProduct(List.of(shifts, shifts, signs, signs, signs, signs))) {
      number++;
      long x = fault.x() + c.get(0) * k - c.get(1) * (k + 1);
      long y = fault.y() + c.get(0) * (k + 1) + c.get(1) * k;
      int s1 = c.get(2);
      int s2 = c.get(3);
      int s3 = c.get(4);
      int s4 = c.get(5);
      long m = k + s3 * x + s4 * y;
      double determinant = s1 * s4 - s2 * s3;
      long low = Math.max(0, s3 == s1 ? s1 * x : k - s2 * y);
      long high = Math.min(k, s3 == s1 ? k - s2 * y : s1 * x);
      if (determinant == 0 && (m != k * s1 * s3 || low > high)) {
        continue;
      }
      double p = determinant == 0 ? s1 * low : (k * s4 - s2 * m) / determinant;
      double q = determinant == 0 ? s2 * (k - low) : (s1 * m - k * s3) / determinant;
      if (p % 1 == 0
          && q % 1 == 0
          && Math.abs(p) + Math.abs(q) == (double) k
          && Math.abs(p - x) + Math.abs(q - y) == (double) k) {
        return new long[] {number, (long) p, (long) q};
      }
    }
    throw new AssertionError("no case holds");
  }

  /**
   * With no bound on the integers: the boundary is the labels k² to (k + 1)² and their quarter
   * turn.
   */
  private static boolean isOnBoundary(long k, long root, long fault) {
    BigInteger n = BigInteger.valueOf(2 * k * k + 2 * k + 1);
    BigInteger offset = BigInteger.valueOf(root - fault).mod(n);
    return Stream.of(offset, offset.multiply(BigInteger.valueOf(2 * k + 1)).mod(n))
        .mapToLong(BigInteger::longValueExact)
        .anyMatch(label -> label >= k * k && label <= (k + 1) * (k + 1));
  }

  @ParameterizedTest
  @ValueSource(longs = {46_341, 999_999_999, 1_000_000_000})
  void constantTimeSelectorsAndTheCountAreExactForHugeK(long k) {
    Gaussian network = new Gaussian(k);
    Random random = new Random(k);
    long[] edges = {0, 1, k, 2 * k + 1, k * k, k * (k + 1), k * (k + 1) + 1, network.nodes() - 1};
    for (int i = 0; i < 3000; i++) {
      long a = i < 64 ? edges[i / 8] : random.nextLong(network.nodes());
      long b = i < 64 ? edges[i % 8] : random.nextLong(network.nodes());
      long source = random.nextLong(network.nodes());
      long nearest = Selector.NEAREST.select(network, source, a, b).orElseThrow();
      for (Selector selector : List.of(Selector.DIRECT, Selector.CLOSED_FORM, Selector.NEAREST)) {
        long root = selector.select(network, source, a, b).orElseThrow();
        assertThat(isOnBoundary(k, root, a) && isOnBoundary(k, root, b)).isTrue();
        assertThat(network.distance(source, nearest))
            .isLessThanOrEqualTo(network.distance(source, root));
      }
      ValidRoots roots = ValidRoots.of(network, a, b);
      assertThat(roots.count()).isGreaterThanOrEqualTo(4);
      assertThat(roots.labels().limit(8))
          .allMatch(root -> isOnBoundary(k, root, a) && isOnBoundary(k, root, b));
    }
    assertThat(ValidRoots.of(network, 5).count()).isEqualTo(4 * k);
    // For neighbours the count is linear in k, so search at two small k gives it.
    long at10 = bruteForce(10, Search.gaussian(10), 0, 10).length;
    long at11 = bruteForce(11, Search.gaussian(11), 0, 11).length;
    assertThat(ValidRoots.of(network, 0, k).count()).isEqualTo(at10 + (k - 10) * (at11 - at10));
  }
}
