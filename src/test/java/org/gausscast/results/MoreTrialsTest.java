package org.gausscast.results;

import static com.google.common.base.Strings.nullToEmpty;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.gausscast.cli.Cli;
import org.gausscast.experiment.Experiment;
import org.gausscast.metrics.Estimate;
import org.gausscast.metrics.Summary;
import org.gausscast.report.Report;
import org.gausscast.scenario.Extensions;
import org.gausscast.scenario.Scenario;
import org.gausscast.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A run that adds to an earlier one, or stops early, writes what a fresh run would. */
class MoreTrialsTest {
  private static final List<String> FILES =
      List.of("trials.csv", "summary.csv", "totals.bin", "run.json", "summary.tex");
  private static final String USUAL =
      "{trials: 4500, network: {k: 3}, faults: {nodes: [2, 4]}, protocols: [reroot, flood]}";

  @TempDir Path folder;
  private final AtomicLong trialsRun = new AtomicLong();

  private Scenario scenario(String yaml, String overrides) {
    Fixtures.write(folder, "g.csv", "from,to\n\"a,\"\"1\",b\nb,c\nc,d\nd,e\ne,\"a,\"\"1\"\nb,e\n");
    return Scenario.load(
        Fixtures.write(folder, "s.yaml", yaml),
        Splitter.on(';').omitEmptyStrings().splitToList(overrides),
        Extensions.standard());
  }

  /** Returns its notices. It dies once {@code limit} of the trials are saved. */
  private List<String> run(Scenario scenario, String name, int threads, double limit)
      throws IOException {
    List<String> notices = new ArrayList<>();
    Set<List<Long>> seen = new HashSet<>();
    Experiment.of(scenario)
        .threads(threads)
        .onEachTrial(row -> seen.add(List.of((long) row.cell(), row.trial().number())))
        .listener(new StoppingListener(notices, limit, "killed"))
        .runInto(folder.resolve(name), Report::write);
    trialsRun.set(seen.size());
    return notices;
  }

  private List<String> run(Scenario scenario) throws IOException {
    return run(scenario, "out", 3, Double.POSITIVE_INFINITY);
  }

