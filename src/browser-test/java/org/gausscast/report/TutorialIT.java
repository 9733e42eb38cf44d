package org.gausscast.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.gausscast.testing.Fixtures;
import org.gausscast.testing.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows docs/tutorial.md through the launcher, in an empty folder. */
class TutorialIT {
  private static final Pattern BLOCK = Pattern.compile("(?s)```(\\w+)\\n(.*?)```");

  @TempDir Path folder;

  @Test
  void everyCommandWorksAndPrintsWhatThePageSays() throws Exception {
    String printed = "";
    int commands = 0;
    for (MatchResult block :
        BLOCK.matcher(Files.readString(Path.of("docs/tutorial.md"))).results().toList()) {
      String text = block.group(2);
      if (block.group(1).equals("yaml")) {
        Fixtures.write(folder, text.substring(2, text.indexOf('\n')), text);
      } else if (block.group(1).equals("text")) {
        assertThat(printed.replaceAll("\\s+", " "))
            .contains(text.lines().map(line -> line.strip().replaceAll("\\s+", " ")).toList());
      } else if (text.startsWith("./gausscast explore")) {
        Process server =
            new ProcessBuilder(
                    Path.of("gausscast").toAbsolutePath().toString(), "explore", "--no-browser")
                .start();
        try (BufferedReader out = server.inputReader(UTF_8);
            InputStream page = URI.create(out.readLine()).toURL().openStream()) {
          assertThat(new String(page.readAllBytes(), UTF_8)).contains("Faults and roots");
        } finally {
          server.destroy();
        }
      } else {
        commands++;
        printed =
            Program.start(
                    folder,
                    Map.of("LAUNCHER", Path.of("gausscast").toAbsolutePath().toString()),
                    "sh",
                    "-ec",
                    text.replace("./gausscast", "\"$LAUNCHER\""))
                .exits(0)
                .out();
      }
    }
    assertThat(commands).isGreaterThan(2);
    assertThat(folder)
        .isDirectoryContaining("glob:**/success.pdf")
        .isDirectoryContaining("glob:**/failure.pdf");
  }
}
