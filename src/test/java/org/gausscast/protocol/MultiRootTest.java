package org.gausscast.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.gausscast.cli.Cli;
import org.gausscast.experiment.Engine;
import org.gausscast.experiment.Experiment;
import org.gausscast.experiment.TrialResult;
import org.gausscast.kernel.Faults;
import org.gausscast.kernel.Protocol;
import org.gausscast.metrics.Summary;
import org.gausscast.option.Options;
import org.gausscast.results.CellResult;
import org.gausscast.scenario.Scenario;
import org.gausscast.selection.RootCover;
import org.gausscast.testing.Fixtures;
import org.gausscast.testing.Search;
import org.gausscast.topology.Link;
import org.gausscast.topology.Topology;
import org.gausscast.topology.Tree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MultiRootTest {
  @TempDir Path folder;

  @Test
  void twoRootsServeAnyThreeFailedNodesWithinTwiceKSteps() {
    Scenario scenario =
        Scenario.builder()
            .set("network.k", "2.." + (Fixtures.THOROUGH ? 10 : 6))
            .nodeFaults(3)
            .protocols("multi-root")
            .allPlacements()
            .build();
    int[] mostRoots = {0};
    List<CellResult> cells =
        Experiment.of(scenario)
            .engine(Engine.EVENT)
            .onEachTrial(row -> mostRoots[0] = Math.max(mostRoots[0], row.measures().rounds()))
            .run()
            .cells();
    assertThat(mostRoots[0]).isEqualTo(2);
    for (CellResult cell : cells) {
      assertThat(cell.protocol("multi-root").success().value()).isOne();
      assertThat(cell.protocol("multi-root").stepsMax())
          .isLessThanOrEqualTo(2.0 * Integer.parseInt(cell.column("k")));
    }
  }

  @Test
  void twentyFaultsOnG25NeedAboutThreeRoots() {
    Summary summary =
        Experiment.of(
                Scenario.builder().gaussian(25).nodeFaults(20).protocols("multi-root").build())
            .run()
            .cells()
            .get(0)
            .protocol("multi-root");
    assertThat(summary.successes()).isGreaterThanOrEqualTo(990);
    assertThat(summary.roundsMean()).isBetween(2.5, 3.2);
  }

  @Test
  void withAValidRootItIsReroot() {
    List<TrialResult> rows =
        Fixtures.rows(
            Scenario.builder()
                .gaussian(8)
                .nodeFaults(0, 2, 3)
                .trials(200)
                .protocols("reroot", "multi-root")
                .build(),
            Engine.EVENT);
    for (List<TrialResult> pair : Lists.partition(rows, 2)) {
      assertThat(pair.get(1).measures().equals(pair.get(0).measures()))
          .isEqualTo(pair.get(0).measures().root() >= 0);
    }
  }

  @Test
  void aCoverReachesWhatItClaimsOnEveryNetwork() {
    Random random = new Random(13);
    int complete = 0;
    for (Topology topology : Fixtures.networks()) {
      for (int round = 0; round < 60; round++) {
        int source = random.nextInt(topology.nodes());
        Faults faults =
            Fixtures.randomFaults(
                topology, source, 1 + random.nextInt(5), random.nextInt(4), random, () -> 0.0);
        RootCover cover = RootCover.of(topology, source, faults.nodes(), faults.links(), 8);
        BiPredicate<Integer, Integer> reaches =
            (root, node) -> {
              Tree tree = topology.tree(root);
              int at = node;
              while (!Ints.contains(faults.nodes(), at)
                  && tree.parent(at) >= 0
                  && !Longs.contains(faults.links(), Link.of(at, tree.parent(at)))) {
                at = tree.parent(at);
              }
              return at == root && !Ints.contains(faults.nodes(), at);
            };
        int[] distances = Search.distances(topology, source, faults.nodes(), faults.links());
        assertThat(cover.roots())
            .doesNotHaveDuplicates()
            .allMatch(root -> reaches.test(root, source));
        assertThat(cover.complete())
            .isEqualTo(
                IntStream.range(0, distances.length)
                    .allMatch(
                        node ->
                            distances[node] < 0
                                || cover.roots().stream()
                                    .anyMatch(root -> reaches.test(root, node))));
        complete += cover.complete() ? 1 : 0;
      }
    }
    assertThat(complete).isBetween(800, 60 * Fixtures.networks().size() - 1);
  }

  @Test
  void itListsItsRootsAndSaysWhenTheyAreTooFew() throws IOException {
    Path file =
        Fixtures.write(
            folder,
            "s.yaml",
            "{trials: 50, network: {k: 25}, faults: {nodes: 20}, protocols: [{type: multi-root, max_roots: [2, 8]}, reroot]}");
    assertThat(Cli.ok("run", file, "--out", folder.resolve("out")).err())
        .contains("max_roots: in cell 0, some trials needed more");
    Map<String, String> capped = Fixtures.csv(folder.resolve("out/summary.csv")).get(0);
    assertThat(
            Double.parseDouble(capped.get("too_few_roots_rate"))
                + Double.parseDouble(capped.get("success_rate")))
        .isCloseTo(1, within(1e-9));
    assertThat(Fixtures.csv(folder.resolve("out/trials.csv")))
        .allMatch(
            row ->
                Splitter.on(' ').omitEmptyStrings().splitToList(row.get("roots")).size()
                    == (row.get("protocol").equals("reroot")
                        ? 0
                        : Integer.parseInt(row.get("rounds"))));
  }

  @Test
  void itWorksWithReportsAndUnderTraffic() {
    for (String keys :
        List.of(
            "trials: 500, detection: reported",
            "trials: 4, traffic: {load: 0.05}",
            "trials: 200, detection: {delay: 3}")) {
      Scenario scenario =
          Fixtures.yaml(
              folder, "{network: {k: 8}, faults: {nodes: 3}, protocols: multi-root, " + keys + "}");
      assertThat(
              Experiment.of(scenario).run().cells().get(0).protocol("multi-root").success().value())
          .as(keys)
          .isOne();
    }
  }

  @Test
  void aPluginThatAlreadyHadTheNameKeepsIt() {
    ProtocolType own =
        new ProtocolType() {
          @Override
          public String name() {
            return "multi-root";
          }

          @Override
          public Protocol create(Setting setting, Options options) {
            return BuiltInProtocol.FLOOD.create(setting, options);
          }
        };
    assertThat(
            Scenario.builder()
                .register(own)
                .gaussian(3)
                .protocols("multi-root")
                .build()
                .cells()
                .get(0)
                .protocols()
                .get(0)
                .type())
        .isSameAs(own);
  }
}
