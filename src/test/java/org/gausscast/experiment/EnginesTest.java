package org.gausscast.experiment;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.gausscast.experiment.bitparallel.BitParallelEngine;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.RootSearch;
import org.gausscast.metrics.Measures;
import org.gausscast.metrics.Outcome;
import org.gausscast.results.Layout;
import org.gausscast.results.SavedProgress;
import org.gausscast.results.Shard;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Scenario;
import org.gausscast.testing.Fixtures;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EnginesTest {
  @TempDir Path folder;

  private void assertEnginesAgree(String yaml) throws IOException {
    Scenario scenario = Fixtures.yaml(folder, yaml);
    for (Engine engine : Engine.values()) {
      Experiment.of(scenario).engine(engine).runInto(folder.resolve(engine.name()), results -> {});
    }
    Fixtures.assertSameCsvFiles(folder.resolve("AUTO"), folder.resolve("EVENT"));

    // The kernel keeps the cells that have very few trials.
    boolean ample = scenario.cells().stream().allMatch(cell -> cell.trials() >= 70);
    assertThat(folder.resolve("AUTO/run.json"))
        .content()
        .contains("\"engine\": \"" + (ample ? "bit-parallel" : "mixed") + "\"");
    assertThat(folder.resolve("EVENT/run.json")).content().contains("\"engine\": \"event\"");
  }

  @Test
  @Tag("slow")
  void giveTheSameBytesOnSampledFaults() throws IOException {
    assertEnginesAgree(
        """
        trials: 70
        network: {topology: [gaussian, eisenstein-jacobi], k: [3, 4, 17]}
        source: random
        faults: {nodes: [0, 1, 2, 3, 8], links: [0, 1, 5], mode: [random, near-source, critical, close-pair]}
        links: {delay: [1, 0.1]}
        protocols: [baseline, reroot, {type: reroot, selector: nearest, name: nearest}]
        """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          k: [3, 4, 11] | random | independent-trees, reroot-repair, multi-root, {type: multi-root, max_roots: 2, name: two}
          topology: eisenstein-jacobi, k: [2, 6] | random | reroot-repair, multi-root
          topology: torus, width: [2, 9], height: [10, 13] | random | reroot, reroot-repair, multi-root
          topology: circulant, nodes: [40, 131], offsets: [4, 6, 20] | random | reroot, reroot-repair, multi-root
          topology: mesh, width: [1, 8], height: 21 | 11 |
          topology: file, path: graph.txt | 7 |
          """)
  void giveTheSameBytesForEveryProtocolOnEveryNetwork(String network, String source, String more)
      throws IOException {
    Random random = new Random(3);
    Fixtures.write(
        folder,
        "graph.txt",
        "1000 1001\n"
            + IntStream.range(1, 90)
                .mapToObj(n -> n + " " + random.nextInt(n) + "\n" + n + " " + n / 3 + "\n")
                .collect(joining()));
    assertEnginesAgree(
        "trials: 70\nnetwork: {"
            + network
            + "}\nsource: "
            + source
            + "\nfaults: {nodes: [0, 2, 3, 9], mode: [random, near-source], links: "
            + (Fixtures.THOROUGH ? "[0, 1, 7]}\n" : "[0, 7]}\n")
            + "links: {delay: 0.1}\nprotocols: [baseline, repair, flood"
            + (more == null ? "" : ", " + more)
            + "]");
  }

  @Test
  void anEngineThatDoesNotFitGivesWayToTheKernelAndSaysSo() {
    Scenario scenario = Scenario.builder().gaussian(5000).protocols("baseline", "flood").build();
    List<String> notices = new ArrayList<>();
    assertThat(
            new HeapBudget(scenario)
                .engines(Engine.AUTO, true, 64L << 30, notices::add)
                .obstacles(scenario.cells().get(0)))
        .containsOnly(Optional.empty());
    assertThat(
            new HeapBudget(scenario)
                .engines(Engine.AUTO, true, 512L << 20, notices::add)
                .obstacles(scenario.cells().get(0)))
        .containsExactly(Optional.empty(), Optional.of(Engines.NO_ROOM));
    assertThat(notices)
        .singleElement()
        .asString()
        .startsWith("Using the event kernel, which is slower, for flood in cell 0");
  }

  @Test
  @Tag("slow")
  void giveTheSameBytesWhenAlmostEverythingFails() throws IOException {
    String all =
        "trials: all\nprotocols: [baseline, reroot, multi-root, repair, reroot-repair, independent-trees, flood]\n";
    assertEnginesAgree(all + "network: {k: 1}\nfaults: {nodes: 0..4, links: 0..10}");
    assertEnginesAgree(all + "network: {k: 2}\nfaults: {nodes: [0, 1, 2, 3, 11, 12], links: 0..1}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "links: {loss: 0.1}",
        "links: {ports: single}",
        "detection: reported",
        "detection: {delay: 1}",
        "faults: {nodes: 1, time: 1}",
        "event_limit: 100",
        "protocols: {type: multi-root, max_roots: 65}"
      })
  void theBitParallelEngineKeepsToItsOwnCells(String setting) {
    Cell cell = Fixtures.yaml(folder, "network: {k: 5}\n" + setting).cells().get(0);
    assertThat(cell.protocols())
        .noneMatch(protocol -> BitParallelEngine.obstacle(cell, protocol).isEmpty());
  }

  @Test
  void aDisagreementStopsTheRun() {
    Scenario scenario = Scenario.builder().gaussian(5).build();
    Cell cell = scenario.cells().get(0);
    TrialRunner measurer = new TrialRunner(cell);
    Trial trial = cell.newTrialMaker().apply(9);
    measurer.check(
        trial,
        0,
        new Outcome(
            new Measures(0, 61, 61, 5, 0, 1, 60, 0, 0, 0), RootSearch.NOT_MADE, List.of(0)));
    assertThatThrownBy(
            () ->
                measurer.check(
                    trial,
                    0,
                    new Outcome(
                        new Measures(0, 61, 61, 5, 0, 1, 59, 0, 0, 0),
                        RootSearch.NOT_MADE,
                        List.of(0))))
        .isInstanceOf(TrialException.class)
        .hasMessageStartingWith("cell 0, trial 9: the engines disagree");
  }

  @Test
  void everyRunChecksEachOfItsCellsOnce() {
    Layout layout = Layout.of(Scenario.builder().gaussian(3, 4, 5).trials(30_000).build());
    List<Task> resumedShard =
        Lists.newArrayList(Task.of(layout, new Shard(2, 3), new SavedProgress(1, 7)));
    assertThat(resumedShard.stream().filter(Task::crossCheck).map(task -> task.chunk().cell()))
        .containsExactly(0, 1, 2);
  }
}
