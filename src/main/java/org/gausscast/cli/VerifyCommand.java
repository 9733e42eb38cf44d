package org.gausscast.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.gausscast.experiment.CoverVerification;
import org.gausscast.experiment.Verification;
import org.gausscast.report.ConsoleTables;
import org.gausscast.report.table.Table;
import org.gausscast.report.table.VerificationTables;
import org.gausscast.text.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "Measure the paper's count, selection and run-time tables afresh, and one for three faults.")
final class VerifyCommand extends Subcommand {
  @Option(
      names = "--k",
      paramLabel = "K",
      split = ",",
      defaultValue = "10,25,50,100,200",
      description = "Up to 2000. Default: ${DEFAULT-VALUE}.")
  private List<Integer> diameters = new ArrayList<>();

  @Mixin private DenseOption topology;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Also write count, selection, runtime and triples, each as .tex and .csv.")
  private @Nullable Path out;

  @Override
  public Integer call() throws IOException {
    if (out != null && Files.isRegularFile(out)) {
      throw new BadInputException("--out: " + out + " is a file; give a folder's name");
    }
    if (diameters.isEmpty() || diameters.stream().anyMatch(k -> k < 1 || k > Verification.MAX_K)) {
      throw new BadInputException(
          "--k: each must be from 1 to " + Verification.MAX_K + ", but found " + diameters);
    }
    List<Verification> rows =
        diameters.stream().map(k -> Verification.of(topology.withDiameter(k))).toList();
    List<CoverVerification> covers =
        diameters.stream()
            .filter(k -> topology.withDiameter(k).diamond().isPresent())
            .map(CoverVerification::of)
            .toList();
    print(ConsoleTables.verification(rows, covers, width()));
    if (out != null) {
      saveTables(rows, covers, out, Table.Format.TEX);
      saveTables(rows, covers, out, Table.Format.CSV);
    }
    return rows.stream().allMatch(Verification::passed)
            && covers.stream().allMatch(row -> row.failed() == 0)
        ? ExitCode.OK
        : ExitCode.SOFTWARE;
  }

  private void saveTables(
      List<Verification> rows, List<CoverVerification> covers, Path folder, Table.Format format)
      throws IOException {
    for (Map.Entry<String, Table> table :
        new VerificationTables(rows, format == Table.Format.CSV).all(covers).entrySet()) {
      save(
          folder.resolve(table.getKey() + "." + format.name().toLowerCase(Locale.ROOT)),
          writer -> table.getValue().write(format, writer));
    }
  }
}
