package org.gausscast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.gausscast.metrics.Summary;
import org.gausscast.results.ResultFolder;
import org.gausscast.testing.Fixtures;
import org.gausscast.testing.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A protocol in one Java file, from {@code init --protocol} on. */
class SourcePluginIT {
  @TempDir Path folder;

  private Path source() {
    Cli.ok("init", "--protocol", folder.resolve("my-idea"));
    return folder.resolve("my-idea.java");
  }

  @Test
  void twoCommandsRunANewProtocolUnlessJavaHasNoCompiler() throws Exception {
    String advice = Program.jar(folder, "256m", "init", "--protocol", "Spare").exits(0).err();
    assertThat(advice).contains("gausscast run Spare.yaml --plugin Spare.java");
    assertThat(
            Program.jar(folder, "256m", "run", "Spare.yaml", "--plugin", "Spare.java")
                .exits(0)
                .out())
        .contains("for Spare");
    assertThat(Cli.run("validate", folder.resolve("Spare.yaml")).err())
        .contains("add --plugin", "Spare.java");
    Program bare =
        Program.start(
            folder,
            Map.of(),
            Program.JAVA,
            "--limit-modules=java.base,java.xml,java.desktop,java.logging,java.naming",
            "-jar",
            Program.JAR,
            "run",
            "Spare.yaml",
            "--plugin",
            "Spare.java");
    assertThat(bare.exits(2).err())
        .contains("--plugin Spare.java", "has no compiler")
        .hasLineCount(1);
  }

  @Test
  void theManualShowsItAsItIs() throws IOException {
    assertThat(Path.of("docs/own-protocol.md")).content(UTF_8).contains(Files.readString(source()));
  }

  @Test
  void itIsTheBaselineWithNoSparesAndAFloodWithAllAndAnEditStartsItAfresh() throws IOException {
    Path source = source();
    String keys =
        "network: [gaussian:3, 'torus:3x3x3'], source: random, faults: {nodes: 2}, protocols: [baseline, flood, {type: my-idea, p: [0, 1]}], trials: ";
    Cli.onKeys("run", folder, keys + 64, "--plugin", source);
    assertThat(Cli.onKeys("run", folder, keys + 128, "--plugin", source).err())
        .doesNotContain("previous");
    Path out = folder.resolve("out");
    assertThat(ResultFolder.open(out).results().cells())
        .hasSize(4)
        .allSatisfy(
            cell -> {
              Summary twin =
                  cell.protocol(
                      cell.column("protocols.my-idea.p").equals("0") ? "baseline" : "flood");
              assertThat(cell.protocol("my-idea").reach()).isEqualTo(twin.reach());
              assertThat(cell.protocol("my-idea").messages()).isEqualTo(twin.messages());
            });
    assertThat(Cli.run("replay", out, "--cell", 1).err()).contains("add --plugin my-idea.java");
    // The same text from another editor is the same plug-in.
    Files.writeString(source, "\uFEFF" + Files.readString(source).replace("\n", "\r\n"));
    assertThat(Cli.ok("replay", out, "--cell", 1, "--plugin", source, "-vv").err())
        .contains("sends a spare copy")
        .doesNotContain("differ");
    Files.writeString(source, Files.readString(source).replace("< p", "< p / 2"));
    assertThat(Cli.onKeys("run", folder, keys + 128, "--plugin", source).err())
        .contains("the plug-ins differ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "import org.gausscast.topology.Tree;|''|my-idea.java:31: cannot find symbol|import org.gausscast.topology.Tree;",
        "next == sender|next = sender|my-idea.java:51: incompatible types|if (next = sender)",
        "public class|class|my-idea.java: provides nothing|public class",
        "return \"my-idea\"|return \"flood\"|my-idea.java: cannot load|is taken"
      })
  void aMistakeIsNamedAtItsLine(String right, String wrong, String place, String cause)
      throws IOException {
    Path source = source();
    Files.writeString(source, Files.readString(source).replace(right, wrong));
    Cli refused = Cli.run("validate", folder.resolve("my-idea.yaml"), "--plugin", source);
    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err()).contains(place, cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tree", "null", "a-1_b-", "Override", "string"})
  void anyNameThatIsAcceptedRuns(String name) {
    Cli.ok("init", "--protocol", folder.resolve(name));
    Cli.ok("validate", folder.resolve(name + ".yaml"), "--plugin", folder.resolve(name + ".java"));
  }

  @Test
  void initLeavesAFileAloneAndRefusesABuiltInName() {
    Path scenario = Fixtures.write(folder, "mine.yaml", "kept");
    for (String name : List.of("mine", "Reroot", "a b", "1st")) {
      assertThat(Cli.run("init", "--protocol", folder.resolve(name)).exit()).isEqualTo(2);
    }
    assertThat(folder.toFile().list()).containsExactly("mine.yaml");
    assertThat(scenario).hasContent("kept");
  }
}
