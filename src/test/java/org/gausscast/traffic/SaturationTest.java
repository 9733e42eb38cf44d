package org.gausscast.traffic;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gausscast.cli.Cli;
import org.gausscast.experiment.Experiment;
import org.gausscast.experiment.capacity.Capacity;
import org.gausscast.experiment.capacity.TrafficAxis;
import org.gausscast.metrics.Summary;
import org.gausscast.scenario.Scenario;
import org.gausscast.testing.Fixtures;
import org.gausscast.text.Decimals;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The errors of the verdict, against measured capacities, and the cases that it once got wrong. */
class SaturationTest {
  @TempDir Path folder;

  private Summary run(String keys) {
    Scenario scenario =
        Fixtures.yaml(
            folder, "{" + keys + (keys.contains("protocols") ? "}" : ", protocols: baseline}"));
    return Experiment.of(scenario).run().cells().get(0).protocols().values().iterator().next();
  }

  private Cli command(String keys) {
    return Cli.ok(
        "run",
        Fixtures.write(folder, "s.yaml", "{" + keys + "}"),
        "--out",
        folder.resolve("out"),
        "--overwrite",
        "--quiet");
  }

  /** Its traffic has one blank, for the varied key. */
  private static String scenario(Random random, TrafficAxis varied) {
    Function<List<String>, String> any = choices -> choices.get(random.nextInt(choices.size()));
    String network =
        any.apply(
            Fixtures.THOROUGH
                ? List.of(
                    "gaussian:3",
                    "gaussian:8",
                    "ej:3",
                    "torus:6x6",
                    "mesh:5x5",
                    "mesh:12x2",
                    "'circulant:31:1,7'",
                    "file:g.txt")
                : List.of("gaussian:2", "mesh:3x3"));
    String traffic =
        varied == TrafficAxis.UNICAST
            ? "pattern: " + any.apply(List.of("uniform", "hotspot"))
            : "unicast: " + any.apply(List.of("0", "0", "0.004"));
    return "network: %s, faults: {fixed: [%s]}, links: {ports: %s, occupancy: %s}, protocols: %s, traffic: {%s, %s: %%s}"
        .formatted(
            network,
            any.apply(List.of("", "{node: 4}", "{node: 4}, {node: 7}")),
            any.apply(List.of("all", "single")),
            any.apply(List.of("0.5", "1", "2", "5")),
            any.apply(List.of("baseline", "reroot", "repair", "multi-root", "flood")),
            traffic,
            varied);
  }

