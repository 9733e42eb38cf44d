package org.gausscast.report.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gausscast.cli.Cli;
import org.gausscast.testing.Fixtures;
import org.gausscast.text.Decimals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The values of table and compare, against those worked out from trials.csv by another reader. */
class TablesTest {
  @TempDir Path folder;

  private Path run(String scenario) {
    Cli.ok(
        "run",
        Fixtures.write(folder, "s.yaml", scenario),
        "--out",
        folder.resolve("out"),
        "--overwrite");
    return folder.resolve("out");
  }

  private static double[] values(
      List<Map<String, String>> rows,
      Map<String, String> like,
      String protocol,
      String measure,
      String... keys) {
    return rows.stream()
        .filter(
            row ->
                row.get("protocol").equals(protocol)
                    && Arrays.stream(keys).allMatch(key -> row.get(key).equals(like.get(key))))
        .mapToDouble(
            row ->
                measure.equals("success")
                    ? (row.get(measure).equals("true") ? 1 : 0)
                    : Double.parseDouble(row.get(measure)))
        .toArray();
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{trials: all, network: {k: [2, 3]}, faults: {nodes: 1..2}}",
        "{trials: 3, network: {k: [2, 3]}, faults: {nodes: 1..2}, traffic: {load: 0.1, duration: 60}}"
      })
  void aPooledTableWeighsEveryRowTheSame(String scenario) throws IOException {
    Path out = run(scenario);
    Cli.ok(
        "table",
        out,
        "--pool",
        "faults.nodes",
        "--measures",
        "success,reach,steps,messages,reach_min,steps_max,steps_p90,successes",
        "--out",
        folder.resolve("t.csv"));
    List<Map<String, String>> rows = Fixtures.csv(out.resolve("trials.csv"));
    assertThat(Fixtures.csv(folder.resolve("t.csv")))
        .hasSize(4)
        .allSatisfy(
            line -> {
              Function<String, double[]> of =
                  measure -> values(rows, line, line.get("protocol"), measure, "k");
              for (String measure : List.of("success", "reach", "steps", "messages")) {
                assertThat(Double.valueOf(line.get(measure)))
                    .isCloseTo(mean(of.apply(measure)), within(1e-6));
              }
              double[] steps = Arrays.stream(of.apply("steps")).sorted().toArray();
              assertThat(Double.valueOf(line.get("reach_min")))
                  .isEqualTo(Doubles.min(of.apply("reach")));
              assertThat(Double.valueOf(line.get("steps_max"))).isEqualTo(Doubles.max(steps));
              assertThat(Double.valueOf(line.get("steps_p90")))
                  .isCloseTo(steps[(9 * steps.length + 9) / 10 - 1], withinPercentage(0.1));
              assertThat(Double.valueOf(line.get("successes")))
                  .isEqualTo(Arrays.stream(of.apply("success")).sum());
            });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "trials: 200, links: {delay: {distribution: exponential, mean: 1}}",
        "trials: all",
        "trials: 4, traffic: {load: 0.1, duration: 60}"
      })
  void compareGivesTheMeanOfTheDifferences(String more) throws IOException {
    Path out =
        run(
            "{network: {k: 3}, faults: {nodes: 1..2}, protocols: [baseline, reroot, flood], "
                + more
                + "}");
    Cli.ok("compare", out, "--against", "reroot", "--out", folder.resolve("c.csv"));
    assertThat(Files.readAllLines(folder.resolve("c.csv")).get(0))
        .isEqualTo(
            "cell,topology,k,nodes,mode,node_faults,link_faults,protocol,against,measure,difference,low,high");
    List<Map<String, String>> rows = Fixtures.csv(out.resolve("trials.csv"));
    assertThat(Fixtures.csv(folder.resolve("c.csv")))
        .hasSize(2 * 2 * 4)
        .allSatisfy(
            line -> {
              double[] own = values(rows, line, line.get("protocol"), line.get("measure"), "cell");
              double[] other = values(rows, line, "reroot", line.get("measure"), "cell");
              double[] differences =
                  IntStream.range(0, own.length).mapToDouble(i -> own[i] - other[i]).toArray();
              double mean = mean(differences);
              double low = Double.parseDouble(line.get("low"));
              double high = Double.parseDouble(line.get("high"));
              assertThat(Double.valueOf(line.get("difference")))
                  .isCloseTo(mean, within(1e-7))
                  .isBetween(low, high);
              if (more.equals("trials: all")) {
                assertThat(low).isEqualTo(high);
              } else if (more.startsWith("trials: 200") && line.get("measure").equals("steps")) {
                double error =
                    Math.sqrt(
                        Arrays.stream(differences).map(each -> (each - mean) * (each - mean)).sum()
                            / 199
                            / 200);
                // Student's 97.5% point for 199 degrees of freedom.
                assertThat(high - mean).isCloseTo(1.97196 * error, withinPercentage(0.01));
              }
            });
  }

  @Test
  void compareSaysWhichDifferencesAreReal() {
    Path out =
        run(
            "{network: {k: 5}, faults: {nodes: 1..2}, protocols: [reroot, baseline, {type: reroot, name: twin}]}");
    assertThat(Cli.ok("compare", out, "--against", "reroot").out().replace('\n', ' '))
        .contains(
            "Against reroot, baseline has lower success in every cell and lower reach in every cell. Where both succeeded, it has fewer steps in every cell and fewer messages in every cell.",
            "Against reroot, twin has no clear difference in success or reach. Where both succeeded, it has no clear difference in steps or messages.");
  }

  @Test
  void successfulCountsOnlyTheTrialsInWhichBothSucceeded() throws IOException {
    Path out =
        run(
            "{trials: 200, network: {k: 5}, faults: {nodes: [4, 14]}, protocols: [reroot, repair]}");
    Cli.ok("compare", out, "--against", "reroot", "--successful", "--out", folder.resolve("c.csv"));
    double expected =
        Lists.partition(Fixtures.csv(out.resolve("trials.csv")).subList(0, 400), 2).stream()
            .filter(pair -> pair.stream().allMatch(row -> row.get("success").equals("true")))
            .mapToDouble(
                pair ->
                    Double.parseDouble(pair.get(1).get("steps"))
                        - Double.parseDouble(pair.get(0).get("steps")))
            .average()
            .orElseThrow();
    assertThat(Fixtures.csv(folder.resolve("c.csv")))
        .filteredOn(row -> row.get("measure").equals("steps"))
        .extracting(row -> row.get("difference"))
        .containsExactly(Decimals.plain(expected), "");
    assertThat(
            Cli.ok("compare", out, "--against", "reroot", "--where", "cell=1")
                .out()
                .replace('\n', ' '))
        .contains("They never both succeeded")
        .doesNotContain("more steps");
    Cli.ok(
        "compare",
        out,
        "--against",
        "repair",
        "--rename",
        "reroot=β₁-rooting",
        "--out",
        folder.resolve("c.tex"));
    assertThat(folder.resolve("c.tex"))
        .content()
        .contains("$\\beta$$_1$-rooting", "& $-$", "($-$", "Failed nodes")
        .doesNotContain(" -", "node\\_faults");
  }

  @Test
  void underTrafficOnePlacementsDifferencesAreBoundedByItsBroadcasts() throws IOException {
    Path out =
        run("{trials: 2, network: {k: 3}, faults: {fixed: [{node: 4}]}, traffic: {load: 0.1}}");
    assertThat(Cli.ok("compare", out, "--against", "baseline").out().replace('\n', ' '))
        .contains("reroot has higher success and higher reach");
  }

  @Test
  void verifyWritesItsTables() throws IOException {
    Cli.ok("verify", "--k", "3", "--out", folder);
    assertThat(folder.resolve("count.csv"))
        .hasContent("k,nodes,nodes_tested,mismatches,max_error\n3,25,25,0,0");
    assertThat(folder.resolve("selection.tex"))
        .content()
        .contains("{}3 & 25 & 100000 & 100000 & 0 &");
    assertThat(
            Double.valueOf(
                Fixtures.csv(folder.resolve("runtime.csv")).get(0).get("direct_speed_up")))
        .isPositive();
  }
}