  private void assertIsFresh(Scenario scenario) throws IOException {
    run(scenario, "fresh", 1, Double.POSITIVE_INFINITY);
    for (String file : FILES) {
      assertThat(folder.resolve("out").resolve(file))
          .hasSameBinaryContentAs(folder.resolve("fresh").resolve(file));
    }
    assertThat(folder.resolve("out").resolve(EarlierResults.EXTENDED)).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "|trials=4545|90|false",
        "|faults.nodes=[1, 2, 3, 4];trials=4600|9400|false",
        "|links.loss=[0.1, 0];faults.nodes=4|4500|true",
        "record=failures;network=file:g.csv;faults.nodes=1|seed=[0, 1];trials=5000|5500|false",
        "record=none|trials=9000|9000|false",
        "trials=all;faults.nodes=1|network.k=[2, 3]|12|false",
        "trials=2;traffic.load=0.1;traffic.duration=60|traffic.load=[0.05, 0.1];trials=3|8|false"
      })
  void onlyWhatIsNewIsRun(String first, String second, long expected, boolean leavesSomeOut)
      throws IOException {
    run(scenario(USUAL, nullToEmpty(first)));
    Scenario larger = scenario(USUAL, nullToEmpty(first) + ";" + second);
    assertThat(run(larger).get(0)).startsWith("Keeping");
    assertThat(trialsRun).hasValue(expected);
    assertThat(Files.exists(folder.resolve("out/previous"))).isEqualTo(leavesSomeOut);
    assertIsFresh(larger);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aKillLosesNothingAndEvenLosingTheEarlierFilesGivesNoWrongSum(boolean lost)
      throws IOException {
    run(scenario(USUAL, ""));
    Scenario larger = scenario(USUAL, "trials=5000;links.ports=[all, single];faults.nodes=[4, 2]");
    for (int limit : List.of(4000, 9000, 12_000)) {
      assertThatThrownBy(() -> run(larger, "out", 2, limit)).hasMessage("killed");
    }
    if (lost) {
      EarlierResults.discard(folder.resolve("out").resolve(EarlierResults.EXTENDED));
    }
    run(larger);
    assertThat(trialsRun).hasValue(lost ? 20_000 : 5500);
    assertIsFresh(larger);
  }

  @Test
  void changedRowsAndEarlierReleasesAreRunAgainWithTheReason() throws IOException {
    run(scenario(USUAL, "trials=50"));
    Fixtures.write(
        folder,
        "out/trials.csv",
        Files.readString(folder.resolve("out/trials.csv")).replaceFirst("true", "TRUE"));
    assertThat(run(scenario(USUAL, "trials=60")))
        .satisfiesExactly(
            why -> assertThat(why).contains("trials.csv or totals.bin has been changed"),
            moved -> assertThat(moved).startsWith("Moved"));
    Path stored = Path.of("src/test/resources/format-2");
    Files.createDirectory(folder.resolve("old"));
    for (String file : List.of("run.json", "summary.csv", "trials.csv")) {
      Files.copy(stored.resolve("result").resolve(file), folder.resolve("old").resolve(file));
    }
    assertThat(
            Cli.ok(
                    "run",
                    stored.resolve("stored.yaml"),
                    "--set",
                    "trials=3",
                    "--out",
                    folder.resolve("old"))
                .err())
        .contains("Gausscast 0.2.0 made them", "Moved");
  }

  @Test
  void precisionStopsEachCellAtOneCountWhateverTheThreadsKillsOrEarlierRuns() throws IOException {
    String base = "trials=100000000;faults.nodes=[1, 3, 4];";
    run(scenario(USUAL, base + "precision={success: 0.05}"));
    Scenario tighter = scenario(USUAL, base + "precision={success: 0.01, reach: 1%}");
    for (int limit : List.of(100, 3000)) {
      assertThatThrownBy(() -> run(tighter, "out", 2, limit)).hasMessage("killed");
    }
    assertThat(run(tighter))
        .anyMatch(notice -> notice.startsWith("Keeping"))
        .noneMatch(notice -> notice.startsWith("warning"));
    assertIsFresh(tighter);
    List<CellResult> cells = ResultFolder.open(folder.resolve("out")).results().cells();
    assertThat(cells)
        .extracting(cell -> cell.protocol("reroot").trials())
        .doesNotHaveDuplicates()
        .allMatch(trials -> trials < 15_000)
        .isEqualTo(
            Lists.transform(
                Experiment.of(tighter).run().cells(), cell -> cell.protocol("flood").trials()));
    assertThat(cells)
        .extracting(cell -> cell.protocol("reroot").success())
        .allMatch(success -> success.high() - success.low() <= 0.02);
    Cli.ok("compare", folder.resolve("out"), "--against", "flood");
    assertThat(run(scenario(USUAL, base + "precision={success: 0.2}")))
        .noneMatch(notice -> notice.startsWith("Keeping"));
  }

  @Test
  void anIntervalWithNoWidthStopsNothingAndACellThatFallsShortIsNamed() throws IOException {
    assertThat(run(scenario(USUAL, "trials=700;faults.nodes=[0, 4];precision={steps: 0.1%}")))
        .singleElement()
        .asString()
        .startsWith("warning: precision: in cell 1, an interval is still wider");
    assertThat(trialsRun).hasValue(1400);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--shard=1/2|precision: a shard",
        "--set=trials=all|precision: cannot be combined",
        "--set=precision.steps=0%|must be above 0%",
        "--set=precision.sucess=1|did you mean 'success'"
      })
  void whatPrecisionCannotDoIsRefused(String flag, String message) {
    Cli refused =
        Cli.run(
            "run",
            Fixtures.write(folder, "p.yaml", "{network: {k: 2}, precision: {reach: 1}}"),
            flag,
            "--out",
            folder.resolve("out"));
    assertThat(refused.exit() + refused.err()).startsWith("2").contains(message);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({
    "reroot, 3, 'success: 0.02'",
    "baseline, 2, 'reach: 1%'",
    "independent-trees, 4, 'success: 0.01, reach: 0.1'",
    "baseline, 2, 'failure: 5%'"
  })
  void boundsStillHoldTheExactValueWhenTheyDecideTheStop(
      String protocol, int faults, String precision) {
    String keys =
        "{network: {k: 4}, faults: {nodes: %s}, protocols: %s, ".formatted(faults, protocol);
    Summary exact =
        Experiment.of(scenario(keys + "trials: all}", "")).run().cells().get(0).protocol(protocol);
    int seeds = Fixtures.size(40, 400);
    List<CellResult> cells =
        Experiment.of(
                scenario(
                    keys
                        + "trials: 100000, seed: 1.."
                        + seeds
                        + ", precision: {"
                        + precision
                        + "}}",
                    ""))
            .run()
            .cells();
    for (Function<Summary, Estimate> measure :
        List.<Function<Summary, Estimate>>of(Summary::success, Summary::reach)) {
      double truth = measure.apply(exact).value();
      long held =
          cells.stream()
              .map(cell -> measure.apply(cell.protocol(protocol)))
              .filter(each -> each.low() <= truth && truth <= each.high())
              .count();
      System.out.println(precision + ": the bounds held for " + held + " of " + seeds + " seeds");
      assertThat((double) held / seeds).isGreaterThanOrEqualTo(Fixtures.THOROUGH ? 0.93 : 0.85);
    }
  }
}
