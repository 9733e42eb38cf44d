package org.gausscast.cli;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gausscast.report.ConsoleTables;
import org.gausscast.report.Deadlocks;
import org.gausscast.report.Report;
import org.gausscast.results.Results;
import org.gausscast.results.Shard;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description =
        "Run a scenario's sweep and print the comparison. A run that was stopped resumes.")
final class RunCommand extends ExperimentCommand {
  private static final Pattern SHARD = Pattern.compile("(\\d{1,9})/(\\d{1,9})");

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Run only part I of N, counted from 1; see 'merge'.")
  private @Nullable String shard;

  @Override
  public Integer call() throws IOException {
    Shard part = shard == null ? null : parseShard(shard);
    Scenario scenario = arguments.load(this::warn);
    Path folder =
        folder(scenario, part == null ? "" : "-shard-" + part.index() + "-of-" + part.count());
    List<String> deadlocks = new ArrayList<>();
    Work<Optional<Results>> work =
        whole ->
            (part == null ? whole : whole.shard(part))
                .runInto(
                    folder,
                    finished -> {
                      deadlocks.addAll(Deadlocks.explained(finished, () -> Optional.of(scenario)));
                      Report.write(finished, deadlocks);
                    });
    run(scenario, folder, "trials", work)
        .ifPresent(results -> print(ConsoleTables.comparison(scenario.name(), results, width())));
    deadlocks.forEach(this::warn);
    return part == null
        ? done(folder)
        : done("Shard %s is in %s; join the shards with 'gausscast merge'".formatted(part, folder));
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