  @Test
  @Tag("slow")
  void atMostOneTrialInAHundredIsMisjudgedOutsideTheBandRoundCapacity() {
    Fixtures.write(
        folder,
        "g.txt",
        IntStream.range(1, 30)
            .mapToObj(n -> n + " " + n / 2 + "\n" + n + " " + n / 3 + "\n")
            .collect(joining()));
    Random random = new Random(1);
    int scenarios = Fixtures.size(4, 40);
    int trials = Fixtures.size(10, 25);
    Map<Double, Double> saturated = new TreeMap<>();
    for (int i = 0; i < scenarios; i++) {
      TrafficAxis varied = i % 3 == 2 ? TrafficAxis.UNICAST : TrafficAxis.LOAD;
      String keys = scenario(random, varied);
      Scenario searched = Fixtures.yaml(folder, "{" + keys.formatted(0) + "}");
      double capacity = Experiment.of(searched).run(new Capacity(varied)).get(0).capacity().value();
      for (double share : new double[] {0.9, 1.25, 2}) {
        double rate =
            run("trials: " + trials + ", " + keys.formatted(Decimals.fixed(share * capacity, 6)))
                .traffic()
                .orElseThrow()
                .saturatedRate();
        saturated.merge(share, rate / scenarios, Double::sum);
      }
    }
    System.out.println("Called saturated, by share of capacity: " + saturated);
    assertThat(saturated.get(0.9)).isLessThanOrEqualTo(0.01);
    assertThat(List.of(saturated.get(1.25), saturated.get(2.0))).allMatch(rate -> rate >= 0.99);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "trials: 10, network: {k: 5}, traffic: {load: 0.93}|0",
        "trials: 10, network: {k: 5}, traffic: {load: 0.96}|0",
        "trials: 10, network: {k: 5}, links: {occupancy: 5}, traffic: {unicast: 0.14, warm_up: 300, duration: 100}|0",
        "trials: 3, network: {k: 3}, links: {ports: single, occupancy: 4}, traffic: {load: 0.75}|1",
        "trials: 1, network: {k: 14}, traffic: {load: 1.25}|1",
        "trials: 3, network: torus:6x6, links: {ports: single, occupancy: 2}, traffic: {unicast: 0.6}|1",
        "trials: 5, network: {k: 4}, links: {delay: {distribution: lognormal, mu: 0, sigma: 2.5}}, traffic: {load: 0.5}|0",
        "trials: 16, network: {k: 3}, links: {delay: {distribution: lognormal, mu: 0, sigma: 1.5}}, traffic: {load: 0.9}|0",
        "trials: 3, network: mesh:3x1, faults: {fixed: [{node: 1}]}, traffic: {unicast: 1.3}|1",
        "trials: 3, network: {k: 4}, traffic: {sources: all, unicast: 0.8}|0",
        "trials: 3, network: {k: 4}, traffic: {sources: 1, unicast: 1.7}|1"
      })
  @Tag("slow")
  void knownCasesAreJudgedRightly(String keys, double rate) {
    assertThat(run(keys).traffic().orElseThrow().saturatedRate()).isEqualTo(rate);
  }

  @Test
  void aWindowThatCannotTellSaysSoAndWhatDurationWould() {
    String keys = "trials: 3, network: {k: 3}, protocols: baseline, traffic: {load: 0.94";
    assertThat(command(keys + "}").err())
        .contains("cannot tell whether it is steady; duration: 10000 would");
    assertThat(command(keys + ", duration: 10000}").err()).doesNotContain("cannot tell");
  }

  @Test
  void theFindingBracketsSaturationInTheSweptUnitForEachNetwork() {
    assertThat(
            command(
                    "trials: 3, network: {k: 5}, protocols: baseline, traffic: {unicast: 0.7, load: [0.05, 0.1, 0.5]}")
                .out()
                .replace('\n', ' '))
        .contains(
            "Saturation lies between load 0.1 and 0.5 for baseline. 'gausscast capacity' measures it.");
    assertThat(
            command(
                    "trials: 2, network: [gaussian:2, mesh:4x4], protocols: baseline, traffic: {unicast: [0.5, 1.3]}")
                .out()
                .replace('\n', ' '))
        .contains(
            "For gaussian:2, saturation lies above unicast 1.3",
            "For mesh:4x4, saturation lies between unicast 0.5 and 1.3",
            "--vary unicast");
  }

  @Test
  void aBatchWaitsForItsBackground() {
    Summary summary =
        run(
            "trials: "
                + Fixtures.size(6, 20)
                + ", network: {k: 10}, traffic: {sources: 1, unicast: 0.4, duration: 300}");
    assertThat(summary.steps().value()).isCloseTo(25, within(3.0));
    assertThat(summary.traffic().orElseThrow().saturatedRate()).isZero();
  }

  @Test
  void aFaultLateInTheWindowIsPointedOut() {
    assertThat(
            command(
                    "trials: 2, network: {k: 5}, protocols: reroot, faults: {nodes: 1, time: [100, 1000]}, traffic: {load: 0.4}")
                .err())
        .contains("faults.time: in cell 1, a fault strikes well after warm_up");
  }

  @Test
  void boundsUseTheBroadcastsOnlyWhereTrialsShareTheirPlacement() {
    String keys = "trials: 2, network: {k: 3}, traffic: {load: 0.2}, faults: ";
    for (String faults : List.of("{}", "{fixed: [{node: 4}]}")) {
      Summary summary = run(keys + faults);
      assertThat(summary.success().high() - summary.success().low()).isLessThan(0.06);
      assertThat(summary.coverage().high() - summary.coverage().low()).isLessThan(0.02);
      // Half of the other nodes have this one as a leaf.
      assertThat(faults.equals("{}") ? 1 : 0.5)
          .isBetween(summary.success().low(), summary.success().high());
    }
    assertThat(run(keys + "{nodes: 1}").success().low()).isLessThan(0.2);
  }
}
