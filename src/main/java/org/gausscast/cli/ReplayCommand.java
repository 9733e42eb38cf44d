package org.gausscast.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.metrics.Summary;
import org.gausscast.report.Replay;
import org.gausscast.report.canvas.FigureFormat;
import org.gausscast.results.CellResult;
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

@Command(description = "Run one trial again, as an animation, a figure or a hop-by-hop trace.")
final class ReplayCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "A finished result folder.")
  private Path folder;

  @Option(
      names = "--cell",
      paramLabel = "C",
      description = "The cell, counted from 0. Default: the only one.")
  private @Nullable Long chosenCell;

  @Option(
      names = "--trial",
      paramLabel = "T",
      description = "The trial, counted from 0. Default: the cell's worst.")
  private @Nullable Long chosenTrial;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "FILE.html for the animation, FILE.csv for the trace, or FILE.pdf, .svg or .png for one frame.%nDefault: DIR/replay-C-T.html.")
  private @Nullable Path out;

  @Option(
      names = "--broadcast",
      paramLabel = "B",
      description = "Under traffic, which to show, counted from 0. Default: the worst.")
  private @Nullable Integer broadcast;

  @Option(
      names = "--time",
      paramLabel = "T",
      description = "The moment of a frame. Default: the end.")
  private @Nullable Double time;

  @Option(
      names = "--protocols",
      paramLabel = "NAME",
      description = "Those in a frame, such as baseline,reroot. Default: all.")
  private List<String> protocols = new ArrayList<>();

  @Mixin private WidthOption width;
  @Mixin private PluginOption plugins;

  @Override
  public Integer call() throws IOException {
    ResultFolder results = ResultFolder.open(folder);
    results.checkIsRun("a replay");
    List<CellResult> cells = results.results().cells();
    if (chosenCell == null && cells.size() > 1) {
      throw new BadInputException(
          "--cell: %s has cells 0 to %s; choose one".formatted(folder, cells.size() - 1));
    }
    long cell = requireNonNullElse(chosenCell, 0L);
    long trial =
        chosenTrial != null
            ? chosenTrial
            : cell >= 0 && cell < cells.size() ? worstTrial(cells.get((int) cell)) : 0;
    Path file = out != null ? out : results.replayFile(cell, trial);
    String name = file.toString().toLowerCase(Locale.ROOT);
    boolean isFrame = name.matches("(?s).*\\.(pdf|svg|png)");
    if (!isFrame && !name.matches("(?s).*\\.(html?|csv)")) {
      throw new BadInputException(
          "--out: "
              + file
              + " must end in .html, for the animation, .csv, for the trace, or .pdf, .svg or .png, for a frame");
    }
    if (!isFrame && (time != null || !protocols.isEmpty())) {
      throw new BadInputException(
          (time != null ? "--time" : "--protocols")
              + ": it is for a frame; give --out a name that ends in .pdf, .svg or .png");
    }
    if (time != null && !(time >= 0 && time < 1e18)) {
      throw new BadInputException("--time: must be 0 or more, but is " + time);
    }
    checkIsNoResult(file);
    Scenario scenario = results.scenario(plugins.extensions(), this::warn);
    OptionalInt which = broadcast == null ? OptionalInt.empty() : OptionalInt.of(broadcast);
    Replay replay = new Replay(scenario, cell, trial, which);
    if (isFrame) {
      List<String> names = Words.split(protocols, results.results().protocols());
      OptionalDouble moment = time == null ? OptionalDouble.empty() : OptionalDouble.of(time);
      save(file, format(file, FigureFormat.values()), replay.frame(names, moment, width.points()));
    } else {
      save(file, name.endsWith(".csv") ? replay::writeTrace : replay::writePage);
    }
    return ExitCode.OK;
  }

  /**
   * The first that deadlocked; else that of the protocol that reached the fewest nodes, or failing
   * that took the longest.
   */
  private static long worstTrial(CellResult cell) {
    Comparator<Summary> worstFirst =
        Comparator.comparingInt(Summary::reachMin).thenComparingDouble(each -> -each.stepsMax());
    Collection<Summary> all = cell.protocols().values();
    return all.stream()
        .filter(Summary::hasDeadlock)
        .map(each -> (long) each.estimate(MeasureCatalogue.FIRST_DEADLOCK).value())
        .findFirst()
        .orElseGet(() -> Collections.min(all, worstFirst).worstTrial());
  }
}
