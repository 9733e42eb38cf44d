package org.gausscast.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import org.gausscast.experiment.Experiment;
import org.gausscast.scenario.yaml.Value;
import org.gausscast.scenario.yaml.YamlReader;
import org.gausscast.text.BadInputException;
import org.gausscast.topology.file.ScenarioAge;

class ScenarioFuzzTest {
  private static final String FULL =
      """
      name: x
      seed: 3
      trials: 2
      network:
        - {topology: gaussian, k: [2, 3]}
        - {topology: torus, width: 4, height: 3}
        - {topology: circulant, nodes: 11, offsets: [1, 3]}
      source: [0, 0]
      faults:
        - {nodes: 1..2, links: 1, mode: [random, close-pair], radius: 2, time: {distribution: exponential, mean: 1}}
        - fixed: [{node: 2}, {node: 4, time: 3}]
      protocols: [baseline, {type: reroot, selector: nearest, name: near}, repair]
      detection: {type: reported, delay: 2}
      links: {delay: {distribution: uniform, min: 0.5, max: 1.5}, loss: 0.1, ports: single}
      record: all
      """;

  private static final List<String> TOKENS =
      Pattern.compile("[\\w.-]+|[^\\w.-]")
          .matcher(FULL)
          .results()
          .map(match -> match.group())
          .toList();

  record Edit(int at, String text) {}

  @Provide
  Arbitrary<List<Edit>> edits() {
    Arbitrary<String> scraps =
        Arbitraries.of(
            "",
            "0",
            "1",
            "-1",
            "7",
            "1e999",
            "1e-400",
            "0.5",
            "all",
            "random",
            "null",
            "[]",
            "{}",
            "[[1]]",
            "{a: 1}",
            "1..3",
            "..",
            "[1, 2]",
            "(1,1)",
            "(",
            ":",
            ",",
            "\n",
            "\t",
            " ",
            "- ",
            "? ",
            "&a ",
            "*a",
            "!!set ",
            "\"",
            "\"\\U99999999\"",
            "'",
            "|",
            "%",
            "\uD83D\uDE00",
            "\0",
            "link",
            "fixed",
            "type",
            "distribution",
            "critical",
            "mesh",
            "file",
            "lognormal",
            "{from: 1}",
            "{from: [1], to: 2}",
            "99999999999999999999");
    Arbitrary<String> text = Arbitraries.oneOf(scraps, scraps, Arbitraries.of(TOKENS));
    return Combinators.combine(
            Arbitraries.integers()
                .between(0, TOKENS.size() - 1)
                .withDistribution(RandomDistribution.uniform()),
            text)
        .as(Edit::new)
        .list()
        .ofMaxSize(3);
  }

  @Property(seed = "1")
  void anyEditGivesAResultOrLocatedMessages(@ForAll("edits") List<Edit> edits) {
    List<String> tokens = new ArrayList<>(TOKENS);
    edits.forEach(edit -> tokens.set(edit.at, edit.text));
    Scenario scenario;
    try {
      Value raw = YamlReader.read(String.join("", tokens), "f.yaml", true, key -> true);
      scenario =
          new Resolver(
                  "f.yaml", Extensions.standard(), path -> "1 2".getBytes(UTF_8), ScenarioAge.NEW)
              .resolve(raw, "f", keys -> keys);
    } catch (BadInputException e) {
      assertThat(edits).isNotEmpty();
      assertThat(e.getMessage().lines())
          .allMatch(line -> line.matches("f\\.yaml(:[1-9]\\d*:[1-9]\\d*: .+|: and more .*)"));
      return;
    }
    assertThat(Experiment.of(scenario).threads(1).run().cells()).hasSameSizeAs(scenario.cells());
  }
}
