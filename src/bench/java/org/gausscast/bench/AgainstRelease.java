package org.gausscast.bench;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.Maps;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.gausscast.cli.Cli;
import org.gausscast.testing.Fixtures;

/** Races this build against the last release, and holds it to that release's rows. */
record AgainstRelease(WholeRuns runs) {
  private static final int SAMPLED_SCENARIOS = 40;

  void race() throws IOException, InterruptedException {
    Fixtures.write(runs.folder(), "small.txt", Network.randomGraph(5000));

    String two = "faults: {nodes: 2}, record: none";
    String quick = "scenarios/quick.yaml";
    runs.output(runs.launched(quick));
    race("start-up, quick.yaml", 31, quick);
    double[] bare = runs.seconds(21, List.of(runs.jar(quick), runs.releasedJar(quick)));
    Ratios.ratio("the same with java -jar, and so no archive of classes", bare[0], bare[1], "s");
    race("paper.yaml", 21, "scenarios/paper.yaml");
    race(
        "baseline on the event kernel",
        5,
        "{trials: 5000, network: {k: 200}, protocols: baseline, record: none}",
        "--engine=event",
        "--threads=1");
    race("bit-parallel, k = 200", 5, "{trials: 600000, network: {k: 200}, " + two + "}");
    race("bit-parallel, k = 5", 5, "{trials: 10000000, network: {k: 5}, " + two + "}");
    race(
        "G_25 at load 0.5",
        5,
        "{trials: 4, network: {k: 25}, protocols: baseline, record: none, traffic: {load: 0.5, duration: 8000}}");
    race(
        "reroot, 20 faults on a 5,000-node file",
        3,
        "{trials: 200, network: {topology: file, path: small.txt}, faults: {nodes: 20}, protocols: reroot}");
    race("all-protocols.yaml", 3, "scenarios/all-protocols.yaml");
  }

  void checkRows() throws IOException, InterruptedException {
    Fixtures.write(runs.folder(), "tiny.txt", Network.randomGraph(40));
    Random random = new Random(1);
    for (int i = 0; i < SAMPLED_SCENARIOS; i++) {
      checkRowsAndShards(scenario(random));
    }
    System.out.println(
        SAMPLED_SCENARIOS + " sampled scenarios give the release's rows, and its shards merge");
  }

  private void race(String what, int repeats, String scenario, String... flags)
      throws IOException, InterruptedException {
    double[] seconds =
        runs.seconds(
            repeats, List.of(runs.launched(scenario, flags), runs.released(scenario, flags)));
    Ratios.ratio("now / release, " + what, seconds[0], seconds[1], "s");
    checkRows(scenario, "out");
  }

  private void checkRowsAndShards(String scenario) throws IOException, InterruptedException {
    runs.output(runs.released(scenario, "--shard=1/1"));
    Cli.ok(
        "merge",
        runs.folder().resolve("released"),
        "--out",
        runs.folder().resolve("merged"),
        "--overwrite");
    runs.output(runs.released(scenario));
    runs.output(runs.jar(scenario));
    checkRows(scenario, "out");
    checkRows(scenario, "merged");
  }

  private void checkRows(String scenario, String folder) throws IOException {
    for (String file : List.of("trials.csv", "summary.csv")) {
      List<Map<String, String>> before =
          Fixtures.csv(runs.folder().resolve("released").resolve(file));
      List<Map<String, String>> now = Fixtures.csv(runs.folder().resolve(folder).resolve(file));
      checkState(before.size() == now.size(), "%s/%s has other rows: %s", folder, file, scenario);
      for (int row = 0; row < now.size(); row++) {
        // The release judged saturation by another rule.
        Map<String, ?> differing =
            Maps.filterKeys(
                Maps.difference(before.get(row), now.get(row)).entriesDiffering(),
                column -> !column.matches("(saturated|undecided)_rate"));
        checkState(
            differing.isEmpty(), "%s/%s differs in %s: %s", folder, file, differing, scenario);
      }
    }
  }

  private static String scenario(Random random) {
    Function<List<String>, String> any = choices -> choices.get(random.nextInt(choices.size()));
    String traffic =
        any.apply(
            List.of(
                "",
                "",
                "traffic: {load: [0.05, 0.5], duration: 200}, ",
                "traffic: {rate: 0.002, unicast: 0.1}, "));
    return "{seed: %s, trials: %s, network: %s, source: %s, faults: %s, detection: %s, links: %s, %sprotocols: [baseline, reroot, multi-root, repair, reroot-repair, flood]}"
        .formatted(
            random.nextInt(1000),
            traffic.isEmpty() ? 300 : 3,
            any.apply(
                List.of(
                    "gaussian:4",
                    "ej:3",
                    "torus:6x5",
                    "mesh:5x5",
                    "'circulant:31:1,7'",
                    "file:tiny.txt")),
            any.apply(List.of("random", "3")),
            any.apply(
                List.of(
                    "{nodes: 0..3}",
                    "{nodes: 2, links: 2, mode: near-source}",
                    "{node_probability: 0.05}",
                    "{links: 5%, time: {distribution: uniform, min: 0, max: 6}}")),
            any.apply(List.of("known", "reported")),
            any.apply(
                List.of(
                    "{}",
                    "{loss: 0.02}",
                    "{ports: single}",
                    "{delay: {distribution: exponential, mean: 1}}")),
            traffic);
  }
}
