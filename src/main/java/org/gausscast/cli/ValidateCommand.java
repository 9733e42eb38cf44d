package org.gausscast.cli;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import org.gausscast.experiment.RunTimeEstimate;
import org.gausscast.report.ConsoleTables;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.Decimals;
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
    print("A run takes " + roughly(RunTimeEstimate.of(scenario)) + " on this machine.\n");
    return ExitCode.OK;
  }

  private static String roughly(Duration time) {
    if (time.toSeconds() < 5) {
      return "a few seconds at most";
    }
    for (ChronoUnit unit :
        List.of(ChronoUnit.YEARS, ChronoUnit.DAYS, ChronoUnit.HOURS, ChronoUnit.MINUTES)) {
      long count = Math.round((double) time.toSeconds() / (double) unit.getDuration().toSeconds());
      if (count >= 2) {
        return "roughly %s %s"
            .formatted(Decimals.grouped(count), unit.toString().toLowerCase(Locale.ROOT));
      }
    }
    return "roughly " + (time.toSeconds() + 2) / 5 * 5 + " seconds";
  }
}
