package org.gausscast.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gausscast.cli.Cli;
import org.gausscast.experiment.Experiment;
import org.gausscast.metrics.Estimate;
import org.gausscast.scenario.Extensions;
import org.gausscast.scenario.Scenario;
import org.gausscast.testing.Fixtures;
import org.gausscast.topology.GraphFiles;
import org.gausscast.topology.Topology;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a release wrote must open in every later one. The stored files are never made again. */
class StoredFormatsTest {
  private static final Path STORED = Path.of("src/test/resources/format-1");

  @TempDir Path folder;

  /** Only the stored columns are compared, less the bounds that format 1 had wrong. */
  private static void assertHasStoredRows(Path result) throws IOException {
    for (String name : List.of("trials.csv", "summary.csv")) {
      List<Map<String, String>> stored = Fixtures.csv(STORED.resolve("result").resolve(name));
      List<Map<String, String>> rows = Fixtures.csv(result.resolve(name));
      assertThat(rows)
          .hasSameSizeAs(stored)
          .zipSatisfy(
              stored,
              (row, storedRow) -> assertThat(row).containsAllEntriesOf(corrected(storedRow)));
    }
  }

  @Test
  void theScenarioStillGivesTheSameTrials() throws IOException {
    Cli.ok("run", STORED.resolve("stored.yaml"), "--out", folder);
    assertHasStoredRows(folder);
  }

  @Test
  void theShardStillMerges() throws IOException {
    Cli.ok("merge", STORED.resolve("shard"), "--out", folder);
    assertHasStoredRows(folder);
  }

