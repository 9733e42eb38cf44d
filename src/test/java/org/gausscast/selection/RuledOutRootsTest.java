package org.gausscast.selection;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.Random;
import org.gausscast.testing.Fixtures;
import org.gausscast.topology.Shifts;
import org.gausscast.topology.Topology;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The sieve checks its survivors, so its own test would not notice a root left unstruck. */
class RuledOutRootsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "topology: circulant, nodes: 192, offsets: [1, 9]",
        "topology: hypercube, dimensions: 8",
        "topology: torus, sides: [67, 3]",
        "topology: torus, sides: [1, 2, 3, 1, 64, 2, 1]",
        "topology: gaussian, generator: 6+9i",
        "topology: gaussian, generator: 10+12i"
      })
  void strikesWhatShiftingEachRootWould(String network) {
    Topology topology =
        Fixtures.yaml(folder, "protocols: baseline\nnetwork: {" + network + "}")
            .cells()
            .get(0)
            .topology();
    Shifts shifts = Shifts.of(topology);
    int nodes = topology.nodes();
    Random random = new Random(3);
    // Runs of every length give sets that fill each number of dimensions.
    for (int run = 1; run <= nodes; run++) {
      BitSet set = new BitSet();
      for (int start = 0; start < nodes; start += run) {
        set.set(start, Math.min(nodes, start + run), random.nextBoolean());
      }
      int fault = random.nextInt(nodes);
      long[] roots = random.longs(nodes / Long.SIZE + 1).toArray();
      BitSet expected = BitSet.valueOf(roots);
      set.stream().forEach(root -> expected.clear(shifts.add(root, fault)));
      new RuledOutRoots(nodes, shifts, set).strike(roots, fault);
      assertThat(BitSet.valueOf(roots)).isEqualTo(expected);
    }
  }
}
