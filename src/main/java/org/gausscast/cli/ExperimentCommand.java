package org.gausscast.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.gausscast.experiment.Engine;
import org.gausscast.experiment.Experiment;
import org.gausscast.experiment.Study;
import org.gausscast.report.Report;
import org.gausscast.report.analysis.Slice;
import org.gausscast.results.PlacementFiles;
import org.gausscast.results.ResultFolder;
import org.gausscast.results.StudyRow;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.Decimals;
import org.gausscast.text.TextFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that runs a scenario, or a study of it, into a result folder. */
abstract class ExperimentCommand extends Subcommand {
  private static final int MOST_THREADS = 4096;

  /** What a command does with its experiment. */
  interface Work<T> {
    T on(Experiment experiment) throws IOException;
  }

  /** What a study found, and where. */
  record Studied<R>(Scenario scenario, Path folder, List<R> rows, PlacementFiles files) {
    Slice slice() {
      return Slice.of(ResultFolder.open(folder));
    }
  }

  @Mixin ScenarioArguments arguments;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The result folder. Default: output/NAME, and for a study output/NAME-COMMAND.")
  private @Nullable Path out;

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each processor.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--engine",
      paramLabel = "auto|event",
      description = "auto (default) runs 64 trials at once where it can. The results are the same.")
  private Engine engine = Engine.AUTO;

  @Option(
      names = "--overwrite",
      description = "Discard earlier results and progress; by default they are kept.")
  private boolean overwrite;

  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      description = "Run on Spark, as in --spark 'local[2]'.")
  private @Nullable String sparkMaster;

  @Option(
      names = "--quiet",
      description = "No progress or closing line. The table, warnings and notices still print.")
  private boolean quiet;

  private final long start = System.nanoTime();

  final Path folder(Scenario scenario, String suffix) {
    return out != null ? out : ResultFolder.defaultFor(scenario, suffix);
  }

  /** With the flags applied and the progress shown; {@code plural} is what that counts. */
  final <T> T run(Scenario scenario, Path folder, String plural, Work<T> work) throws IOException {
    checkRange("--threads", threads, 1, MOST_THREADS);
    Experiment experiment =
        Experiment.of(scenario).threads(threads).engine(engine).overwrite(overwrite);
    if (sparkMaster != null) {
      experiment.spark(sparkMaster);
    }
    try (RunDisplay display = new RunDisplay(plural, err(), log(), quiet)) {
      return work.on(experiment.listener(display));
    } catch (IOException e) {
      throw new IOException(
          "cannot write to %s: %s. Finished work is saved; the same command resumes"
              .formatted(folder, TextFiles.reason(e)),
          e);
    }
  }

  final <R extends StudyRow> Studied<R> study(Study<R> study) throws IOException {
    Scenario scenario = arguments.load(study::adapted, this::warn);
    Path folder = folder(scenario, "-" + study.command());
    Work<List<R>> work = experiment -> experiment.runInto(folder, study, Report::write);
    List<R> rows = run(scenario, folder, "searches", work);
    return new Studied<>(
        scenario, folder, rows, new PlacementFiles(scenario, folder, study.command()));
  }

  /** Prints the closing line, and returns the exit status. */
  final int done(Path folder) {
    return done(
        "Results are in %s; open %s".formatted(folder, folder.resolve(ResultFolder.REPORT)));
  }

  final int done(String next) {
    if (!quiet) {
      err()
          .println(
              "\nDone in " + Decimals.fixed((System.nanoTime() - start) / 1e9, 1) + " s. " + next);
    }
    return ExitCode.OK;
  }
}
