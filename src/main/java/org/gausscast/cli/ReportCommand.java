package org.gausscast.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.gausscast.report.Report;
import org.gausscast.results.ResultFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Parameters;

@Command(description = "Write report.html and summary.tex again from a result folder.")
final class ReportCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "A finished result folder.")
  private Path folder;

  @Override
  public Integer call() throws IOException {
    Report.write(ResultFolder.open(folder));
    err()
        .println(
            "Wrote %s and %s"
                .formatted(
                    folder.resolve(ResultFolder.REPORT), folder.resolve(ResultFolder.TABLE)));
    return ExitCode.OK;
  }
}
