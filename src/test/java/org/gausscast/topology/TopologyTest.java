package org.gausscast.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.gausscast.testing.Fixtures;
import org.gausscast.testing.Search;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TopologyTest {
  static List<Topology> networks() {
    return Fixtures.networks();
  }

  @ParameterizedTest
  @MethodSource("networks")
  void portsAndLinksDescribeOneSimpleGraph(Topology topology) {
    List<Long> fromPorts = new ArrayList<>();
    for (int node = 0; node < topology.nodes(); node++) {
      int[] neighbours = Search.neighbours(topology, node).toArray();
      assertThat(neighbours)
          .doesNotHaveDuplicates()
          .doesNotContain(node)
          .hasSizeLessThanOrEqualTo(topology.maxDegree());
      for (int stranger : new int[] {-1, node, topology.nodes()}) {
        assertThat(topology.portTo(node, stranger)).isEqualTo(-1);
      }
      for (int port = 0; port < neighbours.length; port++) {
        assertThat(topology.portTo(node, neighbours[port])).isEqualTo(port);
        assertThat(topology.portTo(neighbours[port], node)).isNotNegative();
        if (node < neighbours[port]) {
          fromPorts.add(Link.of(node, neighbours[port]));
        }
      }
    }
    assertThat(LongStream.range(0, topology.links()).map(topology::link).boxed())
        .containsExactlyInAnyOrderElementsOf(fromPorts);
  }

  @ParameterizedTest
  @MethodSource("networks")
  void everyTreeHoldsShortestPaths(Topology topology) {
    for (int root = 0; root < topology.nodes(); root++) {
      Tree tree = topology.tree(root);
      int[] distances = Search.distances(topology, root);
      assertThat(tree.height()).isEqualTo(Ints.max(distances));
      int[] children = new int[topology.maxDegree()];
      for (int node = 0; node < topology.nodes(); node++) {
        int self = node;
        assertThat(tree.depth(node)).isEqualTo(distances[node]);
        int[] expected =
            Search.neighbours(topology, node).filter(other -> tree.parent(other) == self).toArray();
        assertThat(Arrays.copyOf(children, tree.children(node, children)))
            .containsExactlyInAnyOrder(expected);
        assertThat(tree.childCount(node)).isEqualTo(expected.length);
        if (distances[node] > 0) {
          assertThat(distances[tree.parent(node)]).isEqualTo(distances[node] - 1);
          assertThat(topology.portTo(node, tree.parent(node))).isNotNegative();
        }
      }
      for (int depth = 0; depth <= tree.height(); depth++) {
        int wanted = depth;
        assertThat(tree.level(depth))
            .containsExactlyInAnyOrder(
                IntStream.range(0, distances.length).filter(n -> distances[n] == wanted).toArray());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"mesh:5x6", "torus:5x4", "torus:2x5", "torus:6x6", "circulant:30:1,7"})
  void computedTreesAreTheBreadthFirstOnes(String spec) {
    Topology topology = Fixtures.network(spec);
    for (int root = 0; root < topology.nodes(); root++) {
      Tree searched = new BreadthFirstTree(topology, root);
      for (int node = 0; node < topology.nodes(); node++) {
        assertThat(topology.tree(root).parent(node)).isEqualTo(searched.parent(node));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("networks")
  void componentsAndDistancesAgreeWithSearch(Topology topology) {
    List<int[]> all =
        IntStream.range(0, topology.nodes())
            .mapToObj(node -> Search.distances(topology, node))
            .toList();
    long components =
        all.stream()
            .map(row -> Arrays.stream(row).mapToObj(d -> d >= 0).toList())
            .distinct()
            .count();
    assertThat(Components.count(topology)).isEqualTo(components);
    if (components == 1) {
      Distances distances = Distances.of(topology).orElseThrow();
      assertThat(distances.diameter())
          .isEqualTo(all.stream().flatMapToInt(Arrays::stream).max().orElseThrow());
      assertThat(distances.mean())
          .isCloseTo(
              all.stream().flatMapToInt(Arrays::stream).filter(d -> d > 0).average().orElseThrow(),
              within(1e-9));
    }
  }

  /** From Romanov's data set of optimal circulants. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {"circulant:100:1,18 7 4.73737", "circulant:300:1,26 12 8.17391", "gaussian:10 10 7"})
  void matchesPublishedFigures(String spec, int diameter, double mean) {
    Distances distances = Distances.of(Fixtures.network(spec)).orElseThrow();
    assertThat(distances.diameter()).isEqualTo(diameter);
    assertThat(distances.mean()).isCloseTo(mean, within(5e-6));
  }

  @Test
  void eisensteinJacobiCoordinatesGiveTheDistance() {
    for (int k = 1; k <= 20; k++) {
      EisensteinJacobiNetwork network = new EisensteinJacobiNetwork(k);
      int n = network.nodes();
      assertThat(Search.neighbours(network, 0))
          .containsExactlyInAnyOrder(k, k + 1, 2 * k + 1, n - k, n - k - 1, n - 2 * k - 1);
      int[] distances = Search.distances(network, 0);
      for (int node = 0; node < n; node++) {
        assertThat(network.nodeAt(network.point(node))).hasValue(node);
        assertThat(network.place(node).depth()).isEqualTo(distances[node]);
      }
    }
  }
}
