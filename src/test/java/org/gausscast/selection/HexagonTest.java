package org.gausscast.selection;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Longs;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.LongBinaryOperator;
import java.util.stream.IntStream;
import org.gausscast.cli.Cli;
import org.gausscast.testing.Fixtures;
import org.gausscast.testing.Search;
import org.gausscast.topology.EisensteinJacobi;
import org.gausscast.topology.EisensteinJacobiNetwork;
import org.gausscast.topology.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Selection on Eisenstein–Jacobi networks, against breadth-first search. */
class HexagonTest {
  private static final List<Selector> SELECTORS =
      List.of(Selector.CLOSED_FORM, Selector.NEAREST, Selector.BOUNDARY_SCAN, Selector.FULL_SCAN);

  private static void assertMatchesSearch(
      EisensteinJacobi network, int[] distances, long source, long... faults) {
    LongBinaryOperator distance = (a, b) -> distances[Math.floorMod(a - b, distances.length)];
    long[] valid =
        IntStream.range(0, distances.length)
            .filter(offset -> distances[offset] == network.k())
            .mapToLong(offset -> (faults[0] + offset) % distances.length)
            .filter(
                root ->
                    Arrays.stream(faults)
                        .allMatch(fault -> distance.applyAsLong(root, fault) == network.k()))
            .sorted()
            .toArray();
    assertThat(ValidRoots.of(network, faults).count()).isEqualTo(valid.length);
    assertThat(ValidRoots.of(network, faults).labels().sorted().toArray()).isEqualTo(valid);
    for (Selector selector : SELECTORS) {
      OptionalLong root = selector.select(network, source, faults);
      assertThat(root.isEmpty() ? valid.length == 0 : Longs.contains(valid, root.getAsLong()))
          .as("%s", selector)
          .isTrue();
    }
    assertThat(Selector.NEAREST.select(network, source, faults).orElse(-1))
        .isEqualTo(
            Arrays.stream(valid)
                .boxed()
                .min(Comparator.comparingLong(root -> distance.applyAsLong(root, source)))
                .orElse(-1L));
  }

  @Test
  void everySelectorAndTheCountMatchForEveryDifference() {
    Random random = new Random(3);
    for (int k = 1; k <= Fixtures.size(14, 30); k++) {
      EisensteinJacobi network = new EisensteinJacobi(k);
      int[] distances = Search.distances(new EisensteinJacobiNetwork(k), 0);
      for (int difference = 0; difference < distances.length; difference++) {
        long a = random.nextInt(distances.length);
        assertMatchesSearch(
            network, distances, random.nextInt(distances.length), a, network.add(a, difference));
        assertThat(network.distance(0, difference)).isEqualTo(distances[difference]);
      }
      for (int round = 0; round < 60; round++) {
        assertMatchesSearch(
            network, distances, 0, random.longs(3 + round % 2, 0, distances.length).toArray());
      }
    }
  }

  @Test
  void staysExactAtABillion() {
    long k = 1_000_000_000;
    EisensteinJacobi network = new EisensteinJacobi(k);
    BigInteger nodes = BigInteger.valueOf(network.nodes());
    Random random = new Random(4);
    for (int round = 0; round < 3000; round++) {
      long a = random.nextLong(network.nodes());
      long b =
          round % 3 == 0
              ? network.add(a, network.label(random.nextInt(5), random.nextInt(5)))
              : random.nextLong(network.nodes());
      assertThat(ValidRoots.of(network, a, b).count()).isGreaterThanOrEqualTo(6);
      for (Selector selector : List.of(Selector.CLOSED_FORM, Selector.NEAREST)) {
        long root = selector.selectForPair(network, 0, a, b);
        for (long fault : new long[] {a, b}) {
          // A point on the hexagon that has the right label is proof enough.
          Point offset = network.point(network.subtract(root, fault));
          assertThat(
                  Longs.max(
                      Math.abs(offset.x()),
                      Math.abs(offset.y()),
                      Math.abs(offset.x() - offset.y())))
              .isEqualTo(k);
          assertThat(
                  BigInteger.valueOf(k * offset.x() + (k + 1) * offset.y())
                      .add(BigInteger.valueOf(fault))
                      .mod(nodes))
              .isEqualTo(BigInteger.valueOf(root));
        }
      }
    }
  }

  @Test
  void theCommandsTakeTheTopology() {
    assertThat(
            Cli.ok(
                    "select",
                    "--topology",
                    "eisenstein-jacobi",
                    "--k",
                    3,
                    "--fault",
                    "1,0",
                    "--json")
                .out())
        .contains("\"valid_roots\": 18");

    assertThat(
            Cli.run(
                    "select",
                    "--topology",
                    "ej",
                    "--k",
                    3,
                    "--fault",
                    "1,0",
                    "--selector",
                    "direct")
                .err())
        .contains("exists only on gaussian");
  }

  @Test
  @EnabledIfSystemProperty(named = "thorough", matches = "true")
  void verifyTakesTheTopology() {
    assertThat(Cli.ok("verify", "--topology", "ej", "--k", 4).out())
        .contains("0 mismatches over 61 nodes; 100,000 valid roots of 100,000");
  }
}
