package org.gausscast.cli;

import org.gausscast.experiment.RunTimeEstimate;
import org.gausscast.report.ConsoleTables;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;

@Command(
    description =
        "Check a scenario, and list its cells and trials, and roughly how long it will take.")
final class ValidateCommand extends Subcommand {
  @Mixin private ScenarioArguments arguments;

  @Override
  public Integer call() {
    Scenario scenario = arguments.load(this::warn);
    print(ConsoleTables.cells(scenario, width()));
    print("A run takes " + Words.roughly(RunTimeEstimate.of(scenario)) + " on this machine.\n");
    return ExitCode.OK;
  }
}
