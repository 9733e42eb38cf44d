package org.gausscast.selection;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.gausscast.scenario.Cell;
import org.gausscast.testing.Fixtures;
import org.gausscast.topology.Link;
import org.gausscast.topology.Topology;
import org.gausscast.topology.Tree;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RootSieveTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "k: [1, 2, 9]",
        "topology: eisenstein-jacobi, k: [1, 7]",
        "topology: [torus, mesh], width: [1, 2, 3, 8], height: [2, 5, 6]",
        "topology: circulant, nodes: [64, 128, 201], offsets: [2, 14, 32]",
        "topology: circulant, nodes: 520, offsets: [1]",
        "topology: hypercube, dimensions: [1, 3, 7]",
        "topology: torus, sides: [67, 3]",
        "topology: torus, sides: [2, 1, 3, 4, 5]",
        "topology: torus, sides: [1, 65, 2, 1]",
        "topology: gaussian, generator: [3+7i, 6+9i, 8+8i, 10+12i]",
        "topology: file, path: graph.txt"
      })
  @Tag("slow")
  void findsTheRootThatTryingEveryNodeWould(String network) {
    Random random = new Random(5);
    Fixtures.write(
        folder,
        "graph.txt",
        "900 901\n"
            + IntStream.range(2, 150)
                .mapToObj(n -> n + " " + random.nextInt(n) + "\n" + n + " " + (n - 1) + "\n")
                .collect(joining()));
    int far = 0;
    for (Cell cell :
        Fixtures.yaml(folder, "protocols: baseline\nnetwork: {" + network + "}").cells()) {
      Topology topology = cell.topology();
      RootSieve sieve = RootSieve.of(topology);
      for (int trial = 0; trial < 400; trial++) {
        int source = random.nextInt(topology.nodes());
        int[] nodes =
            random
                .ints(trial % 4, 0, topology.nodes())
                .filter(n -> n != source)
                .distinct()
                .toArray();
        long[] links =
            random.longs(trial % 5, 0, topology.links()).distinct().map(topology::link).toArray();
        boolean byLabel = trial % 3 == 0;
        Tree around = topology.tree(source);
        int expected =
            IntStream.range(0, topology.nodes())
                .filter(
                    root ->
                        around.depth(root) >= 0
                            && missesOnlyFaults(topology.tree(root), topology, nodes, links))
                .boxed()
                .min(Comparator.comparingInt(root -> byLabel ? 0 : around.depth(root)))
                .orElse(RootFinder.NONE);
        assertThat(sieve.best(new BestRoot(topology, source, nodes, links, byLabel)))
            .isEqualTo(expected);
        far += expected >= 0 && around.depth(expected) > 2 ? 1 : 0;
      }
    }
    assertThat(far).isGreaterThan(10);
  }

  private static boolean missesOnlyFaults(Tree tree, Topology topology, int[] nodes, long[] links) {
    for (int node = 0; node < topology.nodes(); node++) {
      int parent = tree.parent(node);
      if (parent >= 0
          && (Ints.contains(nodes, parent)
              || (!Ints.contains(nodes, node) && Longs.contains(links, Link.of(node, parent))))) {
        return false;
      }
    }
    return true;
  }
}