  @Test
  void theResultStillReportsAndReplays() throws IOException {
    try (Stream<Path> files = Files.list(STORED.resolve("result"))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
    Cli.ok("report", folder);
    assertThat(folder.resolve("report.html")).content(UTF_8).contains("8 cells");
    for (String kind : List.of("line", "cdf", "growth", "map")) {
      Cli.ok(
          "plot",
          folder,
          "--kind",
          kind,
          "--where",
          "cell=6,7",
          "--out",
          folder.resolve("figure.pdf"));
    }
    Cli.ok("table", folder, "--out", folder.resolve("table.md"));
    assertThat(Cli.ok("compare", folder, "--against", "repair").out()).contains("Against repair");
    assertThat(
            Cli.run("plot", folder, "--y", "steps_p99", "--out", folder.resolve("figure.pdf"))
                .err())
        .contains("which an earlier version wrote");
    Cli.ok("replay", folder, "--cell", 7, "--trial", 1, "--out", folder.resolve("trace.csv"));
    Map<String, String> last = Iterables.getLast(Fixtures.csv(folder.resolve("trials.csv")));
    assertThat(
            Fixtures.csv(folder.resolve("trace.csv")).stream()
                .filter(hop -> hop.get("protocol").equals("repair")))
        .hasSize(
            Integer.parseInt(last.get("messages"))
                + Integer.parseInt(last.get("control_messages")));
  }

  private static Map<String, String> corrected(Map<String, String> storedRow) {
    Map<String, String> row = new HashMap<>(storedRow);
    row.keySet().removeAll(List.of("reach_low", "reach_high"));
    row.replaceAll(
        (column, value) -> column.endsWith("_low") && value.startsWith("-") ? "0" : value);
    return row;
  }

  @Test
  void whatFormatOneLacksIsEmptyAndItsBoundsOnReachAreCorrected() throws IOException {
    Cli.ok("merge", STORED.resolve("shard"), "--out", folder);
    assertThat(Fixtures.csv(folder.resolve("trials.csv")))
        .allMatch(row -> row.get("fault_times").isEmpty());
    assertThat(Fixtures.csv(folder.resolve("summary.csv")))
        .allMatch(row -> row.get("steps_p50").isEmpty() && row.get("valid_root_rate").isEmpty());
    assertThat(ResultFolder.open(STORED.resolve("result")).results().cells())
        .zipSatisfy(
            Experiment.of(Scenario.load(STORED.resolve("stored.yaml"))).run().cells(),
            (stored, fresh) -> {
              Estimate expected = fresh.protocol("repair").coverage();
              assertThat(stored.protocol("repair").coverage().low())
                  .isCloseTo(expected.low(), within(1e-8));
              assertThat(stored.protocol("repair").coverage().high())
                  .isCloseTo(expected.high(), within(1e-8));
            });
  }

  @Test
  void aGraphThatTheFirstReleaseMisreadIsNotReplayedWithoutAWord() throws IOException {
    for (String name : List.of("run.json", "summary.csv")) {
      Files.copy(STORED.resolve("result").resolve(name), folder.resolve(name));
    }
    String copy = "graph-b39a7f6b567910c0.copy";
    Topology ring =
        GraphFiles.parse(
            Files.readAllBytes(STORED.resolve("result").resolve(copy)), copy, warning -> {});
    String all =
        IntStream.range(1, ring.nodes()).mapToObj(node -> "n" + node).collect(joining(" "));
    Fixtures.write(folder, copy, "graph { n0 -- n1; n1 -- {" + all + "} }");
    assertThat(Cli.ok("replay", folder, "--cell", 4, "--trial", 0).err())
        .contains("0.1.0 misread some files like ring.edges");
    Fixtures.write(folder, copy, "graph { n0 -- n1; n1 -- {" + all + " more} }");
    Cli refused = Cli.run("replay", folder, "--cell", 4, "--trial", 0);
    assertThat(refused.exit() + refused.err())
        .startsWith("2")
        .contains("its results are for another graph");
  }

  @Test
  void formatTwoStillRunsMergesAndOpens() throws IOException {
    Path stored = STORED.resolveSibling("format-2");
    Cli.ok("run", stored.resolve("stored.yaml"), "--out", folder.resolve("run"));
    Cli.ok("merge", stored.resolve("shard"), "--out", folder.resolve("merged"));
    for (String name :
        List.of("run/trials.csv", "run/summary.csv", "merged/trials.csv", "merged/summary.csv")) {
      assertThat(Fixtures.csv(folder.resolve(name)))
          .zipSatisfy(
              Fixtures.csv(stored.resolve("result").resolve(Path.of(name).getFileName())),
              (row, storedRow) ->
                  assertThat(row)
                      .containsAllEntriesOf(
                          name.startsWith("run")
                              ? withNoCountBesideAProbability(storedRow)
                              : storedRow));
    }
    assertThat(Cli.ok("compare", stored.resolve("result"), "--against", "repair").out())
        .contains("Against repair, multi-root");
    Cli.ok(
        "replay",
        stored.resolve("result"),
        "--cell",
        1,
        "--trial",
        1,
        "--out",
        folder.resolve("trace.csv"));
  }

  private static Map<String, String> withNoCountBesideAProbability(Map<String, String> storedRow) {
    Map<String, String> row = new HashMap<>(storedRow);
    if (row.get("node_faults").isEmpty()) {
      row.put("faults.nodes", "");
    }
    return row;
  }

  @Test
  void aFolderWithNoFailureColumnStillGivesItAndItsReportUsesItsRows() throws IOException {
    Path stored = STORED.resolveSibling("format-2").resolve("result");
    Cli.ok("table", stored, "--measures", "success,failure", "--out", folder.resolve("t.csv"));
    assertThat(Fixtures.csv(folder.resolve("t.csv")))
        .hasSize(4)
        .allMatch(
            row ->
                Math.abs(
                        Double.parseDouble(row.get("success"))
                            + Double.parseDouble(row.get("failure"))
                            - 1)
                    < 1e-11);
    Cli.ok("merge", stored.resolveSibling("shard"), "--out", folder.resolve("merged"));
    assertThat(folder.resolve("merged/totals.bin")).doesNotExist();
    assertThat(folder.resolve("merged/report.html"))
        .content(UTF_8)
        .contains("Against multi-root, repair");
  }

  @Test
  void formatThreeStillRunsMergesAndOpensWithNoRows() throws IOException {
    Path stored = STORED.resolveSibling("format-3");
    Cli.ok("run", stored.resolve("stored.yaml"), "--out", folder.resolve("run"));
    Cli.ok("merge", stored.resolve("shard"), "--out", folder.resolve("merged"));
    for (String name : List.of("run", "merged")) {
      assertThat(Fixtures.csv(folder.resolve(name).resolve("summary.csv")))
          .zipSatisfy(
              Fixtures.csv(stored.resolve("result/summary.csv")),
              (row, storedRow) -> assertThat(row).containsAllEntriesOf(storedRow));
      assertThat(
              Cli.ok("compare", stored.resolve("result"), "--against", "multi-root", "--successful")
                  .out())
          .isEqualTo(
              Cli.ok("compare", folder.resolve(name), "--against", "multi-root", "--successful")
                  .out());
    }
  }

  @Test
  void aBatchOfFormatTwoIsReplayedWithNoWarmUp() throws IOException {
    Path out = folder.resolve("out");
    Cli.ok(
        "run",
        Fixtures.write(
            folder, "s.yaml", "{trials: 1, network: {k: 2}, traffic: {sources: 1, unicast: 0.3}}"),
        "--out",
        out);
    DoubleSupplier warmUp =
        () ->
            ResultFolder.open(out)
                .scenario(Extensions.standard(), warning -> {})
                .cells()
                .get(0)
                .traffic()
                .orElseThrow()
                .warmUp();
    assertThat(warmUp.getAsDouble()).isEqualTo(200);
    Fixtures.write(
        out,
        "run.json",
        Files.readString(out.resolve("run.json"))
            .replace('"' + Version.current() + '"', "\"0.2.0\""));
    assertThat(warmUp.getAsDouble()).isZero();
  }
}
