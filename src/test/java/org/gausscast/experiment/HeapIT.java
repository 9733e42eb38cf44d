package org.gausscast.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.gausscast.scenario.Scenario;
import org.gausscast.testing.Fixtures;
import org.gausscast.testing.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Real processes, each in no more heap than was estimated for it. */
@EnabledIfSystemProperty(named = "thorough", matches = "true")
class HeapIT {
  @TempDir Path folder;

  @Test
  void threeThousandLateFaultsFitAQuarterOfAGigabyte() throws Exception {
    Path file =
        Fixtures.write(
            folder,
            "s.yaml",
            "{trials: 1, network: {k: 70}, faults: {nodes: 3000, time: {distribution: uniform, min: 0, max: 20}}, protocols: [repair]}");
    Program.jar(folder, "256m", "run", file).exits(0);
    assertThat(Program.jar(folder, "64m", "run", file).exits(2).err())
        .contains("needs about", "hold_off");
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  static List<String> scenarios() {
    Random random = new Random(10);
    return Stream.generate(
            () ->
                "{trials: 1, network: %s, faults: {nodes: %s, links: %s, time: %s}, detection: %s, links: {delay: %s, ports: %s}, protocols: %s}"
                    .formatted(
                        pick(
                            random,
                            "{k: 40}",
                            "{topology: eisenstein-jacobi, k: 30}",
                            "{topology: torus, width: 60, height: 50}",
                            "{topology: mesh, width: 150, height: 20}",
                            "{topology: circulant, nodes: 3000, offsets: [1, 17, 400]}"),
                        pick(random, "30", "300", "900"),
                        pick(random, "0", "400"),
                        pick(
                            random,
                            "0",
                            "{distribution: uniform, min: 0, max: 3}",
                            "{distribution: exponential, mean: 20}"),
                        pick(random, "known", "reported", "{type: reported, delay: 500}"),
                        pick(random, "1", "1", "{distribution: lognormal, mu: 0, sigma: 1.5}"),
                        pick(random, "all", "all", "single"),
                        pick(random, "repair", "[reroot, flood]", "[reroot-repair, repair]")))
        .limit(Fixtures.THOROUGH ? 30 : 3)
        .toList();
  }

  static List<String> loadedScenarios() {
    Random random = new Random(12);
    return Stream.generate(
            () ->
                "{trials: 1, record: none, network: %s, faults: {nodes: %s}, detection: %s, links: {delay: %s, ports: %s}, traffic: %s, protocols: %s}"
                    .formatted(
                        pick(
                            random,
                            "{k: 14}",
                            "ej:10",
                            "torus:20x20",
                            "mesh:25x12",
                            "circulant:400:1,17"),
                        pick(random, "0", "2", "6"),
                        pick(random, "known", "known", "reported"),
                        pick(random, "1", "1", "{distribution: exponential, mean: 1}"),
                        pick(random, "all", "all", "single"),
                        pick(
                            random,
                            "{load: 3, duration: 300}",
                            "{load: 0.6}",
                            "{sources: all}",
                            "{load: 0.1, unicast: 1, duration: 500}"),
                        pick(random, "baseline", "reroot", "flood", "repair")))
        .limit(Fixtures.THOROUGH ? 20 : 1)
        .toList();
  }

  @ParameterizedTest
  @MethodSource({"scenarios", "loadedScenarios"})
  void aRunFinishesInItsEstimate(String yaml) throws Exception {
    Path file = Fixtures.write(folder, "s.yaml", yaml);
    long megabytes = (new HeapBudget(Scenario.load(file)).needed(1) >> 20) + 1;
    // A collector reports a little less than -Xmx as the heap.
    Program.jar(folder, megabytes * 105 / 100 + 2 + "m", "run", file, "--threads", 1).exits(0);
  }
}
