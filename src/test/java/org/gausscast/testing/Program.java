package org.gausscast.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A real process, with its output in files so that it never blocks on a pipe. */
public record Program(Process process, Path outFile, Path errFile) {
  public static final Path JAR =
      Path.of(System.getProperty("gausscast.jar", "target/gausscast.jar")).toAbsolutePath();
  public static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

  public static Program start(Path folder, Map<String, String> environment, Object... command)
      throws IOException {
    Path out = Files.createTempFile(folder, "out", ".log");
    Path err = Files.createTempFile(folder, "err", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList());
    builder.environment().putAll(environment);
    return new Program(
        builder
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start(),
        out,
        err);
  }

  /** The packaged jar in a heap of this size. */
  public static Program jar(Path folder, String heap, Object... arguments) throws IOException {
    return start(
        folder,
        Map.of(),
        Stream.concat(Stream.of(JAVA, "-Xmx" + heap, "-jar", JAR), Arrays.stream(arguments))
            .toArray());
  }

  /** Waits for the end, and checks the exit status. */
  public Program exits(int status) throws IOException, InterruptedException {
    boolean ended = process.waitFor(5, TimeUnit.MINUTES);
    process.destroyForcibly();
    assertThat(ended).as("ended").isTrue();
    assertThat(process.exitValue()).as(err() + out()).isEqualTo(status);
    return this;
  }

  /** Waits, while the process lives, until a file has grown to a size. */
  public void awaitSize(Path file, long bytes) throws IOException, InterruptedException {
    while (file.toFile().length() < bytes) {
      assertThat(process.isAlive()).as("running; %s", err()).isTrue();
      Thread.sleep(2);
    }
  }

  public String out() throws IOException {
    return new String(Files.readAllBytes(outFile), UTF_8);
  }

  public String err() throws IOException {
    return new String(Files.readAllBytes(errFile), UTF_8);
  }
}
