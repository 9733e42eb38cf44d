package org.gausscast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.gausscast.results.Version;
import org.gausscast.testing.Checkout;
import org.gausscast.testing.Program;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher where people install it. */
@DisabledOnOs(OS.WINDOWS)
@Tag("slow")
class LauncherIT {
  private static final Map<String, String> LOGGED =
      Map.of("JAVA_OPTS", "-Xshare:on -Xlog:class+load");
  private static final String FROM_ARCHIVE = "org.gausscast.cli.Main source: shared objects file";

  @TempDir Path folder;
  private Path home;
  private Path launcher;

  @BeforeEach
  void install() throws IOException {
    home = folder.resolve("my tools, 100%");
    launcher = Checkout.copyTo(home);
  }

  private Program version(Map<String, String> environment) throws Exception {
    return Program.start(folder, environment, launcher, "--version").exits(0);
  }

  private void shell(String script) throws Exception {
    Program.start(folder, Map.of(), "sh", "-ec", script, home).exits(0);
  }

  /** The superuser may write anything, so it stands down. */
  private Program versionWithoutRights() throws Exception {
    shell("chmod a+rx .");
    String script =
        "if [ $(id -u) = 0 ]; then exec setpriv --reuid=65534 --regid=65534 --clear-groups \"$0\" --version; fi; \"$0\" --version";
    return Program.start(folder, Map.of(), "sh", "-c", script, launcher);
  }

  @Test
  void itsArchiveIsMadeAgainAfterAMoveOrAFailure() throws Exception {
    // From a path with a space, Java 17 archives only its own classes. A misfit would not start.
    assertThat(version(Map.of("JAVA_OPTS", "-Xshare:on -XX:+PrintFlagsFinal")).out())
        .containsPattern("SharedArchiveFile += .*my tools");
    home = Files.move(home, folder.resolve("moved"));
    launcher = home.resolve("gausscast");
    assertThat(version(LOGGED).out()).contains(FROM_ARCHIVE);
    shell("for each in \"$0\"/target/*.jsa; do rm -f \"$each\"; : >\"$each\"; done");
    assertThat(version(LOGGED).out()).contains(FROM_ARCHIVE);
  }

  @Test
  void aReadOnlyInstallRunsThoughItIsStaleAndSaysSoIfItIsNotBuilt() throws Exception {
    shell("touch -t 200001010000 \"$0/target/gausscast.jar\"; chmod -R a+rX,a-w \"$0\"");
    Program stale = versionWithoutRights().exits(0);
    assertThat(stale.out()).isEqualTo("gausscast " + Version.current() + "\n");
    assertThat(stale.err()).contains("the sources are newer").hasLineCount(1);
    shell("chmod -R u+w \"$0\"; rm -r \"$0/target\"; chmod a-w \"$0\"");
    assertThat(versionWithoutRights().exits(1).err()).contains("is not built").hasLineCount(1);
    shell("chmod u+w \"$0\"");
  }

  @Test
  void aLockThatItMayNotWriteDoesNotStopIt() throws Exception {
    shell("chmod -R a+rwX \"$0\"; : >\"$0/target/build.lock\"; chmod 444 \"$0/target/build.lock\"");
    assertThat(versionWithoutRights().exits(0).err()).isEmpty();
    assertThat(home.resolve("target")).isDirectoryContaining("glob:**.jsa");
  }

  @Test
  void theUsersOwnOptionsWinInEachVariable() throws Exception {
    for (String variable :
        List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "JAVA_OPTS")) {
      String own = "-XX:MaxRAMPercentage=12.5 -XX:+UseParallelGC -Xlog:gc -XX:+PrintFlagsFinal";
      assertThat(version(Map.of(variable, own)).out())
          .as(variable)
          .containsPattern("MaxRAMPercentage += 12.5")
          .contains("Using Parallel");
    }
    assertThat(
            version(
                    Map.of(
                        "JAVA_TOOL_OPTIONS",
                        "-XX:+UseContainerSupport -XX:MaxGCPauseMillis=9 -XX:+PrintFlagsFinal"))
                .out())
        .containsPattern("MaxRAMPercentage += 60")
        .containsPattern("UseSerialGC += true");
  }
}
