package org.gausscast.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.gausscast.report.ConsoleTables;
import org.gausscast.report.Report;
import org.gausscast.results.ResultFolder;
import org.gausscast.results.Results;
import org.gausscast.results.Shards;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Join the shards of a run into the result that one plain run gives.")
final class MergeCommand extends Subcommand {
  @Parameters(
      paramLabel = "DIR",
      arity = "1..*",
      description = "The shards' folders, in any order.")
  private List<Path> shards;

  @Option(names = "--out", paramLabel = "DIR", required = true, description = "The result folder.")
  private Path out = Path.of("");

  @Option(
      names = "--overwrite",
      description = "Discard earlier results there; by default they are kept.")
  private boolean overwrite;

  @Override
  public Integer call() throws IOException {
    Results results = Shards.merge(shards, out, overwrite, log()::notice, Report::write);
    log().keepIn(out);
    print(ConsoleTables.comparison(ResultFolder.open(out).name(), results, width()));
    err().println("\nResults are in " + out + "; open " + out.resolve(ResultFolder.REPORT));
    return ExitCode.OK;
  }
}
