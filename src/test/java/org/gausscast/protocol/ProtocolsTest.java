package org.gausscast.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gausscast.experiment.Engine;
import org.gausscast.experiment.Experiment;
import org.gausscast.experiment.TrialResult;
import org.gausscast.kernel.Detection;
import org.gausscast.kernel.Faults;
import org.gausscast.kernel.Kernel;
import org.gausscast.kernel.LinkModel;
import org.gausscast.kernel.TimeLaw;
import org.gausscast.metrics.Collector;
import org.gausscast.metrics.Measures;
import org.gausscast.metrics.Summary;
import org.gausscast.option.Options;
import org.gausscast.results.CellResult;
import org.gausscast.scenario.Extensions;
import org.gausscast.scenario.Scenario;
import org.gausscast.scenario.ScenarioBuilder;
import org.gausscast.testing.Fixtures;
import org.gausscast.testing.Search;
import org.gausscast.topology.GaussianNetwork;
import org.gausscast.topology.Link;
import org.gausscast.topology.Pinwheel;
import org.gausscast.topology.Topology;
import org.gausscast.topology.Tree;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProtocolsTest {
  private static Measures run(ProtocolType type, Setting setting, int source, Faults faults) {
    Collector collector = new Collector(setting.topology().nodes());
    new Kernel(setting.topology(), setting.links(), setting.detection(), 10_000_000)
        .run(type.create(setting, Options.NONE), source, faults, 1, collector);
    return collector.measures();
  }

  private static Summary summary(ScenarioBuilder builder, String protocol) {
    return Experiment.of(builder.protocols(protocol).allPlacements().build())
        .engine(Engine.EVENT)
        .run()
        .cells()
        .get(0)
        .protocol(protocol);
  }

  private static ScenarioBuilder five() {
    return Scenario.builder().gaussian(5);
  }

  static List<Topology> networks() {
    return Stream.concat(Fixtures.networks().stream(), Stream.of(new GaussianNetwork(12))).toList();
  }

  @Test
  void withNoFaultEachTreeProtocolSendsOnceToEveryNodeInKSteps() {
    for (TrialResult row :
        Fixtures.rows(
            Scenario.builder()
                .gaussian(1, 2, 9)
                .trials(1)
                .protocols("baseline", "reroot", "repair", "reroot-repair")
                .build(),
            Engine.EVENT)) {
      int k = List.of(1, 2, 9).get(row.cell());
      int n = 2 * k * k + 2 * k + 1;
      assertThat(row.measures()).isEqualTo(new Measures(0, n, n, k, 0, 1, n - 1, 0, 0, 0));
    }
  }

  @Test
  void rerootSucceedsInEveryTrialOfThePapersCampaign() {
    Scenario paper =
        Scenario.load(
            Path.of("scenarios/paper.yaml"),
            List.of("protocols=reroot", "trials=" + Fixtures.size(25, 1000)),
            Extensions.standard());
    Map<Integer, int[]> distances = new HashMap<>();
    List<TrialResult> rows = Fixtures.rows(paper, Engine.EVENT);
    assertThat(rows).hasSize(40 * Fixtures.size(25, 1000));
    for (TrialResult row : rows) {
      int k = ((Pinwheel) paper.cells().get(row.cell()).topology()).k();
      int n = 2 * k * k + 2 * k + 1;
      int healthy = n - row.trial().faults().size();
      int root = row.measures().root();
      int relocation = distances.computeIfAbsent(k, Search::gaussian)[root];
      assertThat(row.measures())
          .isEqualTo(
              new Measures(
                  root,
                  healthy,
                  healthy,
                  relocation + k,
                  relocation,
                  1,
                  relocation + n - 1,
                  relocation,
                  0,
                  0));
    }
  }

  @ParameterizedTest
  @MethodSource("networks")
  @Tag("slow")
  void floodAndTheRepairsReachExactlyTheSourcesComponent(Topology topology) {
    Random random = new Random(6);
    for (int i = 0; i < 150; i++) {
      int source = random.nextInt(topology.nodes());
      Faults faults =
          Fixtures.randomFaults(
              topology,
              source,
              random.nextInt(1 + topology.nodes() * 3 / 10),
              random.nextInt(1 + (int) topology.links() * 3 / 10),
              random,
              () -> 0.0);
      int[] distances = Search.distances(topology, source, faults.nodes(), faults.links());
      int component = (int) Arrays.stream(distances).filter(d -> d >= 0).count();
      Setting known = new Setting(topology, LinkModel.IDEAL, Detection.AT_ONCE);

      Measures flood = run(BuiltInProtocol.FLOOD, known, source, faults);
      assertThat(flood.reach()).isEqualTo(component);
      assertThat(flood.steps()).isEqualTo(Ints.max(distances));
      Measures repair = run(BuiltInProtocol.REPAIR, known, source, faults);
      assertThat(List.of(repair.reach(), (int) repair.messages(), (int) repair.duplicates()))
          .containsExactly(component, component - 1, 0);
      assertThat(repair.repairLinks())
          .isEqualTo(piecesReached(topology.tree(source), faults, distances) - 1);
      Measures both = run(BuiltInProtocol.REROOT_REPAIR, known, source, faults);
      assertThat(both.reach()).isEqualTo(component);
      assertThat(both.repairLinks())
          .isEqualTo(piecesReached(topology.tree(both.root()), faults, distances) - 1);

      Setting unaware =
          new Setting(
              topology,
              new LinkModel(new TimeLaw.Exponential(1), 0, i % 2 == 0),
              new Detection(i % 3 > 0, 2));
      for (ProtocolType type :
          i < 40
              ? List.of(BuiltInProtocol.REPAIR, BuiltInProtocol.REROOT_REPAIR)
              : List.<ProtocolType>of()) {
        assertThat(run(type, unaware, source, faults).reach()).as(type.name()).isEqualTo(component);
      }
    }
  }

  private static int piecesReached(Tree tree, Faults faults, int[] distances) {
    IntPredicate isHead =
        node ->
            tree.parent(node) < 0
                || Ints.contains(faults.nodes(), tree.parent(node))
                || Longs.contains(faults.links(), Link.of(node, tree.parent(node)));
    return (int)
        IntStream.range(0, distances.length)
            .filter(node -> distances[node] >= 0)
            .filter(isHead)
            .count();
  }

  @Test
  void repairTakesAtMostTwoStepsMoreForAnyOneOrTwoNodes() {
    Scenario scenario =
        Scenario.builder()
            .set("network.k", "2..10")
            .nodeFaults(1, 2)
            .protocols("repair")
            .allPlacements()
            .build();
    List<TrialResult> rows = Fixtures.rows(scenario, Engine.EVENT);
    assertThat(rows)
        .hasSize(
            IntStream.rangeClosed(2, 10)
                .map(k -> 2 * k * k + 2 * k)
                .map(n -> n * (n + 1) / 2)
                .sum());
    for (TrialResult row : rows) {
      Measures measures = row.measures();
      int k = ((Pinwheel) scenario.cells().get(row.cell()).topology()).k();
      assertThat(
              measures.success()
                  && measures.steps() <= k + 2
                  && measures.messages() == measures.healthy() - 1
                  && measures.duplicates() == 0)
          .as(
              () ->
                  "k = "
                      + k
                      + ", "
                      + Arrays.toString(row.trial().faults().nodes())
                      + ": "
                      + measures)
          .isTrue();
    }
  }

  @Test
  void rerootRepairNeedsFewerLinksThanRepair() {
    CellResult cell =
        Experiment.of(
                Scenario.builder()
                    .gaussian(25)
                    .nodeFaults(3)
                    .protocols("repair", "reroot-repair")
                    .build())
            .run()
            .cells()
            .get(0);
    assertThat(cell.protocol("reroot-repair").repairLinksMean()).isLessThan(1);
    assertThat(cell.protocol("repair").repairLinksMean()).isGreaterThan(2.5);
  }

  @Test
  void independentTreesSurviveEveryTriple() {
    Summary summary = summary(five().nodeFaults(3), "independent-trees");
    assertThat(List.of(summary.trials(), summary.successes())).containsExactly(34_220L, 34_220L);
    for (int k = 1; k <= 20; k++) {
      assertThat(
              summary(Scenario.builder().gaussian(k).set("source", 3), "independent-trees")
                  .messages()
                  .value())
          .isEqualTo(4 * (2.0 * k * k + 2 * k));
    }
  }

  @Test
  void rerootSurvivesEveryLinkAndExactlyTheTriplesThatHaveARoot() {
    assertThat(summary(five().linkFaults(1), "reroot").successes()).isEqualTo(122);
    Summary triples = summary(five().nodeFaults(3), "reroot");
    assertThat(triples.rootFoundRate()).isEqualTo(29_812 / 34_220.0);
    assertThat(triples.successes()).isEqualTo(29_812);
  }

  @ParameterizedTest
  @ValueSource(strings = {"direct", "closed-form", "nearest", "boundary-scan", "full-scan"})
  void withReportsRerootSucceedsOnEveryPairWithinThreeRounds(String selector) {
    Scenario scenario =
        five()
            .nodeFaults(2)
            .protocols("reroot")
            .set("protocols.reroot.selector", selector)
            .set("detection", "reported")
            .allPlacements()
            .build();
    List<Measures> all =
        Lists.transform(Fixtures.rows(scenario, Engine.AUTO), TrialResult::measures);
    assertThat(all).hasSize(1770).allMatch(Measures::success);
    assertThat(all.stream().map(Measures::rounds).distinct()).containsExactlyInAnyOrder(1, 2, 3);
  }

  @Test
  void aReportTakesTheWayBackBeforeTheNextRoundStarts() {
    // (3,0) is sent to at time 2, missed at 4, and reported to the source by 6. The nearest root,
    // (-2,0), is two hops on; from it, (4,0) is at distance 5.
    Scenario scenario =
        five()
            .set("faults.fixed", List.of(Map.of("node", "3,0")))
            .set("detection", "reported")
            .trials(1)
            .protocols("baseline", "reroot")
            .set("protocols.reroot.selector", "nearest")
            .build();
    List<TrialResult> rows = Fixtures.rows(scenario, Engine.AUTO);
    assertThat(rows.get(0).measures().controlMessages()).isZero();
    Measures reroot = rows.get(1).measures();
    assertThat(List.of(reroot.rounds(), (int) reroot.relocationSteps(), (int) reroot.steps()))
        .containsExactly(2, 2, 6 + 2 + 5);
    assertThat(reroot.success()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {"2,0 2 2", "2,0 2.5 1", "5,0 1 1"})
  void onlyAFaultThatMayHaveHurtStartsARound(String node, double time, int rounds) {
    Scenario scenario =
        five()
            .set("faults.fixed", List.of(Map.of("node", node, "time", time)))
            .trials(1)
            .protocols("reroot")
            .build();
    Measures measures = Fixtures.rows(scenario, Engine.AUTO).get(0).measures();
    assertThat(measures.rounds()).isEqualTo(rounds);
    assertThat(measures.success()).isTrue();
  }

  @Test
  void knownFaultsAreSurvivedWheneverTheyStrike() {
    Scenario scenario =
        five()
            .nodeFaults(2)
            .linkFaults(0, 1)
            .protocols("reroot", "repair", "reroot-repair")
            .set("faults.time", Map.of("distribution", "uniform", "min", 0, "max", 14))
            .set("detection.delay", List.of(0, 1.5))
            .set(
                "links.delay",
                List.of(1, Map.of("distribution", "uniform", "min", 0.5, "max", 1.5)))
            .set("links.ports", List.of("all", "single"))
            .trials(1500)
            .build();
    for (CellResult cell : Experiment.of(scenario).run().cells()) {
      cell.protocols()
          .forEach(
              (name, summary) -> {
                if (!name.equals("reroot") || cell.column("link_faults").equals("0")) {
                  assertThat(summary.successes())
                      .as("%s in %s", name, cell.columns())
                      .isEqualTo(1500);
                }
              });
    }
  }

  @Test
  void rerootSucceedsForEveryPairOnEisensteinJacobiNetworks() {
    Scenario scenario =
        Scenario.builder()
            .set("network", Map.of("topology", "eisenstein-jacobi", "k", "1..6"))
            .nodeFaults(2)
            .protocols("reroot")
            .allPlacements()
            .build();
    List<CellResult> cells = Experiment.of(scenario).engine(Engine.EVENT).run().cells();
    assertThat(cells.stream().map(cell -> cell.protocol("reroot").successes()))
        .containsExactly(15L, 153L, 630L, 1770L, 4005L, 7875L);
  }

  @Test
  void lossAndSinglePortsCostWhatArithmeticSays() {
    // A node at depth d is reached with probability 0.9^d, and there are 4d of them.
    Summary lossy =
        Experiment.of(five().set("links.loss", 0.1).trials(20_000).protocols("baseline").build())
            .run()
            .cells()
            .get(0)
            .protocol("baseline");
    assertThat(lossy.reach().value())
        .isCloseTo(
            1 + IntStream.rangeClosed(1, 5).mapToDouble(d -> 4 * d * Math.pow(0.9, d)).sum(),
            within(0.3));
    // The last arm leaves three steps late, and a turn off its axis waits one more.
    assertThat(summary(five().set("links.ports", "single"), "baseline").stepsMax())
        .isEqualTo(5 + 3 + 1);
  }
}
