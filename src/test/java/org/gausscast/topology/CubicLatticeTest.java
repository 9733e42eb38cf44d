package org.gausscast.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.gausscast.cli.Cli;
import org.gausscast.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Sizes from the literature. Fixtures.networks holds these networks' trees and roots to a search.
 */
class CubicLatticeTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "gaussian:2+5i, 29, 58, 4, 2.571429",
    "gaussian:4+4i, 32, 64, 4, 2.709677",
    "gaussian:6+8i, 100, 200, 8, 4.747475",
    "gaussian:8-6i, 100, 200, 8, 4.747475",
    "gaussian:5+0i, 25, 50, 4, 2.5",
    "torus:4x4x4, 64, 192, 6, 3.047619",
    "mesh:3x3x3, 27, 54, 6, 2.769231",
    "hypercube:6, 64, 192, 6, 3.047619",
    "hypercube:1, 2, 1, 1, 1"
  })
  void hasItsKnownSize(String spec, int nodes, long links, int diameter, double mean) {
    Topology network = Fixtures.network(spec);
    Distances distances = Distances.of(network).orElseThrow();
    assertThat(List.of(network.name(), network.nodes(), network.links(), distances.diameter()))
        .containsExactly(spec, nodes, links, diameter);
    assertThat(distances.mean()).isCloseTo(mean, within(1e-6));
  }

  @Test
  void twoPointsAreOneNodeExactlyWhenTheGeneratorDividesTheirDifference() {
    for (int a = -6; a <= 6; a++) {
      for (int b = 0; b <= 6; b++) {
        int norm = a * a + b * b;
        if (norm > 1
            && Fixtures.network("gaussian:%d%+di".formatted(a, b))
                instanceof GeneralGaussian network) {
          for (int x = -9; x <= 9; x++) {
            for (int y = -9; y <= 9; y++) {
              int node = network.nodeAt(new Point(x, y)).orElseThrow();
              assertThat(node == 0)
                  .isEqualTo((x * a + y * b) % norm == 0 && (y * a - x * b) % norm == 0);
              assertThat(network.nodeAt(network.point(node))).hasValue(node);
              assertThat(network.nodeAt(new Point(x, y + 1)))
                  .hasValue(network.add(node, network.nodeAt(new Point(0, 1)).orElseThrow()));
            }
          }
        }
      }
    }
  }

  @Test
  void aScenarioNamesThemByKeysOrInAWordAndTheirNodesByCoordinates() {
    assertThat(
            Fixtures.yaml(
                    folder,
                    "network: [{generator: [6+8i, 4+5i, 3]}, {topology: [torus, mesh], sides: [4, 4, 2]}, {topology: torus, sides: [4, 5]}, {topology: hypercube, dimensions: 2..3}, gaussian:3+7i, mesh:2x2x2, hypercube:5]")
                .cells())
        .extracting(cell -> cell.topology().title())
        .containsExactly(
            "gaussian:6+8i",
            "gaussian k = 4",
            "gaussian:3+0i",
            "torus:4x4x2",
            "mesh:4x4x2",
            "torus:4x5",
            "hypercube:2",
            "hypercube:3",
            "gaussian:3+7i",
            "mesh:2x2x2",
            "hypercube:5");
    assertThat(
            Fixtures.yaml(folder, "{network: torus:3x4x5, source: [1, 2, -1]}")
                .cells()
                .get(0)
                .source())
        .isEqualTo(1 + 3 * 2 + 12 * 4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gaussian:4+6i", "torus:3x3x4", "mesh:3x2x3", "hypercube:4"})
  void everyCommandWorksOnThem(String spec) throws IOException {
    Path scenario =
        Fixtures.write(
            folder,
            "s.yaml",
            "{trials: 30, network: "
                + spec
                + ", faults: {nodes: 2, links: 1, mode: [random, near-source, critical, close-pair, block]}, protocols: [baseline, reroot, multi-root, repair, reroot-repair, flood]}");
    Cli.ok("run", scenario, "--out", folder.resolve("auto"));
    Cli.ok("run", scenario, "--out", folder.resolve("event"), "--engine", "event");
    assertThat(folder.resolve("auto/trials.csv"))
        .hasSameBinaryContentAs(folder.resolve("event/trials.csv"));
    Cli.ok("replay", folder.resolve("auto"), "--cell", 0);
    Cli.ok("replay", folder.resolve("auto"), "--cell", 0, "--out", folder.resolve("f.svg"));
    Cli.ok(
        "run",
        scenario,
        "--set",
        "trials=1",
        "--set",
        "faults={}",
        "--set",
        "traffic={load: 0.02, unicast: 0.05, pattern: complement, duration: 30, warm_up: 5}",
        "--out",
        folder.resolve("load"));
    assertThat(Fixtures.csv(folder.resolve("load/summary.csv")))
        .allMatch(row -> row.get("unicast_delivered").equals("1"));
    Cli.ok("topology", spec, "--export", folder.resolve("g.dot"));
    assertThat(Cli.ok("topology", folder.resolve("g.dot"), "--json").out())
        .isEqualTo(Cli.ok("topology", spec, "--json").out());
  }
}
