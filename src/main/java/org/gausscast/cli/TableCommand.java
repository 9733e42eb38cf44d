package org.gausscast.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gausscast.report.table.MeasureTable;
import org.gausscast.report.table.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Write a table for a paper, as LaTeX, CSV or Markdown.")
final class TableCommand extends Subcommand {
  @Mixin private SliceOptions cells;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      required = true,
      description = "FILE.tex, FILE.csv or FILE.md.")
  private Path out = Path.of("");

  @Option(
      names = "--measures",
      paramLabel = "MEASURE",
      split = ",",
      description =
          "coverage, or any column of summary.csv. Default: success,reach,steps,messages.")
  private List<String> measures = new ArrayList<>();

  @Option(
      names = "--pool",
      paramLabel = "KEY",
      split = ",",
      description = "Put together the trials of all values of this key, such as mode.")
  private List<String> pooled = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    Table.Format format = format(out, Table.Format.values());
    Table table = new MeasureTable(cells.slice(), measures, pooled).of(format);
    save(out, writer -> table.write(format, writer));
    return ExitCode.OK;
  }
}
