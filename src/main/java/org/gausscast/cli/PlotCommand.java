package org.gausscast.cli;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.report.analysis.Slice;
import org.gausscast.report.canvas.FigureFormat;
import org.gausscast.report.figure.Plot;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Draw a figure for a paper, as PDF, SVG or PNG.")
final class PlotCommand extends Subcommand {
  @Mixin private SliceOptions cells;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      required = true,
      description = "FILE.pdf, FILE.svg or FILE.png.")
  private Path out = Path.of("");

  @Option(
      names = "--kind",
      paramLabel = "KIND",
      description = "line (default), cdf, growth or map.")
  private String kind = "line";

  @Option(
      names = "--y",
      paramLabel = "MEASURE",
      description =
          "success, coverage, reach, steps or messages; for a line, also any column of summary.csv.")
  private @Nullable String measure;

  @Option(
      names = "--x",
      paramLabel = "KEY",
      description = "For a line, the swept key to plot against.")
  private @Nullable String key;

  @Option(
      names = "--log",
      paramLabel = "AXES",
      description = "The logarithmic axes: x, y, xy, none or auto (default).")
  private String log = "auto";

  @Option(
      names = "--trials",
      paramLabel = "N",
      description = "For growth and a map of load, the trials to run again. Default: up to 1000.")
  private @Nullable Long trials;

  @Mixin private WidthOption width;
  @Mixin private PluginOption plugins;

  @Override
  public Integer call() throws IOException {
    FigureFormat format = format(out, FigureFormat.values());
    String chosen = Words.choose("--kind", kind, Plot.KINDS);
    if (key != null && !chosen.equals("line")) {
      throw new BadInputException(
          "--x: only --kind line is drawn against a key; " + chosen + " has a panel for each cell");
    }
    if (trials != null && trials < 1) {
      throw new BadInputException("--trials: must be at least 1, but is " + trials);
    }
    Slice slice = cells.slice();
    if (measure != null && chosen.equals("growth")) {
      slice.measure("--y", measure, List.of(MeasureCatalogue.COVERAGE));
    }
    Plot plot =
        new Plot(
            slice,
            Optional.ofNullable(measure),
            Optional.ofNullable(key),
            Words.choose("--log", log, List.of("auto", "none", "x", "y", "xy")),
            trials == null ? OptionalLong.empty() : OptionalLong.of(trials),
            Suppliers.memoize(() -> slice.folder().scenario(plugins.extensions(), this::warn)));
    save(out, format, plot.draw(chosen, width.points()));
    return ExitCode.OK;
  }
}
