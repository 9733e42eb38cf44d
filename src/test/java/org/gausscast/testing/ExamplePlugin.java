package org.gausscast.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.gausscast.protocol.ProtocolType;

/** Builds the manual's gossip example into a jar, as a user would. */
public final class ExamplePlugin {
  public static final Path SOURCES = Path.of("examples/gossip/src/main/java/example");

  private ExamplePlugin() {}

  /** {@code provider} is the class that the jar's service file names. */
  public static Path build(Path folder, String provider) throws IOException {
    Path classes = Files.createDirectories(folder.resolve("classes"));
    String[] javac = {
      "-cp",
      Program.JAR.toString(),
      "-proc:none",
      "-d",
      classes.toString(),
      SOURCES + "/Gossip.java",
      SOURCES + "/Sweep.java"
    };
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, javac)).isZero();
    Files.writeString(
        Files.createDirectories(classes.resolve("META-INF/services"))
            .resolve(ProtocolType.class.getName()),
        provider);
    Path jar = folder.resolve("gossip.jar");
    assertThat(
            java.util.spi.ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(System.out, System.err, "cf", jar.toString(), "-C", classes.toString(), "."))
        .isZero();
    return jar;
  }
}
