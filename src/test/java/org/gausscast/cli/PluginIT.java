package org.gausscast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.gausscast.results.CellResult;
import org.gausscast.results.ResultFolder;
import org.gausscast.testing.ExamplePlugin;
import org.gausscast.testing.Fixtures;
import org.gausscast.testing.Program;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PluginIT {
  @TempDir Path folder;

  @Test
  void theManualShowsTheExampleAsItIs() throws IOException {
    String source = Files.readString(ExamplePlugin.SOURCES.resolve("Sweep.java"));
    assertThat(Path.of("docs/java-api.md"))
        .content(UTF_8)
        .contains(source.substring(source.indexOf("/**")));
  }

  @Test
  void gossipRunsFromAJarAndWithCertaintyIsAFlood() throws Exception {
    Path jar = ExamplePlugin.build(folder, "example.Gossip");
    Path out = folder.resolve("out");
    Cli.ok(
        "run",
        "examples/gossip/gossip.yaml",
        "--plugin",
        jar,
        "--set",
        "protocols.0=flood",
        "--out",
        out);
    List<CellResult> cells = ResultFolder.open(out).results().cells();
    assertThat(cells.stream().map(cell -> cell.protocol("gossip").reach().value()))
        .hasSize(6)
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(cells.get(5).protocol("gossip")).isEqualTo(cells.get(5).protocol("flood"));

    Path loaded = folder.resolve("loaded");
    Cli.ok(
        "run",
        "examples/gossip/gossip.yaml",
        "--plugin",
        jar,
        "--set",
        "protocols=[flood, {type: gossip, p: 1}]",
        "--set",
        "trials=2",
        "--set",
        "traffic={load: 0.2, duration: 100}",
        "--out",
        loaded);
    CellResult underLoad = ResultFolder.open(loaded).results().cells().get(0);
    assertThat(underLoad.protocol("gossip")).isEqualTo(underLoad.protocol("flood"));

    assertThat(Cli.run("replay", out, "--cell", 0, "--trial", 0).err())
        .contains("add --plugin gossip.jar");
    Cli.ok("replay", out, "--cell", 0, "--trial", 0, "--plugin", jar);
    assertThat(
            Cli.run(
                    "validate",
                    "examples/gossip/gossip.yaml",
                    "--plugin",
                    jar,
                    "--set",
                    "protocols.gossip.p=2")
                .err())
        .contains("protocols.p: must be at most");
    Program sweep =
        Program.start(
                folder,
                Map.of(),
                Program.JAVA,
                "-cp",
                Program.JAR + File.pathSeparator + jar,
                "example.Sweep")
            .exits(0);
    assertThat(sweep.out()).contains("p = 1: gossip 1000, reroot 1000");
  }

  /** Round a triangle, gossip that never forwards sends just what a tree does. */
  @Test
  @Tag("slow")
  void aPluginHasItsCapacityMeasured() throws IOException {
    Path jar = ExamplePlugin.build(folder, "example.Gossip");
    Cli.onKeys(
        "capacity",
        folder,
        "network: 'circulant:3:1', protocols: [{type: gossip, p: 0}]",
        "--plugin",
        jar);
    assertThat(
            Double.parseDouble(
                Fixtures.csv(folder.resolve("out/summary.csv")).get(0).get("capacity")))
        .isCloseTo(1, withinPercentage(3));
  }

  /**
   * A jam in either feeds itself. Runs ten times as long as the search's must keep a short queue at
   * the lower bound, and not at the upper.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"'circulant:3:1'|{type: gossip, p: 0.5}|0", "gaussian:5|flood|0.5"},
      quoteCharacter = '"')
  @EnabledIfSystemProperty(named = "thorough", matches = "true")
  void theBoundsHoldForGossipAndForAFloodAmidUnicast(
      String network, String protocol, double unicast) throws IOException {
    Path jar = ExamplePlugin.build(folder, "example.Gossip");
    String keys =
        "trials: 2, network: %s, protocols: [%s], traffic: {unicast: %s, warm_up: 55000, duration: 3000, load: %%s}"
            .formatted(network, protocol, unicast);
    Cli.onKeys("capacity", folder, keys.formatted(0), "--plugin", jar);
    Map<String, String> found = Fixtures.csv(folder.resolve("out/summary.csv")).get(0);
    Cli.onKeys(
        "run",
        folder,
        keys.formatted(List.of(found.get("capacity_low"), found.get("capacity_high"))),
        "--plugin",
        jar);
    assertThat(Fixtures.csv(folder.resolve("out/summary.csv")))
        .extracting(row -> Double.parseDouble(row.get("queue_max")) > Math.sqrt(58_000))
        .containsExactly(false, true);
  }

  @ParameterizedTest
  @CsvSource({
    "example.Missing, example.Missing not found",
    "example.Sweep, not a subtype",
    "'', provides nothing"
  })
  void aPluginThatCannotLoadIsRefusedByName(String provider, String cause) throws IOException {
    Cli result =
        Cli.run(
            "validate", "scenarios/quick.yaml", "--plugin", ExamplePlugin.build(folder, provider));
    assertThat(result.exit() + result.err())
        .startsWith("2--plugin")
        .contains("gossip.jar", cause)
        .hasLineCount(1);
  }

  @Test
  void aRebuiltPluginIsTheSamePlugin() throws IOException {
    List<byte[]> builds = new ArrayList<>();
    for (int shard = 1; shard <= 2; shard++) {
      Path jar = ExamplePlugin.build(folder, "example.Gossip");
      try (java.nio.file.FileSystem entries = FileSystems.newFileSystem(jar)) {
        Files.setLastModifiedTime(
            entries.getPath("example/Gossip.class"),
            java.nio.file.attribute.FileTime.fromMillis(shard * 500_000_000_000L));
      }
      builds.add(Files.readAllBytes(jar));
      Cli.ok(
          "run",
          "examples/gossip/gossip.yaml",
          "--plugin",
          jar,
          "--set",
          "trials=5",
          "--shard",
          shard + "/2",
          "--out",
          folder.resolve("s" + shard));
    }
    assertThat(builds.get(0)).isNotEqualTo(builds.get(1));
    Cli.ok("merge", folder.resolve("s1"), folder.resolve("s2"), "--out", folder.resolve("out"));
  }
}
