package org.gausscast.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.gausscast.cli.Cli;
import org.gausscast.testing.Checkout;
import org.gausscast.testing.ExamplePlugin;
import org.gausscast.testing.Fixtures;
import org.gausscast.testing.Program;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Spark on this machine's loopback address, from an awkward path, against a plain run. */
class SparkIT {

  private static final Map<String, String> LOOPBACK =
      Map.of(
          "SPARK_LOCAL_IP",
          "127.0.0.1",
          "SPARK_LOCAL_HOSTNAME",
          "localhost",
          "JAVA_OPTS",
          "-Xmx768m");

  @TempDir Path folder;
  private Path plugin;
  private Path launcher;

  @BeforeEach
  void writeInputs() throws IOException {
    launcher = Checkout.copyTo(folder.resolve("a path, with spaces"));
    plugin = ExamplePlugin.build(folder, "example.Gossip");
    Cli.ok("topology", "torus:14x14", "--export", folder.resolve("g.dot"));
  }

  private void runPlainly() {
    Path scenario =
        Fixtures.write(
            folder,
            "s.yaml",
            "{trials: 150000, network: [{k: 10}, {topology: file, path: g.dot}], faults: {nodes: 2}, protocols: [baseline, gossip]}");
    Cli.ok("run", scenario, "--plugin", plugin, "--out", folder.resolve("plain"));
  }

  private Program launch(String master) throws IOException {
    return Program.start(
        folder,
        LOOPBACK,
        launcher,
        "run",
        "s.yaml",
        "--plugin",
        plugin,
        "--out",
        "out",
        "--spark",
        master);
  }

  @Test
  void twoExecutorsGiveTheSameBytesThoughOneIsKilled() throws Exception {
    runPlainly();
    Program run = launch("local-cluster[2,1,1024]");
    try {
      long size = Files.size(folder.resolve("plain/trials.csv"));
      run.awaitSize(folder.resolve("out/rows.gausscast-progress"), size / 4);
      // The executors have no other way to these files than through Spark.
      Files.delete(folder.resolve("g.dot"));
      Files.delete(plugin);
      List<ProcessHandle> executors = run.process().children().toList();
      assertThat(executors).hasSize(2);
      assertThat(folder.resolve("out/rows.gausscast-progress").toFile().length())
          .isBetween(1L, size - 1);
      assertThat(executors.get(0).destroyForcibly()).isTrue();
      assertThat(run.exits(0).err()).contains("Lost executor");
    } finally {
      run.process().descendants().forEach(ProcessHandle::destroyForcibly);
      run.process().destroyForcibly();
    }
    Fixtures.assertSameCsvFiles(folder.resolve("out"), folder.resolve("plain"));
  }

  @Test
  void aKilledLocalRunResumesUnderSparkSubmit() throws Exception {
    runPlainly();
    assertThat(launch("nonsense").exits(2).err()).contains("--spark: expected a master");
    Program first = launch("local[2]");
    first.awaitSize(folder.resolve("out/rows.gausscast-progress"), 5_000_000);
    first.process().destroyForcibly().waitFor();
    Program submit = submit(Program.JAR.resolveSibling("home/jars"));
    assertThat(submit.exits(0).err()).contains("Resuming");
    Fixtures.assertSameCsvFiles(folder.resolve("out"), folder.resolve("plain"));
  }

  @Test
  void anOlderSparkGivesTheSameBytes() throws Exception {
    runPlainly();
    Path jars = Program.JAR.resolveSibling("older-spark");
    Program.start(
            folder,
            Map.of(),
            "mvn",
            "-B",
            "-q",
            "-f",
            Path.of("src/spark-test/older-spark/pom.xml").toAbsolutePath(),
            "dependency:copy-dependencies",
            "-Dspark.version=" + System.getProperty("older.spark.version"),
            "-DoutputDirectory=" + jars)
        .exits(0);
    submit(jars).exits(0);
    Fixtures.assertSameCsvFiles(folder.resolve("out"), folder.resolve("plain"));
    assertThat(folder.resolve("out/run.log")).content().contains("event kernel");
  }

  @Test
  void trafficGivesTheSameBytesWithAPluginFromSource() throws Exception {
    Path scenario =
        Fixtures.write(
            folder,
            "s.yaml",
            "{trials: 12, network: {k: 4}, faults: {nodes: 1}, traffic: {load: [0.1, 0.4], unicast: 0.05}, protocols: [reroot, gossip]}");
    plugin = ExamplePlugin.SOURCES.resolve("Gossip.java").toAbsolutePath();
    Cli.ok("run", scenario, "--plugin", plugin, "--out", folder.resolve("loaded"));
    launch("local[2]").exits(0);
    Fixtures.assertSameCsvFiles(folder.resolve("out"), folder.resolve("loaded"));
  }

  /** The first has executors in their own JVMs, which get its units as bytes. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "reliability|local-cluster[2,1,1024]|network: file:g.dot, faults: {node_probability: 0.01}, protocols: [flood, gossip]|--budget=10000",
        "worst|local[2]|network: [gaussian:5, file:g.dot], faults: {nodes: 3}, protocols: repair|--budget=12000",
        "capacity|local[2]|network: {k: 1}, trials: 2, faults: {nodes: 1}, protocols: [reroot, gossip]|--vary=load"
      })
  void aStudyGivesTheSameBytes(String command, String master, String keys, String flag)
      throws Exception {
    Path scenario = Fixtures.write(folder, "s.yaml", "{" + keys + "}");
    Cli.ok(command, scenario, flag, "--plugin", plugin, "--out", folder.resolve("plain"));
    Program.start(
            folder,
            LOOPBACK,
            launcher,
            command,
            scenario,
            flag,
            "--plugin",
            plugin,
            "--out",
            "out",
            "--spark",
            master)
        .exits(0);
    Fixtures.assertSameStudy(folder.resolve("out"), folder.resolve("plain"));
  }

  /** With Kryo as the default serializer, as on many clusters. */
  private Program submit(Path sparkJars) throws IOException {
    return Program.start(
        folder,
        LOOPBACK,
        Program.JAVA,
        "@" + Path.of("src/spark/jvm.args").toAbsolutePath(),
        "-cp",
        sparkJars + "/*",
        "org.apache.spark.deploy.SparkSubmit",
        "--master",
        "local[2]",
        "--conf",
        "spark.serializer=org.apache.spark.serializer.KryoSerializer",
        "--class",
        "org.gausscast.cli.Main",
        Program.JAR,
        "run",
        "s.yaml",
        "--plugin",
        plugin,
        "--out",
        "out",
        "--spark",
        "local[2]");
  }
}
