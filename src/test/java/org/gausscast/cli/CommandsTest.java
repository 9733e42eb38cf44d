package org.gausscast.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.gausscast.scenario.Scenario;
import org.gausscast.testing.Fixtures;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;

class CommandsTest {
  @TempDir Path folder;

  @Test
  void selectAnswersTheWorkedExample() throws Exception {
    Path svg = folder.resolve("roots.svg");
    assertThat(
            Cli.ok("select", "--k", 5, "--fault", "1,1", "--fault", "3,1", "--json", "--svg", svg)
                .out())
        .isEqualTo(
            "{\"k\": 5, \"root\": {\"x\": -3, \"y\": -1, \"label\": 40}, \"relocation_steps\": 4, \"valid_roots\": 4}\n");
    Document picture =
        DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().parse(svg.toFile());
    assertThat(picture.getDocumentElement().getTextContent())
        .contains("4 valid roots", "Chosen root (-3,-1)");
    assertThat(Cli.ok("select", "--k", 5, "--fault", "1,1", "3,1", "--all").out())
        .contains("(-3,-1)", "(-3,0)", "(-4,1)", "(2,-3)");
    assertThat(
            Cli.ok(
                    "select", "--k", 3, "--fault", "0,0", "--fault", "2,0", "--fault", "-2,0",
                    "--json")
                .out())
        .contains("\"root\": null", "\"valid_roots\": 0");
  }

  @Test
  void selectNamesTwoRootsWhenOneWillNotDo() {
    assertThat(Cli.ok("select", "--k", 10, "--fault", "1,2", "4,-3", "-6,0").out())
        .containsPattern(
            "none: no valid root.*\ninstead +\\(.*; \\(.*\n +together reach every node");
  }

  @Test
  void validateWarnsOfALongRun() {
    assertThat(Cli.ok("validate", "scenarios/worked-example.yaml").out())
        .contains("a few seconds at most");
    assertThat(
            Cli.ok(
                    "validate",
                    "scenarios/quick.yaml",
                    "--set",
                    "trials=1e11",
                    "--set",
                    "protocols=repair")
                .out())
        .containsPattern("roughly [\\d,]+ (hours|days|years)");
  }

  @Test
  @Tag("slow")
  void verifyReproducesThePapersTotals() {
    assertThat(Cli.ok("verify").out())
        .contains("0 mismatches over 26,623 nodes; 500,000 valid roots of 500,000.");
  }

  @Test
  void topologyPrintsJson() {
    assertThat(Cli.ok("topology", "gaussian:5", "--json").out())
        .isEqualTo(
            "{\"nodes\": 61, \"links\": 122, \"components\": 1, \"diameter\": 5, \"mean_distance\": 3.666667}\n");
    assertThat(Cli.ok("topology", "circulant:10:2", "--json").out())
        .endsWith("\"components\": 2, \"diameter\": null, \"mean_distance\": null}\n");
    Cli.ok("topology", "torus:8x8", "--export", folder.resolve("t.graphml"));
    assertThat(Cli.ok("topology", folder.resolve("t.graphml"), "--json").out())
        .isEqualTo(Cli.ok("topology", "torus:8x8", "--json").out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "file:"})
  void topologyNeverExportsOverItsInput(String prefix) {
    Path file = Fixtures.write(folder, "g.edges", "1 2 0.5");
    Cli result = Cli.run("topology", prefix + file, "--export", file);
    assertThat(result.exit() + result.err())
        .startsWith("2--export")
        .contains("is the file being read");
    assertThat(file).hasContent("1 2 0.5");
  }

  @Test
  void initWritesAScenarioThatIsValidAndNeverOverwrites() {
    Path file = folder.resolve("new/mine.yaml");
    Cli.ok("init", file);
    assertThat(file).content().startsWith("# yaml-language-server: $schema=gausscast.schema.json");
    assertThat(file.resolveSibling("gausscast.schema.json")).exists();
    assertThat(Cli.ok("validate", file).out()).contains("mine is valid: 9 cells, 9,000 trials");
    assertThat(Cli.run("init", file).exit()).isEqualTo(2);
  }

