package org.gausscast.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.gausscast.report.table.Comparison;
import org.gausscast.report.table.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Tell which differences between protocols are real, on the same faults.")
final class CompareCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "A finished result folder.")
  private Path folder = Path.of("");

  @Mixin private SliceOptions cells;

  @Option(
      names = "--successful",
      description = "Count steps and messages only where both succeeded.")
  private boolean successful;

  @Option(
      names = "--against",
      paramLabel = "PROTOCOL",
      required = true,
      description = "The one to subtract from each other.")
  private String against = "";

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Also write FILE.csv, FILE.tex or FILE.md.")
  private @Nullable Path out;

  @Override
  public Integer call() throws IOException {
    Table.Format format = out == null ? Table.Format.CSV : format(out, Table.Format.values());
    Comparison comparison = new Comparison(cells.slice(List.of(folder)), against, successful);
    if (out != null) {
      save(out, comparison.of(format), format);
    }
    print(comparison.text(width()));
    return ExitCode.OK;
  }
}
