package org.gausscast.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gausscast.scenario.Extensions;
import picocli.CommandLine.Option;

/** The {@code --plugin} flag. */
final class PluginOption {
  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      description = "Load protocols and fault modes from a jar. May repeat.")
  private List<Path> jars = new ArrayList<>();

  Extensions extensions() {
    return Extensions.withPlugins(jars);
  }
}