  @ParameterizedTest
  @MethodSource("org.gausscast.scenario.SchemaTest#scenarios")
  void everyShippedScenarioRunsAndPrintsWithinAHundredColumns(Path scenario) {

    assumeTrue(
        Fixtures.THOROUGH
            || Stream.of("amid-unicast.yaml", "under-load.yaml").noneMatch(scenario::endsWith),
        "these are the slowest by far");
    String trials =
        Scenario.load(scenario).cells().get(0).traffic().isPresent() ? "trials=1" : "trials=3";
    Cli run = Cli.ok("run", scenario, "--set", trials, "--out", folder, "--quiet");
    boolean showsDeadlock = Stream.of("deadlock.yaml", "routers.yaml").anyMatch(scenario::endsWith);
    assertThat(run.err().lines())
        .allMatch(line -> showsDeadlock && line.startsWith("warning: links.channels: "));
    assertThat(run.out().lines()).hasSizeGreaterThan(4).allMatch(line -> line.length() <= 100);
  }

  @Test
  void aWideSweepStillPrintsWithinAHundredColumns() {
    String protocols =
        IntStream.range(0, 9)
            .mapToObj(i -> "{type: flood, name: " + "long-name-".repeat(4) + i + "}")
            .collect(joining(", "));
    Path file =
        Fixtures.write(
            folder,
            "s.yaml",
            "{trials: 1, seed: 1..2, network: {k: 2..3}, faults: {nodes: 0..1, links: 0..1, mode: [random, near-source]}, detection: [known, reported],"
                + " links: {delay: [1, {distribution: uniform, min: 0.5, max: 1.5}], loss: [0, 0.1], ports: [all, single]}, protocols: ["
                + protocols
                + "]}");
    assertThat(
            Cli.ok(
                    "run",
                    file,
                    "--out",
                    folder.resolve("out"),
                    "--set",
                    "seed=1.." + Fixtures.size(1, 2),
                    "--set",
                    "network.k=2.." + Fixtures.size(2, 3))
                .out()
                .lines())
        .allMatch(line -> line.length() <= 100);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "rnu|did you mean 'run'?",
        "run|Missing required parameter",
        "run none.yaml --out OUT|none.yaml: no such file",
        "run scenarios --out OUT|is a folder",
        "run QUICK --out OUT --thread 2|did you mean '--threads'?",
        "run QUICK --out OUT --threads 0|--threads: must be from 1",
        "run QUICK --out OUT --engine fast|--engine",
        "run QUICK --out OUT --shard 0/3|--shard: shards count from 1",
        "run QUICK --out OUT --set network.k|--set: expected KEY=VALUE",
        "run QUICK --out OUT --set netwrok.k=3|--set: netwrok: unknown key; did you mean 'network'?",
        "run QUICK --out OUT --plugin pom.xml|--plugin pom.xml: cannot be opened as a jar",
        "run QUICK --out OUT --spark local|--spark: Spark is not part of this jar",
        "run QUICK --out pom.xml|pom.xml: cannot be used as the result folder",
        "select --k 0 --fault 1,1|--k: must be from 1",
        "select --k 5 --fault 1.5,1|--fault: expected X,Y",
        "select --k 5 --fault 1,1 --source 1,1|the source never fails",
        "select --k 5 --fault 1,1 --selector neerest|did you mean 'nearest'?",
        "select --k 1000000000 --fault 1,1 --all|over the limit",
        "run QUICK --out OUT --set k=5|did you mean 'network.k'?",
        "run QUICK --out OUT --trials 10|write --set trials=10",
        "validate QUICK --nodes=3|write --set faults.nodes=3",
        "select --k 5 --fault 1,1 --svg x.pdf|must end in .svg",
        "topology pom.xml --format matirx|did you mean 'matrix'?",
        "verify --k 5,0|--k: each must be from 1",
        "topology tours:8x8|did you mean 'torus'?",
        "topology torus:8|as in torus:8x8",
        "topology gaussian:5 --export OUT|cannot tell the format",
        "report scenarios|not a result folder",
        "merge OUT --out OUT|no such folder"
      })
  void badInputGetsOneLineExitTwoAndWritesNothing(String command, String message) {
    Stream<String> words =
        Splitter.on(' ').splitToStream(command.replace("QUICK", "scenarios/quick.yaml"));
    Cli result =
        Cli.run(words.map(word -> word.equals("OUT") ? folder.resolve("out") : word).toArray());
    assertThat(result.err()).contains(message).hasLineCount(1);
    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.out()).isEmpty();
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run",
        "validate",
        "init",
        "report",
        "replay",
        "merge",
        "select",
        "topology",
        "verify",
        "worst"
      })
  void theManualHasEveryFlagOfEveryCommand(String command) throws IOException {
    String help = Cli.ok(command, "--help").out();
    assertThat(help).startsWith("Usage: gausscast " + command);
    assertThat(Files.readString(Path.of("docs/commands.md")))
        .contains(
            Pattern.compile("--[a-z]+")
                .matcher(help)
                .results()
                .map(match -> match.group())
                .toList());
  }
}
