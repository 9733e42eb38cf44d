package org.gausscast.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.gausscast.report.table.Comparison;
import org.gausscast.report.table.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Tell which differences between protocols are real, on the same faults.")
final class CompareCommand extends Subcommand {
  @Mixin private SliceOptions cells;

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
    Comparison comparison = new Comparison(cells.slice(), against);
    if (out != null) {
      save(out, writer -> comparison.of(format).write(format, writer));
    }
    print(comparison.text(width()));
    return ExitCode.OK;
  }
}
