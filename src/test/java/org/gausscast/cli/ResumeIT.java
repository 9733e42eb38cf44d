package org.gausscast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.gausscast.testing.Fixtures;
import org.gausscast.testing.Program;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Real processes, stopped in each way that a night's run can be. */
@DisabledOnOs(OS.WINDOWS)
class ResumeIT {
  @TempDir Path folder;
  private Path rows;
  private long fullSize;

  @BeforeEach
  void runPlainly() throws IOException {
    Path file =
        Fixtures.write(
            folder,
            "s.yaml",
            "{trials: "
                + Fixtures.size(12_000, 60_000)
                + ", network: {k: [12, 14]}, faults: {nodes: 2}, links: {loss: 0.001}}");
    Cli.ok("run", file, "--out", folder.resolve("plain"));
    fullSize = Files.size(folder.resolve("plain/trials.csv"));
    rows = folder.resolve("out/rows.gausscast-progress");
  }

  private Program start() throws IOException {
    return Program.jar(folder, "256m", "run", "s.yaml", "--out", "out", "--threads", 1);
  }

  private void assertUnfinished() {
    assertThat(folder.resolve("out/run.json")).content().contains("\"complete\": false");
    assertThat(folder.resolve("out/trials.csv")).doesNotExist();
  }

  private void assertResumes() throws Exception {
    assertThat(start().exits(0).err()).contains("Resuming");
    Fixtures.assertSameCsvFiles(folder.resolve("out"), folder.resolve("plain"));
  }

  @Test
  @EnabledIfSystemProperty(named = "thorough", matches = "true")
  void resumesAfterSeveralKills() throws Exception {
    for (long size : new long[] {1, fullSize / 10, fullSize / 3, fullSize * 6 / 10}) {
      Program run = start();
      run.awaitSize(rows, size);
      run.process().destroyForcibly().waitFor();
      assertUnfinished();
    }
    assertResumes();
  }

  @Test
  @Tag("slow")
  void keepsASecondRunOutAndResumesAfterASignal() throws Exception {
    Program first = start();
    first.awaitSize(rows, fullSize / 10);
    Cli second =
        Cli.run("run", folder.resolve("s.yaml"), "--out", folder.resolve("out"), "--overwrite");
    first.process().destroy();
    assertThat(second.exit() + second.err()).startsWith("2").contains("another run");
    assertThat(first.exits(143).err()).contains("the same command resumes");
    assertUnfinished();
    assertResumes();
  }

  @Test
  @EnabledIfSystemProperty(named = "thorough", matches = "true")
  void resumesAfterAWriteFails() throws Exception {
    // A limit on file size fails a write part-way, as a full disk does.
    String limited =
        "ulimit -f 3000; exec \"$0\" -XX:-UsePerfData -jar \"$1\" run s.yaml --out out";
    Program full =
        Program.start(folder, Map.of(), "sh", "-c", limited, Program.JAVA, Program.JAR).exits(1);
    assertThat(full.err())
        .contains("cannot write to out", "the same command resumes")
        .hasLineCount(1);
    assertUnfinished();
    assertResumes();
  }
}
