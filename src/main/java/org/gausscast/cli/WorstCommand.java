package org.gausscast.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.gausscast.report.WorstReport;
import org.gausscast.results.PlacementFiles;
import org.gausscast.results.ResultFolder;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.BadInputException;
import org.gausscast.worst.WorstCase;
import org.gausscast.worst.WorstSearch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Search each cell for each protocol's worst placement of faults.")
final class WorstCommand extends Subcommand {
  @Mixin private ScenarioArguments arguments;

  @Option(
      names = "--budget",
      paramLabel = "N",
      description = "The most placements to run for each cell and protocol. Default: 20000.")
  private long budget = WorstSearch.USUAL_BUDGET;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where each placement's scenario goes. Default: output/NAME-worst.")
  private @Nullable Path out;

  @Mixin private ThreadsOption threads;

  @Override
  public Integer call() throws IOException {
    if (budget < 1) {
      throw new BadInputException("--budget: must be at least 1, but is " + budget);
    }
    int count = threads.count();
    Scenario scenario = arguments.load(this::warn);
    Path folder = out != null ? out : ResultFolder.defaultFor(scenario, "-worst");
    PlacementFiles files = new PlacementFiles(scenario, folder, "worst");
    files.checkRoom();
    WorstReport report = new WorstReport(scenario, files);
    List<WorstCase> all = WorstSearch.run(scenario, budget, count);
    for (WorstCase worst : all) {
      report.writeScenario(worst);
    }
    print(json ? report.json(all) : report.text(all, width()));
    if (json) {
      all.forEach(worst -> err().println(report.command(worst)));
    }
    return ExitCode.OK;
  }
}
