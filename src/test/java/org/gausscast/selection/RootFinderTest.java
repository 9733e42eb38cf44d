package org.gausscast.selection;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.gausscast.kernel.Faults;
import org.gausscast.testing.Fixtures;
import org.gausscast.testing.Search;
import org.gausscast.topology.GaussianNetwork;
import org.gausscast.topology.Link;
import org.gausscast.topology.Topology;
import org.gausscast.topology.Tree;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RootFinderTest {
  static List<Topology> networks() {
    return Fixtures.networks();
  }

  /** A root is valid when its tree brings the payload to every healthy node that it spans. */
  private static boolean delivers(Tree tree, int nodes, Faults faults) {
    for (int node = 0; node < nodes; node++) {
      int parent = tree.parent(node);
      boolean healthy = !Ints.contains(faults.nodes(), node);
      if (parent >= 0
          && (Ints.contains(faults.nodes(), parent)
              || (healthy && Longs.contains(faults.links(), Link.of(node, parent))))) {
        return false;
      }
    }
    return true;
  }

  @ParameterizedTest
  @MethodSource("networks")
  void findsTheRootsThatTryingEveryNodeFinds(Topology topology) {
    Random random = new Random(3);
    List<Selector> selectors =
        topology instanceof GaussianNetwork
            ? List.of(Selector.values())
            : List.of(Selector.NEAREST, Selector.FULL_SCAN);
    for (int i = 0; i < 300; i++) {
      int source = random.nextInt(topology.nodes());
      Faults faults =
          Fixtures.randomFaults(
              topology,
              source,
              i % 4,
              1 - Math.min(1, i % 4) + random.nextInt(3),
              random,
              () -> 0.0);
      int[] distances = Search.distances(topology, source);
      List<Integer> valid =
          IntStream.range(0, topology.nodes())
              .filter(
                  root ->
                      distances[root] >= 0
                          && delivers(topology.tree(root), topology.nodes(), faults))
              .boxed()
              .toList();
      for (Selector selector : selectors) {
        int root = new RootFinder(topology, selector).find(source, faults.nodes(), faults.links());
        assertThat(root).isIn(valid.isEmpty() ? List.of(RootFinder.NONE) : valid);
        if (selector == Selector.NEAREST && !valid.isEmpty()) {
          assertThat(root)
              .isEqualTo(Collections.min(valid, Comparator.comparingInt(node -> distances[node])));
        }
      }
    }
  }
}
