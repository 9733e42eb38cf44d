package org.gausscast.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gausscast.metrics.Measure;
import org.gausscast.report.analysis.Slice;
import org.gausscast.report.table.MeasureTable;
import org.gausscast.report.table.Table;
import org.gausscast.text.Words;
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
      defaultValue = "success,reach,steps,messages",
      description = "Any column of summary.csv, by its name or heading. Default: ${DEFAULT-VALUE}.")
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
    Slice slice = cells.slice();
    Map<Measure, String> names = new LinkedHashMap<>();
    for (String typed : measures) {
      Measure measure = slice.measure("--measures", typed);
      names.putIfAbsent(
          measure, Words.match(typed, List.of(measure.name())).orElse(measure.column()));
    }
    MeasureTable chosen =
        MeasureTable.of(
            slice,
            List.copyOf(names.keySet()),
            pooled.stream().map(key -> slice.key("--pool", key)).distinct().toList());
    Table table = format == Table.Format.CSV ? chosen.plain(names) : chosen.forPrint();
    save(out, writer -> table.write(format, writer));
    return ExitCode.OK;
  }
}
