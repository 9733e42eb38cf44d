package org.gausscast.cli;

import java.util.ArrayList;
import java.util.List;
import org.gausscast.experiment.Verification;
import org.gausscast.report.ConsoleTables;
import org.gausscast.text.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Measure the paper's count, selection and run-time tables afresh.")
final class VerifyCommand extends Subcommand {
  @Option(
      names = "--k",
      paramLabel = "K",
      split = ",",
      defaultValue = "10,25,50,100,200",
      description = "Up to 2000. Default: ${DEFAULT-VALUE}.")
  private List<Integer> diameters = new ArrayList<>();

  @Mixin private DenseOption topology;

  @Override
  public Integer call() {
    if (diameters.isEmpty() || diameters.stream().anyMatch(k -> k < 1 || k > Verification.MAX_K)) {
      throw new BadInputException(
          "--k: each must be from 1 to " + Verification.MAX_K + ", but found " + diameters);
    }
    List<Verification> rows =
        diameters.stream().map(k -> Verification.of(topology.withDiameter(k))).toList();
    print(ConsoleTables.verification(rows, width()));
    return rows.stream().allMatch(Verification::passed) ? ExitCode.OK : ExitCode.SOFTWARE;
  }
}
