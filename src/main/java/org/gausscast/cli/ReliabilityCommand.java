package org.gausscast.cli;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.gausscast.metrics.Measure;
import org.gausscast.reliability.Reliability;
import org.gausscast.report.ConsoleTables;
import org.gausscast.report.ReliabilityReport;
import org.gausscast.report.analysis.NumberRange;
import org.gausscast.report.analysis.Slice;
import org.gausscast.results.PlacementFiles;
import org.gausscast.results.ResultFolder;
import org.gausscast.results.StudyFolder;
import org.gausscast.scenario.Scenario;
import org.gausscast.scenario.yaml.Origin;
import org.gausscast.scenario.yaml.Values;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Estimate each protocol's chance of failure, however small.")
final class ReliabilityCommand extends Subcommand {
  private static final long LEAST_BUDGET = 10_000;

  @Mixin private ScenarioArguments arguments;

  @Option(
      names = "--precision",
      paramLabel = "P",
      description = "How near to the value the 95%% bounds must be. Default: 10%%.")
  private String precision = "10%";

  @Option(
      names = "--budget",
      paramLabel = "N",
      description =
          "About the most broadcasts for each protocol on each network. Default: 2 to 10 million.")
  private @Nullable Long budget;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The result folder. Default: output/NAME-reliability.")
  private @Nullable Path out;

  @Mixin private ThreadsOption threads;

  @Override
  public Integer call() throws IOException {
    int count = threads.count();
    Reliability.Goal goal = goal();
    // The search decides how many trials it needs.
    Scenario scenario =
        arguments.load(keys -> keys.with("trials", Values.of(1, Origin.DEFAULT)), this::warn);
    Reliability.check(scenario);
    Path folder = out != null ? out : ResultFolder.defaultFor(scenario, "-reliability");
    PlacementFiles files = new PlacementFiles(scenario, folder, "reliability");
    files.checkRoom();
    Supplier<ReliabilityReport> report =
        Suppliers.memoize(
            () -> {
              try (ProgressLine progress = new ProgressLine(err(), log())) {
                return new ReliabilityReport(
                    Reliability.of(scenario, goal, count, progress), goal, files);
              }
            });
    Slice slice =
        Slice.of(
            StudyFolder.write(
                folder,
                scenario,
                ImmutableMap.of(
                    "command",
                    "reliability",
                    "precision",
                    Decimals.plain(goal.precision()),
                    "budget",
                    budget == null ? "auto" : budget.toString()),
                Lists.transform(ReliabilityReport.MEASURES, Measure::column),
                log()::notice,
                () -> report.get().values()));
    log().keepIn(folder);
    report.get().writeScenarios();
    print(
        ConsoleTables.study(slice, ReliabilityReport.MEASURES.subList(0, 3), width())
            + report.get().text(slice, width()));
    err().println("\nResults are in " + folder + "; plot and table read it");
    return ExitCode.OK;
  }

  private Reliability.Goal goal() {
    if (budget != null && budget < LEAST_BUDGET) {
      throw new BadInputException(
          "--budget: must be at least %s, but is %s".formatted(LEAST_BUDGET, budget));
    }
    return new Reliability.Goal(
        NumberRange.number(precision)
            .filter(share -> share > 0 && share < 1)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "--precision: expected a share between 0% and 100%, such as 5%, but found "
                            + Words.quote(precision))),
        budget == null ? OptionalLong.empty() : OptionalLong.of(budget));
  }
}
