package org.gausscast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.gausscast.scenario.Extensions;
import org.gausscast.text.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Parameters;

@Command(
    description = "Write a commented starter scenario, and beside it a JSON Schema for editors.")
final class InitCommand extends Subcommand {
  private static final String SCHEMA = "gausscast.schema.json";

  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      defaultValue = "scenario.yaml",
      description = "Default: scenario.yaml. It must not exist yet.")
  private Path file;

  @Override
  public Integer call() throws IOException {
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new BadInputException(
          file + ": already exists, and is left as it is; give another name");
    }
    String starter =
        Resources.toString(Resources.getResource(InitCommand.class, "starter.yaml"), UTF_8);
    save(file, out -> out.write("# yaml-language-server: $schema=" + SCHEMA + "\n" + starter));
    if (!Files.exists(file.resolveSibling(SCHEMA))) {
      save(file.resolveSibling(SCHEMA), out -> out.write(Extensions.standard().schema()));
    }
    err().println("Run it with: gausscast run " + file);
    return ExitCode.OK;
  }
}
