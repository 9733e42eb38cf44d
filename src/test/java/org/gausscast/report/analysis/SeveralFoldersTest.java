package org.gausscast.report.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gausscast.cli.Cli;
import org.gausscast.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tables and charts of folders that were set up in different ways. */
class SeveralFoldersTest {
  @TempDir Path folder;

  private Path write(String command, String name, String keys) {
    Cli.ok(
        command,
        Fixtures.write(folder, name + ".yaml", "{protocols: baseline, trials: 20, " + keys + "}"),
        "--out",
        folder.resolve(name));
    return folder.resolve(name);
  }

  private List<Map<String, String>> rows(Object... command) throws IOException {
    Cli.ok(
        Stream.concat(Arrays.stream(command), Stream.of("--out", folder.resolve("t.csv")))
            .toArray());
    return Fixtures.csv(folder.resolve("t.csv"));
  }

  @Test
  void countsBesidePercentagesKeepTheirCounts() throws IOException {
    Path counts = write("run", "counts", "network: {k: 5}, faults: {nodes: [1, 3, 6]}");
    Path shares = write("run", "shares", "network: {k: 5}, faults: {nodes: [10%, 20%]}");
    assertThat(rows("table", counts, shares))
        .extracting(row -> row.get("node_faults"))
        .containsExactly("1", "3", "6", "6", "12");
    assertThat(rows("plot", counts, shares))
        .extracting(row -> row.get("x"))
        .containsExactly("1", "3", "6", "6", "12");
    assertThat(rows("table", counts, shares, "--pool", "run"))
        .extracting(row -> row.get("node_faults"))
        .containsExactly("1", "3", "6", "12");
    for (String key : List.of("node_faults", "faults.nodes")) {
      assertThat(rows("table", counts, shares, "--pool", key)).hasSize(2);
    }
  }

  @Test
  void poolingRunsSaysWhatItHides() {
    Path first = write("run", "first", "network: {k: 3}, faults: {nodes: [1, 2]}");
    Path other = write("run", "other", "network: {k: 3}, faults: {nodes: 2}, seed: 2");
    Path unlike =
        write("run", "unlike", "network: {k: 3}, faults: {nodes: 2, time: 1}, source: random");
    Path out = folder.resolve("t.md");
    assertThat(Cli.ok("table", first, other, "--pool", "run", "--out", out).err())
        .doesNotContain("--pool");
    assertThat(Cli.ok("table", first, unlike, "--pool", "run", "--out", out).err())
        .contains("differ in faults.time and source", "share a seed");
    Cli refused =
        Cli.run(
            "table",
            first,
            write("reliability", "rare", "network: {k: 3}, faults: {nodes: 2}"),
            "--pool",
            "run",
            "--measures",
            "failure",
            "--out",
            out);
    assertThat(refused.exit() + refused.err()).startsWith("2").contains("a study has no trials");
  }

  @Test
  void keysInsideAListOfMapsAreKept() throws IOException {
    Path maps =
        write(
            "run",
            "maps",
            "network: {k: 3}, links: [{loss: 0.1, delay: 2}, {loss: 0.2, delay: 2}]");
    Path swept = write("run", "swept", "network: {k: 3}, links: {delay: [3, 4]}");
    assertThat(rows("table", maps, swept))
        .extracting(row -> row.get("links.delay") + " " + row.get("links.loss"))
        .containsExactly("2 0.1", "2 0.2", "3 0", "4 0");
  }

  @Test
  void reliabilityStandsBesideARunOrIsSaidToBeLeftOut() throws IOException {
    Path rare =
        write("reliability", "rare", "network: {k: 2}, faults: {node_probability: [1e-6, 1e-3]}");
    Path common = write("run", "common", "network: {k: 2}, faults: {node_probability: [0.2, 0.3]}");
    assertThat(rows("plot", rare, common))
        .extracting(row -> row.get("y"))
        .hasSize(4)
        .doesNotContain("");
    assertThat(rows("table", common, rare))
        .extracting(row -> row.get("failure"))
        .hasSize(4)
        .doesNotContain("");
    assertThat(Cli.ok("plot", rare, common, "--y", "steps", "--out", folder.resolve("p.svg")).err())
        .contains("rare has no steps");
  }

  @Test
  void aValueThatSeveralKeysHaveIsRenamedByItsKey() throws IOException {
    Path both = write("run", "both", "network: {k: [3, 4]}, faults: {nodes: [2, 3]}");
    Cli refused = Cli.run("table", both, "--rename", "3=G_3", "--out", folder.resolve("t.csv"));
    assertThat(refused.exit() + refused.err()).startsWith("2").contains("k:3=NEW", "node_faults");
    assertThat(rows("table", both, "--rename", "k:3=G_3"))
        .extracting(row -> row.get("k") + " " + row.get("node_faults"))
        .containsExactly("G_3 2", "G_3 3", "4 2", "4 3");
  }

  @Test
  void addingATorusKeepsTheTrialsAndAnotherSeedSaysWhyNot() {
    String keys = "trials: 20, faults: {nodes: 1}, network: ";
    Cli.onKeys("run", folder, keys + "[gaussian:2, gaussian:3]");
    assertThat(Cli.onKeys("run", folder, keys + "[gaussian:2, gaussian:3, torus:4x4]").err())
        .contains("Keeping 40 ");
    assertThat(Cli.onKeys("run", folder, keys + "gaussian:2, seed: 2").err())
        .contains("the nearest differs in seed");
  }
}
