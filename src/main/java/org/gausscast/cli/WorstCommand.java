package org.gausscast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.gausscast.report.WorstReport;
import org.gausscast.results.ResultFolder;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.AtomicFile;
import org.gausscast.text.BadInputException;
import org.gausscast.text.TextFiles;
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
    WorstReport report = new WorstReport(scenario, folder);
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new BadInputException("--out: " + folder + " is a file; give a folder");
    }
    scenario
        .cells()
        .forEach(
            cell -> cell.protocols().forEach(protocol -> checkIsOurs(report.file(cell, protocol))));

    List<WorstCase> all = WorstSearch.run(scenario, budget, count);
    Files.createDirectories(folder);
    for (Map.Entry<Path, byte[]> graph : report.graphs().entrySet()) {
      AtomicFile.write(graph.getKey(), stream -> stream.write(graph.getValue()));
    }
    for (WorstCase worst : all) {
      AtomicFile.writeText(
          report.file(worst.cell(), worst.protocol()), text -> text.write(report.yaml(worst)));
    }
    print(json ? report.json(all) : report.text(all, width()));
    if (json) {
      all.forEach(worst -> err().println(report.command(worst)));
    }
    return ExitCode.OK;
  }

  private static void checkIsOurs(Path file) {
    if (Files.exists(file)
        && !new String(TextFiles.read(file, 64), UTF_8).startsWith(WorstReport.MARK)) {
      throw new BadInputException(
          file
              + ": is in the way, and 'worst' did not write it; move it, or choose another folder with --out");
    }
  }
}
