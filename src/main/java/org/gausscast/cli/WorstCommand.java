package org.gausscast.cli;

import java.io.IOException;
import org.gausscast.report.WorstReport;
import org.gausscast.worst.WorstCase;
import org.gausscast.worst.WorstSearch;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

@Command(description = "Search each cell for each protocol's worst placement of faults.")
final class WorstCommand extends ExperimentCommand {

  @Option(
      names = "--budget",
      paramLabel = "N",
      description = "The most placements to run for each cell and protocol. Default: 20000.")
  private long budget = WorstSearch.USUAL_BUDGET;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    checkRange("--budget", budget, 1, Long.MAX_VALUE);
    Studied<WorstCase> found = study(new WorstSearch(budget));
    WorstReport report = new WorstReport(found.scenario(), found.files());
    print(json ? report.json(found.rows()) : report.text(found.rows(), width()));
    if (json) {
      found.rows().forEach(worst -> err().println(found.files().replayCommand(worst)));
    }
    return json ? ExitCode.OK : done(found.folder());
  }
}
