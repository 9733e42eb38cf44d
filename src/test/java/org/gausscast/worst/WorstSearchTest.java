package org.gausscast.worst;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.gausscast.cli.Cli;
import org.gausscast.experiment.Engine;
import org.gausscast.experiment.Experiment;
import org.gausscast.fault.FaultInjector;
import org.gausscast.fault.PlacementMoves;
import org.gausscast.fault.Trial;
import org.gausscast.metrics.Summary;
import org.gausscast.results.CellResult;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Scenario;
import org.gausscast.testing.Fixtures;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorstSearchTest {
  @TempDir Path folder;

  private List<WorstCase> search(String yaml, long budget, int threads) {
    return WorstSearch.run(Fixtures.yaml(folder, yaml), budget, threads);
  }

  /**
   * Enumeration gives 16 steps on G_10, and 1 + k(k + 1)/2 nodes; on G_25, 31 is the most known.
   */
  @ParameterizedTest
  @CsvSource({"10, 16", "25, 31"})
  @Tag("slow")
  void findsWorstCasesThatSamplingMisses(int k, int steps) {
    int seeds = Fixtures.THOROUGH ? 10 : 1;
    List<WorstCase> found =
        search(
            "{seed: 1.."
                + seeds
                + ", network: {k: "
                + k
                + "}, faults: {nodes: 3}, protocols: [repair, baseline]}",
            50_000,
            2);
    assertThat(found)
        .noneMatch(WorstCase::exhaustive)
        .allMatch(worst -> worst.evaluations() == 50_000);
    assertThat(
            Lists.partition(found, 2).stream()
                .filter(
                    pair ->
                        pair.get(0).measures().steps() >= steps
                            && pair.get(1).measures().reach() == 1 + k * (k + 1) / 2))
        .hasSizeGreaterThanOrEqualTo((9 * seeds + 9) / 10);
  }

  @Test
  void withinItsBudgetItIsExact() {
    String yaml =
        "{trials: all, network: [gaussian:4, mesh:4x4], faults: [{nodes: 3}, {nodes: 1, links: 1}], protocols: [reroot, repair]}";
    List<CellResult> cells =
        Experiment.of(Fixtures.yaml(folder, yaml)).engine(Engine.EVENT).run().cells();
    for (WorstCase worst : search(yaml, 20_000, 2)) {
      Summary all = cells.get(worst.cell().index()).protocol(worst.protocol().name());
      assertThat(worst.exhaustive()).isTrue();
      assertThat(List.of(worst.evaluations(), worst.trial().number()))
          .containsExactly(all.trials(), all.worstTrial());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"near-source", "critical", "close-pair"})
  @Tag("slow")
  void itKeepsToTheModeWhateverTheThreads(String mode) {
    String yaml =
        "{trials: all, network: {k: 5}, faults: {nodes: 3, links: 1, mode: "
            + mode
            + "}, protocols: baseline}";
    Cell cell = Fixtures.yaml(folder, yaml).cells().get(0);
    Function<Trial, String> name =
        trial -> Arrays.toString(trial.faults().nodes()) + Arrays.toString(trial.faults().links());
    Set<String> allowed =
        LongStream.range(0, cell.trials())
            .mapToObj(cell.newTrialMaker())
            .map(name)
            .collect(toSet());
    FaultInjector injector = cell.newInjector();
    PlacementMoves nudges = new PlacementMoves(cell.topology(), injector);
    Random random = new Random(1);
    assertThat(
            IntStream.range(0, 500)
                .mapToObj(i -> nudges.near(injector.sample(i), random))
                .flatMap(Optional::stream)
                .map(name))
        .hasSizeGreaterThan(100)
        .allMatch(allowed::contains);
    String larger = yaml.replace("trials: all", "trials: 1").replace("nodes: 3", "nodes: 6");
    assertThat(name.apply(search(larger, 12_500, 1).get(0).trial()))
        .isEqualTo(name.apply(search(larger, 12_500, 2).get(0).trial()));
  }

  @Test
  void eachPlacementIsWrittenAsAScenarioThatGivesItAgain() throws IOException {
    Fixtures.write(folder, "my graph.csv", "a b,c\nc,007\n007,null\nnull,a b\nc,null\n");
    Path file =
        Fixtures.write(
            folder,
            "s.yaml",
            "{network: [gaussian:6, file:my graph.csv], source: random, faults: {nodes: 1, links: 1, time: 1}, detection: reported, protocols: [repair, {type: baseline, name: ../x}]}");
    Cli run = Cli.ok("worst", file, "--budget", 300, "--json", "--out", folder.resolve("w"));
    assertThat(run.err().lines().skip(1))
        .hasSize(4)
        .allMatch(line -> line.contains("gausscast replay"));
    for (JsonElement each : JsonParser.parseString(run.out()).getAsJsonArray()) {
      JsonObject worst = each.getAsJsonObject();
      Path written = Path.of(worst.get("scenario").getAsString());
      assertThat(written).hasParent(folder.resolve("w"));
      Summary again =
          Experiment.of(Scenario.load(written))
              .run()
              .cells()
              .get(0)
              .protocol(worst.get("protocol").getAsString());
      assertThat(List.of(again.reach().value(), again.stepsMax()))
          .containsExactly(worst.get("reach").getAsDouble(), worst.get("steps").getAsDouble());
    }
    assertThat(
            Cli.ok("worst", file, "--budget", 300, "--out", folder.resolve("w"))
                .out()
                .replace('\n', ' '))
        .contains("only the worst found, of 300");
  }

  @Test
  void linksThatLoseEverythingLeaveNothingToChance() {
    Scenario scenario =
        Fixtures.yaml(
            folder, "{network: {k: 2}, faults: {nodes: 1}, links: {loss: 1}, protocols: flood}");
    assertThat(WorstSearch.run(scenario, 100, 1).get(0).measures().reach()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "links: {loss: 0.1}|1|s.yaml:1:33: links.loss: 'worst' needs",
        "links: {delay: {distribution: exponential, mean: 1}}|1|links.delay:",
        "traffic: {load: 0.1}|1|traffic:",
        "faults: {node_probability: 0.1}|1|faults.node_probability:",
        "seed: 1|0|--budget: must be at least 1"
      })
  void whatItCannotSearchIsRefusedByName(String keys, int budget, String message) {
    Cli result =
        Cli.run(
            "worst",
            Fixtures.write(folder, "s.yaml", "{network: {k: 5}, " + keys + "}"),
            "--budget",
            budget,
            "--out",
            folder.resolve("w"));
    assertThat(result.err()).contains(message).hasLineCount(1);
    assertThat(result.exit()).isEqualTo(2);
    assertThat(folder.resolve("w")).doesNotExist();
  }
}
