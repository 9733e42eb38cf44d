package org.gausscast.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.RootSearch;
import org.gausscast.metrics.Measures;
import org.gausscast.metrics.Outcome;
import org.gausscast.results.Layout;
import org.gausscast.results.Saved;
import org.gausscast.results.Shard;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Scenario;
import org.gausscast.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnginesTest {
  @TempDir Path folder;

  private void assertEnginesAgree(String yaml) throws IOException {
    Scenario scenario = Fixtures.yaml(folder, yaml);
    for (Engine engine : Engine.values()) {
      Experiment.of(scenario).engine(engine).runInto(folder.resolve(engine.name()), results -> {});
    }
    Fixtures.assertSameCsvFiles(folder.resolve("AUTO"), folder.resolve("EVENT"));
    assertThat(folder.resolve("AUTO/run.json")).content().contains("\"engine\": \"bit-parallel\"");
    assertThat(folder.resolve("EVENT/run.json")).content().contains("\"engine\": \"event\"");
  }

  @Test
  void giveTheSameBytesOnSampledFaults() throws IOException {
    assertEnginesAgree(
        """
        trials: 150
        network: {topology: [gaussian, eisenstein-jacobi], k: [3, 4, 17]}
        source: random
        faults: {nodes: [0, 1, 2, 3, 8], links: [0, 1, 5], mode: [random, near-source, critical, close-pair]}
        links: {delay: [1, 0.1]}
        protocols: [baseline, reroot, {type: reroot, selector: nearest, name: nearest}]
        """);
  }

  @Test
  void giveTheSameBytesWhenAlmostEverythingFails() throws IOException {
    assertEnginesAgree("trials: all\nnetwork: {k: 1}\nfaults: {nodes: 0..4, links: 0..10}");
    assertEnginesAgree("trials: all\nnetwork: {k: 2}\nfaults: {nodes: 0..12, links: 0..1}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "links: {loss: 0.1}",
        "links: {ports: single}",
        "detection: reported",
        "detection: {delay: 1}",
        "faults: {nodes: 1, time: 1}",
        "protocols: flood"
      })
  void theBitParallelEngineKeepsToItsOwnCells(String setting) {
    Cell cell = Fixtures.yaml(folder, "network: {k: 5}\n" + setting).cells().get(0);
    assertThat(cell.protocols()).noneMatch(protocol -> BitParallelEngine.appliesTo(cell, protocol));
  }

  @Test
  void aDisagreementStopsTheRun() {
    Scenario scenario = Scenario.builder().gaussian(5).build();
    Cell cell = scenario.cells().get(0);
    Measurer measurer = new Measurer(cell, cell.protocols().get(0));
    Trial trial = cell.newTrialMaker().apply(9);
    measurer.check(
        trial,
        new Outcome(
            new Measures(0, 61, 61, 5, 0, 1, 60, 0, 0, 0), RootSearch.NOT_MADE, List.of(0)));
    assertThatThrownBy(
            () ->
                measurer.check(
                    trial,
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
    List<Task> resumedShard = Lists.newArrayList(Task.of(layout, new Shard(2, 3), new Saved(1, 7)));
    assertThat(resumedShard.stream().filter(Task::crossCheck).map(task -> task.chunk().cell()))
        .containsExactly(0, 1, 2);
  }

  @Test
  void lanesCountLikeSixtyFourCounters() {
    Random random = new Random(7);
    LaneCounter counter = new LaneCounter();
    int[] expected = new int[64];
    for (int round = 0; round < 300; round++) {
      int count = 1 + random.nextInt(40);
      long mask = random.nextLong();
      long[] words =
          Arrays.copyOf(
              random.longs(count).map(word -> word & mask).toArray(), count + LaneCounter.BLOCK);
      assertThat(counter.add(words, count))
          .isEqualTo(Arrays.stream(words).reduce(0, (a, b) -> a | b));
      Arrays.setAll(
          expected,
          lane ->
              expected[lane]
                  + (int) Arrays.stream(words).filter(word -> (word >>> lane & 1) != 0).count());
    }
    assertThat(IntStream.range(0, 64).map(counter::get).toArray()).isEqualTo(expected);
  }
}
