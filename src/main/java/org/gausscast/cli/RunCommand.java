package org.gausscast.cli;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gausscast.experiment.Engine;
import org.gausscast.experiment.Experiment;
import org.gausscast.report.ConsoleTables;
import org.gausscast.report.Report;
import org.gausscast.results.ResultFolder;
import org.gausscast.results.Results;
import org.gausscast.results.Shard;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Decimals;
import org.gausscast.text.TextFiles;
import org.gausscast.text.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "Run a scenario's sweep and print the comparison. A run that was stopped resumes.")
final class RunCommand extends Subcommand {
  private static final Pattern SHARD = Pattern.compile("(\\d{1,9})/(\\d{1,9})");

  @Mixin private ScenarioArguments arguments;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The result folder. Default: output/NAME.")
  private @Nullable Path out;

  @Mixin private ThreadsOption threads;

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
      names = "--shard",
      paramLabel = "I/N",
      description = "Run only part I of N, counted from 1; see 'merge'.")
  private @Nullable String shard;

  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      description = "Run on Spark, as in --spark 'local[2]'.")
  private @Nullable String sparkMaster;

  @Option(
      names = "--quiet",
      description = "No progress bar or closing line. The table, warnings and notices still print.")
  private boolean quiet;

  @Override
  public Integer call() throws IOException {
    int count = threads.count();
    Shard part = shard == null ? null : parseShard(shard);
    Scenario scenario = arguments.load(this::warn);
    Experiment experiment =
        Experiment.of(scenario).threads(count).engine(engine).overwrite(overwrite);
    if (part != null) {
      experiment.shard(part);
    }
    if (sparkMaster != null) {
      experiment.spark(sparkMaster);
    }
    Path folder =
        out != null
            ? out
            : ResultFolder.defaultFor(
                scenario, part == null ? "" : "-shard-" + part.index() + "-of-" + part.count());
    long start = System.nanoTime();
    Optional<Results> results;
    try (RunDisplay display = new RunDisplay(err(), log(), quiet)) {
      results = experiment.listener(display).runInto(folder, Report::write);
    } catch (IOException e) {
      throw new IOException(
          "cannot write to %s: %s. Finished trials are saved; the same command resumes"
              .formatted(folder, TextFiles.reason(e)),
          e);
    }
    results.ifPresent(table -> print(ConsoleTables.comparison(scenario.name(), table, width())));
    if (!quiet) {
      String done = "Done in " + Decimals.fixed((System.nanoTime() - start) / 1e9, 1) + " s. ";
      err()
          .println(
              part == null
                  ? "\n%sResults are in %s; open %s"
                      .formatted(done, folder, folder.resolve(ResultFolder.REPORT))
                  : "%sShard %s is in %s; join the shards with 'gausscast merge'"
                      .formatted(done, part, folder));
    }
    return ExitCode.OK;
  }

  private static Shard parseShard(String text) {
    Matcher numbers = SHARD.matcher(text);
    try {
      checkArgument(numbers.matches(), "expected I/N, such as 1/3");
      return new Shard(Integer.parseInt(numbers.group(1)), Integer.parseInt(numbers.group(2)));
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "--shard: " + e.getMessage() + "; but found " + Words.quote(text), e);
    }
  }
}
