package org.gausscast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.gausscast.experiment.Experiment;
import org.gausscast.report.ConsoleTables;
import org.gausscast.scenario.Extensions;
import org.gausscast.scenario.Scenario;
import org.gausscast.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;

/** What a new user types, and what the log tells them. */
class NewcomerTest {
  @TempDir Path folder;

  private Cli validate(String yaml) {
    return Cli.run("validate", Fixtures.write(folder, "s.yaml", yaml.replace('~', '\n')));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "network: gaussian:5|network: {k: 5}",
        "network: [torus:4x3, circulant:20:1,7, ej:2..3]|network: [{topology: torus, width: 4, height: 3}, {topology: circulant, nodes: 20, offsets: [1, 7]}, {topology: ej, k: 2..3}]",
        "base: &b {nodes: 2, links: 1}~network: {k: 5}~faults: [{<<: *b}, {<<: [{mode: critical}, *b], links: 0}]|network: {k: 5}~faults: [{nodes: 2, links: 1}, {nodes: 2, mode: critical}]"
      })
  void twoSpellingsGiveOneScenario(String typed, String plain) {
    assertThat(Fixtures.yaml(folder, typed.replace('~', '\n')).toJson())
        .isEqualTo(Fixtures.yaml(folder, plain.replace('~', '\n')).toJson());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "network:~  k:10|write 'k: 10'",
        "network: {k:10}|write 'k: 10'",
        "network:~  topology: gaussian~  k:10|write 'k: 10'",
        "trials:10~network: {k: 5}|write 'trials: 10'",
        "network: {k: 5}~faults:~  nodes:2|write 'nodes: 2'",
        "network: {k: 5}~faults: {nodes: 1-8}|a range is written 1..8",
        "network: {k: 2}~faults: {nodes: 1..20}|at most 12 node faults",
        "network: {k: 5}~faults: {broken: 1}|time, fixed",
        "network: torus:8|as in torus:8x8",
        "network: {k: 5, <<: 3}|only keys and values can be merged"
      })
  void aSlipGetsOneMessageWithItsCause(String yaml, String cause) {
    Cli result = validate(yaml);
    assertThat(result.err()).contains("s.yaml:", cause).hasLineCount(1);
    assertThat(result.exit()).isEqualTo(2);
  }

  @Test
  void aNodeThatWrapsRoundIsPointedOut() {
    assertThat(validate("network: {k: 5}~faults: {fixed: [{node: [9, 9]}, {node: [1, 1]}]}").err())
        .contains("[9,9] lies outside gaussian k = 5, and wraps round to (-1,-3)")
        .hasLineCount(1);
  }

  @Test
  void helpIsACommandToo() {
    assertThat(Cli.ok("help", "run").out()).isEqualTo(Cli.ok("run", "--help").out());
    assertThat(Cli.run("help", "rnu").err()).contains("did you mean 'run'?");
  }

  @Test
  void tablesFitANarrowTerminal() {
    Scenario scenario =
        Scenario.load(
            Path.of("scenarios/topologies.yaml"), List.of("trials=2"), Extensions.standard());
    String text =
        ConsoleTables.comparison("t", Experiment.of(scenario).run(), 60)
            + ConsoleTables.cells(scenario, 60);
    assertThat(text.lines()).allMatch(line -> line.length() <= 60);
  }

  @Test
  void theLogSaysWhatRanWhereAndStandardOutputStaysTheSame() throws IOException {
    Fixtures.write(folder, "g.txt", "0,1,1\n1,0,1\n1,1,0");
    Path file =
        Fixtures.write(
            folder,
            "a\ninfo: forged.yaml",
            "{name: s, trials: 5, network: [gaussian:3, file:g.txt], links: {loss: [0, 0.1]}}");
    Path out = folder.resolve("out");
    Cli quiet = Cli.ok("run", file, "--out", out, "--quiet");
    String log = Files.readString(out.resolve("run.log"));
    Cli verbose = Cli.ok("run", file, "--out", out, "--quiet", "-v");
    assertThat(quiet.err()).isEqualTo("Read g.txt as matrix: 3 nodes and 3 links\n");
    assertThat(verbose.out()).isEqualTo(quiet.out());
    for (String text : List.of(log, verbose.err())) {
      assertThat(text)
          .contains(
              "Read g.txt as matrix: 3 nodes",
              "MB heap",
              "Cell 0: baseline and reroot on the bit-parallel engine",
              "the event kernel, since the cell sets links.loss",
              "20 of 20 trials done after");
      assertThat(text.lines()).noneMatch(line -> line.startsWith("info: forged"));
    }
    assertThat(log.lines())
        .allMatch(line -> Instant.parse(line.substring(0, 24)).getEpochSecond() > 0);
    Cli.ok("run", file, "--out", out, "--set", "seed=2");
    assertThat(out.resolve("previous/1/run.log")).content().startsWith(log);
  }

  @Test
  void aUsersOwnRunLogIsLeftAlone() {
    Path mine = Fixtures.write(folder, "run.log", "mine");
    assertThat(Cli.ok("run", "scenarios/worked-example.yaml", "--out", folder).err())
        .contains("is not Gausscast's");
    Cli.ok("run", "scenarios/quick.yaml", "--out", folder, "--overwrite");
    assertThat(mine).hasContent("mine");
  }

  @Test
  void aReplayTellsTheControllersStory() {
    Cli.ok(
        "run",
        "scenarios/worked-example.yaml",
        "--set",
        "detection.delay=2",
        "--set",
        "protocols=[reroot]",
        "--out",
        folder);
    assertThat(Cli.ok("replay", folder, "--cell", 0, "--trial", 0, "-vv").err())
        .containsSubsequence(
            "reroot at 0: round 1 opens",
            "at 2: the source learns that node 11 (1,1) has failed, which may have hurt",
            "at 2: round 2 starts because of that news, with 2 faults known: the selector direct chose the root 40 (-3,-1)");
    assertThat(Cli.ok("replay", folder, "--cell", 0, "--trial", 0, "-v").err())
        .contains("reroot reached 59")
        .doesNotContain("learns");
  }

  @Test
  void theLogKeepsWarningsAndWhatOtherThreadsSay() throws Exception {
    StringWriter err = new StringWriter();
    try (CommandLog log = new CommandLog(new PrintWriter(err), 0)) {
      log.notice("warning: before the folder");
      log.keepIn(folder);
      CompletableFuture.runAsync(
              () -> {
                LoggerFactory.getLogger("example.Gossip").warn("from a worker");
                LoggerFactory.getLogger(Experiment.class).info("quietly");
              })
          .join();
    }
    assertThat(err.toString().lines())
        .containsExactly("warning: before the folder", "warning: from a worker");
    assertThat(
            Files.readAllLines(folder.resolve("run.log")).stream().map(line -> line.substring(25)))
        .containsExactly("warning: before the folder", "warning: from a worker", "info: quietly");
  }

  @Test
  void anEmptyRunLogIsTakenOver() {
    Path log = Fixtures.write(folder, "run.log", "");
    assertThat(Cli.ok("run", "scenarios/worked-example.yaml", "--out", folder, "--quiet").err())
        .isEmpty();
    assertThat(log).content().contains("Finished the files");
  }
}
