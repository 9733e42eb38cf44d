package org.gausscast.cli;

import java.io.IOException;
import java.util.List;
import org.gausscast.experiment.capacity.Capacity;
import org.gausscast.experiment.capacity.CapacityResult;
import org.gausscast.experiment.capacity.TrafficAxis;
import org.gausscast.metrics.Measure;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.report.ConsoleTables;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Measure the most traffic that each protocol carries.")
final class CapacityCommand extends ExperimentCommand {

  @Option(
      names = "--vary",
      paramLabel = "load|rate|unicast",
      description =
          "The traffic key to raise; the scenario's own values are ignored. Default: load.")
  private TrafficAxis axis = TrafficAxis.LOAD;

  @Override
  public Integer call() throws IOException {
    Studied<CapacityResult> found = study(new Capacity(axis));
    List<Measure> shown =
        MeasureCatalogue.ofColumns(
            "capacity", "capacity_low", "capacity_high", "overload_throughput");
    print(ConsoleTables.study(found.slice(), shown, width()));
    if (found.rows().stream().anyMatch(row -> !(row.capacity().value() > 0))) {
      warn(
          "a capacity of 0 means that the other traffic alone saturates the network, and a dash that no amount that was tried makes any queue grow");
    }
    if (found.rows().stream()
        .map(CapacityResult::capacity)
        .anyMatch(each -> each.value() > 0 && Double.isNaN(each.low()))) {
      warn(
          "trials: one random placement cannot show how much the capacity depends on it, so it has no bounds; give more trials, or faults.fixed");
    }
    return done(found.folder());
  }
}
