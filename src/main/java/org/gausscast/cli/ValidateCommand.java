package org.gausscast.cli;

import org.gausscast.report.ConsoleTables;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;

@Command(description = "Check a scenario, and list its cells and the number of trials.")
final class ValidateCommand extends Subcommand {
  @Mixin private ScenarioArguments arguments;

  @Override
  public Integer call() {
    print(ConsoleTables.cells(arguments.load(this::warn), width()));
    return ExitCode.OK;
  }
}
