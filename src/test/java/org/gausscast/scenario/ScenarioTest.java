package org.gausscast.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gausscast.fault.FaultPlan;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.Detection;
import org.gausscast.kernel.LinkModel;
import org.gausscast.kernel.TimeLaw;
import org.gausscast.results.Layout;
import org.gausscast.testing.Fixtures;
import org.gausscast.text.BadInputException;
import org.gausscast.topology.Link;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScenarioTest {
  private static final String PLAIN =
      """
      name: café
      trials: 1000
      network:
        k: [5, 10]
      faults:
        nodes: [1, 2]
        mode: [near-source, critical]
      protocols: [baseline, reroot]
      links:
        loss: 0.5
      """;

  @TempDir Path folder;

  private static List<Map<String, String>> columns(Scenario scenario) {
    return IntStream.range(0, scenario.cells().size())
        .mapToObj(Layout.of(scenario)::columns)
        .toList();
  }

  @Test
  void fillsInEveryDefault() {
    assertThat(JsonParser.parseString(Fixtures.yaml(folder, "network: {k: 5}").toJson()))
        .isEqualTo(
            JsonParser.parseString(
                """
                {name: s, seed: 1, trials: 1000, network: {topology: gaussian, k: 5}, source: [0, 0],
                 faults: {nodes: 0, links: 0, mode: random, radius: 2, time: 0},
                 protocols: [{type: baseline, name: baseline}, {type: reroot, selector: direct, name: reroot, hold_off: 0, give_up: never}],
                 detection: {type: known, delay: 0}, links: {delay: 1, loss: 0, ports: all, occupancy: 0},
                 record: all, event_limit: auto}"""));
  }

  @Test
  void cellsAreTheProductOfAllSweeps() {
    Scenario scenario =
        Fixtures.yaml(
            folder,
            """
            seed: [7, 8]
            network: {k: [2..3, {from: 10, to: 25, step: 10}]}
            faults: {nodes: 1, time: {distribution: exponential, mean: [1, 2]}}
            detection: {type: [known, reported]}
            links:
              delay: [1, {distribution: uniform, min: 0.5, max: 1.5}]
              loss: {from: 0, to: 0.3, step: 0.1}
            protocols: [{type: reroot, selector: [direct, nearest]}]
            """);
    List<Map<String, String>> cells = columns(scenario);
    assertThat(cells).hasSize(2 * 4 * 2 * 2 * 2 * 4 * 2);
    assertThat(scenario.sweptKeys())
        .containsExactly(
            "faults.time.mean",
            "detection.type",
            "detection.delay",
            "links.delay",
            "links.loss",
            "protocols.reroot.selector",
            "seed");
    assertThat(cells.stream().map(cell -> cell.get("k")).distinct())
        .containsExactly("2", "3", "10", "20");
    assertThat(cells.stream().map(cell -> cell.get("links.loss")).distinct())
        .containsExactly("0", "0.1", "0.2", "0.3");
    assertThat(scenario.cells().get(511).sweptValues())
        .containsExactly("2", "reported", "2", "uniform(min=0.5 max=1.5)", "0.3", "nearest", "8");
    assertThat(scenario.cells().get(511).setting().links())
        .isEqualTo(new LinkModel(new TimeLaw.Uniform(0.5, 1.5), 0.3, false));

    Scenario restored =
        Scenario.restore(scenario.toJson(), "run.json", path -> new byte[0], Extensions.standard());
    assertThat(columns(restored)).isEqualTo(cells);
    assertThat(restored.toJson()).isEqualTo(scenario.toJson());
  }

  @Test
  void setOverridesAnyKey() {
    List<String> overrides =
        List.of(
            "network.k=3..4",
            "Faults.Nodes=1",
            "faults.mode=random",
            "protocols.reroot.selector=nearest",
            "detection.type=reported",
            "name=50%: [x]");
    Scenario scenario =
        Scenario.load(Fixtures.write(folder, "s.yaml", PLAIN), overrides, Extensions.standard());
    assertThat(columns(scenario).stream().map(cell -> cell.get("k"))).containsExactly("3", "4");
    assertThat(scenario.name()).isEqualTo("50%: [x]");
    assertThat(scenario.cells().get(0).protocols().get(1).options().text("selector"))
        .isEqualTo("nearest");
    assertThat(scenario.cells().get(0).setting().detection()).isEqualTo(new Detection(true, 2));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void anyEncodingReadsTheSame(String charset, boolean mark) throws IOException {
    Path file =
        Files.write(
            folder.resolve("w.yaml"),
            ((mark ? "\uFEFF" : "") + PLAIN.replace("\n", "\r\n"))
                .getBytes(Charset.forName(charset)));
    assertThat(Scenario.load(file).toJson()).isEqualTo(Fixtures.yaml(folder, PLAIN).toJson());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "near-source|near_source",
        "near-source|Near Source",
        "critical|critical-position",
        "reroot|Re-Root",
        "1000|1e3",
        "1000|1_000",
        "1000|\"1000\"",
        "1000|1000.0",
        "0.5|.5",
        "0.5|5E-1",
        "faults|FAULTS",
        "k:|K :",
        "[1, 2]|1..2",
        "'k: '|'k:\t'"
      })
  void anySpellingReadsTheSame(String plain, String typed) {
    assertThat(PLAIN).contains(plain);
    assertThat(Fixtures.yaml(folder, PLAIN.replace(plain, typed)).toJson())
        .isEqualTo(Fixtures.yaml(folder, PLAIN).toJson());
  }

  @ParameterizedTest
  @ValueSource(strings = {"[1, 1]", "(1,1)", "( 1, 1 )", "1+i", "1 + 1i", "'1,1'", "11", "[6, 7]"})
  void aNodeCanBeWrittenInAnyForm(String node) {
    String faults =
        "faults:\n  fixed:\n    - {node: "
            + node
            + ", time: 1}\n    - link: ["
            + node
            + ", (1,0)]\n";
    assertThat(Fixtures.yaml(folder, "network: {k: 5}\n" + faults).cells().get(0).faults())
        .isEqualTo(
            new FaultPlan.Fixed(
                List.of(11),
                List.of(Link.of(5, 11)),
                List.of(new TimeLaw.Constant(1), new TimeLaw.Constant(0))));
  }

  static Stream<Arguments> badInput() {
    String five = "network: {k: 5}\n";
    return Stream.of(
        Arguments.of("", "1:1: the file is empty"),
        Arguments.of("- a", "1:1: expected keys and values"),
        Arguments.of("trials: 5", "1:1: network: this key is required"),
        Arguments.of("netwrok: {k: 5}", "1:1: netwrok: unknown key; did you mean 'network'?"),
        Arguments.of(
            five + "mode: random",
            "2:1: mode: unknown key; did you mean 'mode', indented under 'faults'?"),
        Arguments.of(
            "network: {k: [3, 4]}\nsource: radnom",
            "2:9: source: unknown value 'radnom'; did you mean 'random'?"),
        Arguments.of(five + "seed: 1\nSeed: 2", "3:1: seed: repeated key"),
        Arguments.of("network: {k: 0}", "1:14: network.k: must be at least 1"),
        Arguments.of("network: {k: 20001}", "1:14: network.k: must be at most the limit of 20000"),
        Arguments.of(
            "network: {k: five}", "1:14: network.k: expected a whole number, but found 'five'"),
        Arguments.of("network: {k: 2.5}", "1:14: network.k: expected a whole number"),
        Arguments.of("network: {k: []}", "1:14: network.k: the list is empty"),
        Arguments.of("network: {k: [5, 5]}", "1:18: network.k: '5' is listed twice"),
        Arguments.of("network: {k: 9..3}", "1:14: network.k: the range ends before it starts"),
        Arguments.of(
            "network: {k: 5, width: 3}",
            "1:17: network.width: unknown key; it belongs to topology 'torus'"),
        Arguments.of(
            "network: {topology: circulant, nodes: 9, offsets: [1, 8]}",
            "1:51: network.offsets: offset 8 gives the same links"),
        Arguments.of("network: {topology: file, path: none.gml}", "1:33: network.path: "),
        Arguments.of("network: {k: 5", "1:15: not valid YAML"),
        Arguments.of("network:\n\tk: 5", "2:1: k: indented with a tab"),
        Arguments.of(five + "---\n" + five, "3:1: a second YAML document"),
        Arguments.of(five + "trials: 1,000", "2:9: trials: '1,000' is ambiguous"),
        Arguments.of(five + "trials: 1.000", "2:9: trials: '1.000' is ambiguous"),
        Arguments.of("network: {k: [1,000]}", "1:17: network.k: '000' starts with 0"),
        Arguments.of(five + "links: {loss: 0,5}", "2:15: links.loss: '0,5' is ambiguous"),
        Arguments.of(five + "links: {loss: 1.5}", "2:15: links.loss: must be at most"),
        Arguments.of(five + "links: {loss: 0..0.5}", "2:15: links.loss: the range needs a step"),
        Arguments.of(five + "links: {delay: 0}", "2:16: links.delay: must be at least"),
        Arguments.of(five + "links: {delay: .inf}", "2:16: links.delay: expected a finite number"),
        Arguments.of(
            five + "links: {delay: {distribution: uniform, min: 2, max: 1}}",
            "2:53: links.delay.max: must be at least min"),
        Arguments.of(five + "detection: {delay: -1}", "2:20: detection.delay: must be at least 0"),
        Arguments.of(
            five + "faults: {mode: critcal}",
            "2:16: faults.mode: unknown value 'critcal'; did you mean 'critical'?"),
        Arguments.of(
            five + "faults: {nodes: 17, mode: critical}",
            "2:17: faults.nodes: the mode 'critical' has room for at most 16"),
        Arguments.of(
            five + "faults: {nodes: 61}",
            "2:17: faults.nodes: the mode 'random' has room for at most 60"),
        Arguments.of(
            five + "faults: {fixed: [{node: [5, 6]}]}",
            "2:25: faults.fixed.node: [5,6] is the source"),
        Arguments.of(
            five + "faults: {fixed: [{node: 61}]}", "2:25: faults.fixed.node: '61' is not a node"),
        Arguments.of(
            five + "faults: {fixed: [{node: 11}, {node: 1+i}]}",
            "2:37: faults.fixed.node: 1+i is the same node"),
        Arguments.of(
            five + "faults: {fixed: [{link: [[0, 0], [1, 1]]}]}",
            "2:25: faults.fixed.link: the ends of [[0,0],[1,1]] are not neighbours"),
        Arguments.of(
            five + "faults: {nodes: 1, fixed: []}",
            "2:10: faults.nodes: unknown key; it cannot be combined with 'fixed'"),
        Arguments.of(
            five + "protocols: [flod]",
            "2:13: protocols: unknown value 'flod'; did you mean 'flood'?"),
        Arguments.of(
            five + "protocols: [{type: reroot, selecter: nearest}]",
            "2:28: protocols.selecter: unknown key; did you mean 'selector'?"),
        Arguments.of(
            five + "protocols: [reroot, reroot]",
            "2:21: protocols: two protocols are called 'reroot'"),
        Arguments.of(
            "network: {topology: ej, k: 2}\nprotocols: [independent-trees]",
            "2:13: protocols.independent-trees: 'independent-trees' exists only on gaussian"),
        Arguments.of(
            "network: {topology: ej, k: 2}\nprotocols: [{type: reroot, selector: direct}]",
            "2:13: protocols.reroot: the selector 'direct' exists only on gaussian"),
        Arguments.of(
            "network: {k: 200}\ntrials: all\nfaults: {nodes: 3}",
            "2:9: trials: 'all' is over the limit"),
        Arguments.of(
            "network: {k: 200}\ntrials: all\nfaults: {nodes: 9, mode: close-pair}",
            "2:9: trials: 'all' is over the limit"),
        Arguments.of(
            five + "seed: 1..1000000000000",
            "2:7: seed: the range is over the limit of 100,000 cells"),
        Arguments.of(
            "network: {k: 1..1000}\nseed: 1..101",
            "1:1: network: the sweeps multiply to over the limit"),
        Arguments.of("a: " + "[".repeat(100_000), "1:24: nesting is over the limit"),
        Arguments.of(
            "a: &a [1]\nb: [" + "*a,".repeat(101) + "]", "2:305: over the limit of 100 aliases"),
        Arguments.of("a: &a [*a]", "1:8: the alias 'a' names no earlier"),
        Arguments.of(
            "a: &a ["
                + "1,".repeat(3000)
                + "]\nb: &b ["
                + "*a,".repeat(10)
                + "]\nc: ["
                + "*b,".repeat(10)
                + "]",
            "3:20: over the limit of 200,000 values"),
        Arguments.of("#".repeat(1 << 20) + "\n", " the file is over the limit of 1 MB"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("badInput")
  void badInputGetsOneLocatedMessage(String text, String message) {
    assertThatThrownBy(() -> Fixtures.yaml(folder, text))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(folder.resolve("s.yaml") + ":" + message)
        .hasMessageNotContaining("\n");
  }

  @Test
  void allOfAFilesProblemsComeTogetherInOrder() {
    String text =
        "trails: 5\nnetwork: {k: [0, 5]}\nfaults: {fixed: [{node: [0, 0]}]}\nprotocols: [flod]\nlinks: {loss: 2}";
    String message =
        catchThrowableOfType(BadInputException.class, () -> Fixtures.yaml(folder, text))
            .getMessage();
    assertThat(
            message
                .lines()
                .map(line -> line.replaceFirst(".*s\\.yaml:(\\d+):\\d+: ([\\w.]+):.*", "$1 $2")))
        .containsExactly(
            "1 trails", "2 network.k", "3 faults.fixed.node", "4 protocols", "5 links.loss");
  }

  @Test
  void aFilesOwnIdsNameItsNodes() {
    Fixtures.write(folder, "g.csv", "Oslo,Bergen\nBergen,007\n007,1+i\nx,y\n");
    Scenario scenario =
        Fixtures.yaml(
            folder,
            "network: {topology: file, path: g.csv}\nsource: Oslo\nfaults: {fixed: [{node: 007}, {link: [007, 1+i]}]}");
    Cell cell = scenario.cells().get(0);
    Trial trial = cell.newTrialMaker().apply(0);
    assertThat(
            IntStream.of(trial.source(), trial.faults().nodes()[0]).mapToObj(cell.topology()::id))
        .containsExactly("Oslo", "007");
    assertThat(cell.protocols().get(1).options().text("selector")).isEqualTo("nearest");
    assertThat(scenario.warnings()).singleElement().asString().contains("disconnected");
  }
}
