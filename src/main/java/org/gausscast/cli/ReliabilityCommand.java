package org.gausscast.cli;

import java.io.IOException;
import java.util.List;
import org.gausscast.metrics.Measure;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.reliability.FailureChance;
import org.gausscast.reliability.Reliability;
import org.gausscast.report.ConsoleTables;
import org.gausscast.report.ReliabilityReport;
import org.gausscast.report.analysis.NumberRange;
import org.gausscast.report.analysis.Slice;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Estimate each protocol's chance of failure, however small.")
final class ReliabilityCommand extends ExperimentCommand {

  @Option(
      names = "--precision",
      paramLabel = "P",
      description =
          "How near to the value the 95%% bounds must be. Default: the scenario's precision.failure, or 10%%.")
  private @Nullable String precision;

  @Option(
      names = "--budget",
      paramLabel = "N",
      description =
          "About the most broadcasts for each protocol on each network. Default: 2 to 10 million.")
  private @Nullable Long budget;

  @Override
  public Integer call() throws IOException {
    Reliability study = new Reliability();
    if (budget != null) {
      checkRange("--budget", budget, Reliability.LEAST_BUDGET, Long.MAX_VALUE);
      study = study.withBudget(budget);
    }
    study = precision == null ? study : study.withPrecision(share(precision));
    Studied<FailureChance> found = study(study);
    Slice slice = found.slice();
    List<Measure> shown = MeasureCatalogue.ofColumns("failure_rate", "failure_low", "failure_high");
    print(ConsoleTables.study(slice, shown, width()));
    double aim = study.precision(found.scenario());
    print(new ReliabilityReport(found.rows(), aim, found.files()).text(slice, width()));
    return done(found.folder());
  }

  private static double share(String typed) {
    double share = NumberRange.number(typed).orElse(0.0);
    if (share <= 0 || share >= 1) {
      throw new BadInputException(
          "--precision: expected a share between 0% and 100%, such as 5%, but found "
              + Words.quote(typed));
    }
    return share;
  }
}
