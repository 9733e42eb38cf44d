package org.gausscast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.gausscast.testing.Fixtures;
import org.gausscast.testing.Program;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each study as a real process that is killed; {@link ResumeIT} does the same for a run. */
@DisabledOnOs(OS.WINDOWS)
@Tag("slow")
class StudyResumeIT {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "worst|network: {k: 5}, faults: {nodes: 4}, protocols: repair|--budget=60000",
        "reliability|network: {k: 4}, faults: {node_probability: 1e-4}, protocols: flood|--precision=6%",
        "capacity|network: {k: 1}, protocols: baseline|--vary=rate"
      })
  void aKilledStudyResumesToTheBytesOfAWholeOne(String command, String keys, String flag)
      throws Exception {
    Path scenario = Fixtures.write(folder, "s.yaml", "{" + keys + "}");
    Path out = folder.resolve("out");
    Program first =
        Program.jar(folder, "256m", command, scenario, flag, "--out", out, "--threads", 1);
    first.awaitSize(out.resolve("chunks.gausscast-progress"), 1000);
    first.process().destroyForcibly().waitFor();
    assertThat(out.resolve("run.json")).content().contains("\"complete\": false");
    assertThat(Cli.ok(command, scenario, flag, "--out", out).err()).contains("Resuming");
    Cli.ok(command, scenario, flag, "--out", folder.resolve("whole"));
    Fixtures.assertSameStudy(out, folder.resolve("whole"));
  }
}
