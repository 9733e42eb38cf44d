package org.gausscast.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.gausscast.fault.FaultMode;
import org.gausscast.fault.Picker;
import org.gausscast.fault.Site;
import org.gausscast.kernel.Fault;
import org.gausscast.kernel.Faults;
import org.gausscast.kernel.Node;
import org.gausscast.kernel.Protocol;
import org.gausscast.option.Option;
import org.gausscast.option.Options;
import org.gausscast.protocol.ProtocolType;
import org.gausscast.protocol.Setting;
import org.gausscast.results.CellResult;
import org.gausscast.results.ResultFolder;
import org.gausscast.scenario.Extensions;
import org.gausscast.scenario.Scenario;
import org.gausscast.scenario.ScenarioBuilder;
import org.gausscast.testing.Fixtures;
import org.gausscast.text.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExperimentTest {
  private static final String EVERYTHING_RANDOM =
      """
      trials: 4500
      network: {k: 3}
      source: random
      faults: {nodes: 2, links: 1, mode: [random, close-pair], time: {distribution: exponential, mean: 2}}
      detection: reported
      links: {delay: {distribution: lognormal, mu: 0, sigma: 0.5}, loss: 0.02}
      protocols: [reroot, repair]
      """;

  @TempDir Path folder;

  private Path run(String name, int threads, String... overrides) throws IOException {
    Scenario scenario =
        Scenario.load(
            Fixtures.write(folder, "s.yaml", EVERYTHING_RANDOM),
            List.of(overrides),
            Extensions.standard());
    Experiment.of(scenario).threads(threads).runInto(folder.resolve(name), results -> {});
    return folder.resolve(name);
  }

  private static List<String> rowsWithoutCell(Path result) throws IOException {
    return Files.readAllLines(result.resolve("trials.csv")).stream()
        .map(row -> row.substring(row.indexOf(',')))
        .toList();
  }

  @Test
  void threadsAndLocaleChangeNoByte() throws IOException {
    Path one = run("one", 1);
    Locale before = Locale.getDefault();
    try {
      for (String tag : List.of("de-DE", "tr-TR", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        Fixtures.assertSameCsvFiles(run(tag, 2, "protocols=[REROOT, REPAIR]"), one);
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void aLargerSweepChangesNoExistingTrial() throws IOException {
    List<String> small = rowsWithoutCell(run("small", 2, "trials=300"));
    Set<String> large =
        Set.copyOf(
            rowsWithoutCell(
                run(
                    "large",
                    2,
                    "trials=400",
                    "network.k=[2, 3]",
                    "faults.nodes=1..2",
                    "protocols=[flood, repair, reroot]")));
    assertThat(small).hasSize(1201).allMatch(large::contains);
    assertThat(
            rowsWithoutCell(run("reseeded", 2, "trials=300", "seed=2")).stream()
                .filter(large::contains))
        .hasSize(1);
  }

  @Test
  void theSummaryCoversEveryTrialWhateverIsRecorded() throws IOException {
    List<Map<String, String>> all = Fixtures.csv(run("all", 2).resolve("trials.csv"));
    for (Map<String, String> summary : Fixtures.csv(folder.resolve("all/summary.csv"))) {
      List<Map<String, String>> rows =
          all.stream()
              .filter(
                  row ->
                      row.get("cell").equals(summary.get("cell"))
                          && row.get("protocol").equals(summary.get("protocol")))
              .toList();
      assertThat(rows.stream().filter(row -> row.get("success").equals("true")))
          .hasSize(Integer.parseInt(summary.get("successes")));
      for (String measure :
          List.of(
              "reach",
              "steps",
              "relocation_steps",
              "messages",
              "duplicates",
              "rounds",
              "control_messages",
              "repair_links")) {
        double mean =
            rows.stream()
                .mapToDouble(row -> Double.parseDouble(row.get(measure)))
                .average()
                .orElseThrow();
        assertThat(Double.parseDouble(summary.get(measure.replace("_steps", "") + "_mean")))
            .as(measure)
            .isCloseTo(mean, within(1e-9));
      }
    }
    assertThat(
            Fixtures.csv(run("failures", 2, "record=failures").resolve("trials.csv"))
                .equals(all.stream().filter(row -> row.get("success").equals("false")).toList()))
        .isTrue();
    assertThat(Fixtures.csv(run("none", 2, "record=none").resolve("trials.csv"))).isEmpty();
    assertThat(folder.resolve("none/summary.csv"))
        .hasSameBinaryContentAs(folder.resolve("all/summary.csv"));
  }

  @Test
  void boundsCollapseOnlyWhenNothingIsLeftToChance() {
    List<CellResult> cells =
        Experiment.of(
                Scenario.builder()
                    .gaussian(4)
                    .nodeFaults(1)
                    .allPlacements()
                    .set("links.loss", List.of(0, 0.1))
                    .build())
            .run()
            .cells();
    assertThat(
            cells.stream()
                .map(cell -> cell.protocol("baseline").success())
                .map(rate -> rate.low() == rate.high()))
        .containsExactly(true, false);
  }

  /** Answers each message with {@code copies} more, for ever. */
  private record Babbler(String name, int copies) implements ProtocolType, Protocol {
    @Override
    public Protocol create(Setting setting, Options options) {
      return this;
    }

    @Override
    public void start(Node source, List<Fault> known) {
      source.send(0, 0);
    }

    @Override
    public void receive(Node node, int sender, long header, boolean first) {
      IntStream.range(0, copies).forEach(port -> node.send(port, 0));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1, passed the event limit of 1,",
    "4, passed the event limit",
    "5, failed: java.lang.ArrayIndexOutOfBounds"
  })
  void aRunawayOrBrokenProtocolIsStoppedAndNamed(int copies, String cause) {
    Scenario scenario =
        Scenario.builder()
            .register(new Babbler("babbler", copies))
            .gaussian(5)
            .protocols("flood", "babbler")
            .build();
    assertThatThrownBy(() -> Experiment.of(scenario).run())
        .isInstanceOf(TrialException.class)
        .hasMessageStartingWith("cell 0, trial 0: the protocol 'babbler' " + cause);
  }

  /** Fails consecutive labels. */
  private static final class Consecutive implements FaultMode {
    @Override
    public String name() {
      return "consecutive";
    }

    @Override
    public List<Option> options() {
      return List.of(new Option.Whole("first", 1, 0, 50));
    }

    @Override
    public Picker nodes(Site site, int count, Options options) {
      return random -> LongStream.range(0, count).map(i -> options.whole("first") + i).toArray();
    }
  }

  @Test
  void aUsersFaultModeTakesOptionsAndIsHeldToItsContract() {
    ScenarioBuilder builder =
        Scenario.builder()
            .register(new Consecutive())
            .gaussian(5)
            .nodeFaults(2)
            .trials(1)
            .protocols("baseline");
    builder.set("faults.mode", Map.of("type", "consecutive", "first", List.of(7, 20)));
    assertThat(builder.build().sweptKeys()).containsExactly("faults.mode.first");
    assertThat(
            Fixtures.rows(builder.build(), Engine.AUTO).stream()
                .map(row -> Ints.asList(row.trial().faults().nodes())))
        .containsExactly(List.of(7, 8), List.of(20, 21));
    assertThatThrownBy(() -> Experiment.of(builder.set("faults.mode.first", 0).build()).run())
        .hasMessageContaining("other than the source");
    assertThatThrownBy(() -> builder.allPlacements().build())
        .hasMessageContaining("cannot list its placements");
    assertThatThrownBy(() -> builder.linkFaults(1).build())
        .hasMessageContaining("places no link faults");
  }

  @Test
  void aRunUsesTheThreadsThatFitOrIsRefused() {
    HeapBudget budget =
        new HeapBudget(Scenario.builder().gaussian(2000).protocols("repair").build());
    List<String> notices = new ArrayList<>();
    assertThat(budget.threads(2, new Engines(Engine.EVENT, 0, true), 1L << 30, notices::add))
        .isEqualTo(2);
    assertThat(budget.threads(2, new Engines(Engine.EVENT, 0, true), 300L << 20, notices::add))
        .isEqualTo(1);
    assertThat(notices).singleElement().asString().startsWith("Using 1 thread, not 2");
    assertThatThrownBy(
            () -> budget.threads(2, new Engines(Engine.EVENT, 0, true), 64L << 20, notices::add))
        .isInstanceOf(BadInputException.class)
        .hasMessageMatching(".*needs about \\d+ MB.*-Xmx\\d+m.*");
  }

  @Test
  void theLaterColumnsAgreeWithTheRows() throws IOException {
    Path out = run("out", 2, "trials=400", "faults.mode=random", "faults.nodes=4");
    List<Map<String, String>> rows =
        Fixtures.csv(out.resolve("trials.csv")).stream()
            .filter(row -> row.get("protocol").equals("reroot"))
            .toList();
    List<Map<String, String>> summary = Fixtures.csv(out.resolve("summary.csv"));
    assertThat(Double.parseDouble(summary.get(0).get("steps_success_mean")))
        .isCloseTo(
            rows.stream()
                .filter(row -> row.get("success").equals("true"))
                .mapToDouble(row -> Double.parseDouble(row.get("steps")))
                .average()
                .orElseThrow(),
            within(1e-9));
    assertThat(Double.parseDouble(summary.get(0).get("valid_root_rate")))
        .isEqualTo((double) rows.stream().filter(row -> !row.get("root").isEmpty()).count() / 400);
    assertThat(summary.get(1))
        .containsEntry("valid_root_rate", "")
        .containsEntry("radius_used", "");
    Faults faults =
        ResultFolder.open(out)
            .scenario(Extensions.standard(), warning -> {})
            .cells()
            .get(0)
            .newTrialMaker()
            .apply(0)
            .faults();
    assertThat(
            Splitter.on(' ')
                .splitToStream(rows.get(0).get("fault_times"))
                .mapToDouble(Double::parseDouble)
                .toArray())
        .containsExactly(
            IntStream.range(0, 5).mapToDouble(i -> faults.get(i).time()).toArray(), within(1e-6));
  }

  @Test
  void rerootRepairHasAValidRootJustWhenRerootHas() {
    CellResult cell =
        Experiment.of(
                Scenario.builder()
                    .gaussian(10)
                    .nodeFaults(3)
                    .protocols("baseline", "reroot", "reroot-repair")
                    .build())
            .run()
            .cells()
            .get(0);
    assertThat(cell.protocol("baseline").validRootRate()).isNaN();
    assertThat(cell.protocol("reroot-repair").validRootRate())
        .isEqualTo(cell.protocol("reroot").rootFoundRate())
        .isBetween(0.55, 0.67);
  }

  @Test
  void aRadiusThatGrowsIsAnnouncedAndRecorded() {
    // A ball of radius r holds 2r(r + 1) nodes besides the source.
    Scenario scenario =
        Scenario.builder()
            .gaussian(10, 11)
            .nodeFaults(12, 13, 24, 25)
            .modes("near-source")
            .trials(1)
            .build();
    assertThat(scenario.warnings())
        .singleElement()
        .asString()
        .contains("and 1 other network", "to 3 for 13 failed nodes, to 4 for 25 failed nodes");
    assertThat(
            Experiment.of(scenario).run().cells().stream()
                .map(cell -> cell.protocol("reroot").radiusUsed()))
        .containsExactly(2, 3, 3, 4, 2, 3, 3, 4);
  }
}
