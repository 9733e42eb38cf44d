package org.gausscast.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.OptionalInt;
import org.gausscast.report.Replay;
import org.gausscast.results.ResultFolder;
import org.gausscast.text.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Run one trial again, as an animation or a hop-by-hop trace.")
final class ReplayCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "A finished result folder.")
  private Path folder;

  @Option(
      names = "--cell",
      paramLabel = "C",
      required = true,
      description = "The cell, counted from 0.")
  private long cell;

  @Option(
      names = "--trial",
      paramLabel = "T",
      required = true,
      description = "The trial, counted from 0.")
  private long trial;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "FILE.html for the animation, or FILE.csv for the trace.%nDefault: DIR/replay-C-T.html.")
  private @Nullable Path out;

  @Option(
      names = "--broadcast",
      paramLabel = "B",
      description = "Under traffic, which to show, counted from 0. Default: the worst.")
  private @Nullable Integer broadcast;

  @Mixin private PluginOption plugins;

  @Override
  public Integer call() throws IOException {
    ResultFolder results = ResultFolder.open(folder);
    Path file = out != null ? out : results.replayFile(cell, trial);
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (!name.matches("(?s).*\\.(html?|csv)")) {
      throw new BadInputException(
          "--out: " + file + " must end in .html, for the animation, or .csv, for the trace");
    }
    if (ResultFolder.isResultFile(file)) {
      throw new BadInputException("--out: " + file + " is part of a result; choose another name");
    }
    Replay replay =
        new Replay(
            results.scenario(plugins.extensions(), this::warn),
            cell,
            trial,
            broadcast == null ? OptionalInt.empty() : OptionalInt.of(broadcast));
    save(file, name.endsWith(".csv") ? replay::writeTrace : replay::writePage);
    return ExitCode.OK;
  }
}
