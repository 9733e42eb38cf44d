package org.gausscast.cli;

import com.google.common.io.MoreFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.gausscast.scenario.Extensions;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Pasteable;
import picocli.CommandLine.Option;

/** The {@code --plugin} flag. */
final class PluginOption {
  @Option(
      names = "--plugin",
      paramLabel = "FILE",
      description = "Load protocols and fault modes from a .java file or a jar. May repeat.")
  private List<Path> jars = new ArrayList<>();

  Extensions extensions() {
    return Extensions.withPlugins(jars);
  }

  /** Reads a scenario. If it names something unknown, it points to a plug-in of the same name. */
  Scenario load(Path file, Function<Extensions, Scenario> reader) {
    try {
      return reader.apply(extensions());
    } catch (BadInputException e) {
      Path beside = file.resolveSibling(MoreFiles.getNameWithoutExtension(file) + ".java");
      if (jars.isEmpty()
          && String.valueOf(e.getMessage()).contains("unknown value")
          && Files.isRegularFile(beside)) {
        throw new BadInputException(
            e.getMessage()
                + "\nIf it is your own, add"
                + Pasteable.flags("--plugin", List.of(beside.toString())),
            e);
      }
      throw e;
    }
  }
}
