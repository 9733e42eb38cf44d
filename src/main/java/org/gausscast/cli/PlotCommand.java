package org.gausscast.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.gausscast.report.analysis.Slice;
import org.gausscast.report.canvas.FigureFormat;
import org.gausscast.report.canvas.Sheet;
import org.gausscast.report.figure.Look;
import org.gausscast.report.figure.Plot;
import org.gausscast.report.table.Table;
import org.gausscast.results.ResultFolder;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Draw a figure for a paper, as PDF, SVG, PNG or pgfplots, or write its numbers.")
final class PlotCommand extends Subcommand {
  private enum Format {
    PDF,
    SVG,
    PNG,
    CSV,
    TEX
  }

  @Parameters(
      paramLabel = "DIR",
      arity = "1..*",
      description = "A finished result folder. With several, the key 'run' is each one's name.")
  private List<Path> folders = new ArrayList<>();

  @Mixin private SliceOptions cells;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      required = true,
      description = "FILE.pdf, .svg or .png; .tex for pgfplots; .csv for the numbers.")
  private Path out = Path.of("");

  @Option(
      names = "--kind",
      paramLabel = "KIND",
      description = "line (default), bar, cdf, growth or map.")
  private String kind = "line";

  @Option(
      names = "--y",
      paramLabel = "MEASURE",
      description =
          "success, coverage, reach, steps or messages; for a line, also any column of summary.csv.")
  private @Nullable String measure;

  @Option(
      names = "--x",
      paramLabel = "KEY|MEASURE",
      description = "The swept key to plot against; for a line, also a measure.")
  private @Nullable String key;

  @Option(
      names = "--series",
      paramLabel = "KEY",
      description = "A line for each of its values, in place of a panel. Default: run.")
  private @Nullable String series;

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

  @Option(
      names = "--dpi",
      paramLabel = "N",
      description = "The pixels to the inch of a PNG. Default: 600.")
  private @Nullable Integer dpi;

  @Mixin private LookOptions lookOptions;
  @Mixin private PluginOption plugins;

  @Override
  public Integer call() throws IOException {
    Format format = format(out, Format.values());
    String chosen = Words.choose("--kind", kind, Plot.KINDS);
    Look look = lookOptions.look();
    if (key != null && !chosen.matches("line|bar")) {
      throw new BadInputException(
          "--x: only --kind line and bar are drawn against a key; "
              + chosen
              + " has a panel for each cell");
    }
    if (chosen.equals("map") && (series != null || look.changesAxes())) {
      throw new BadInputException(
          "--kind: a map has no axes or lines, and its network decides its height; it takes only --width, --caption and --rename");
    }
    checkRange("--trials", requireNonNullElse(trials, 1L), 1, Long.MAX_VALUE);
    if (dpi != null && format != Format.PNG) {
      throw new BadInputException(
          "--dpi: only a PNG has pixels; give --out a name that ends in .png");
    }
    checkRange("--dpi", requireNonNullElse(dpi, 72), 10, 4800);
    Slice slice = cells.slice(folders);
    Map<ResultFolder, Scenario> scenarios = new HashMap<>();
    Plot plot =
        new Plot(
            format == Format.CSV ? slice.forPrograms() : slice,
            chosen,
            Optional.ofNullable(measure),
            Optional.ofNullable(key),
            Optional.ofNullable(series),
            Words.choose("--log", log, List.of("auto", "none", "x", "y", "xy")),
            trials == null ? OptionalLong.empty() : OptionalLong.of(trials),
            look,
            cell ->
                scenarios
                    .computeIfAbsent(
                        slice.sources().of(cell),
                        folder -> folder.scenario(plugins.extensions(), this::warn))
                    .cells()
                    .get(cell.facts().number()));
    switch (format) {
      case CSV -> save(out, plot.points(this::warn), Table.Format.CSV);
      case TEX -> {
        String source = plot.pgfplots(this::warn);
        save(out, writer -> writer.write(source));
      }
      default -> {
        Sheet sheet = plot.draw(this::warn);
        Optional.ofNullable(dpi).ifPresent(sheet::setDpi);
        save(out, FigureFormat.valueOf(format.name()), sheet);
      }
    }
    return ExitCode.OK;
  }
}
