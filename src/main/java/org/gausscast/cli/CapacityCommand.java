package org.gausscast.cli;

import java.io.IOException;
import java.util.List;
import org.gausscast.experiment.capacity.Capacity;
import org.gausscast.experiment.capacity.CapacityResult;
import org.gausscast.experiment.capacity.TrafficAxis;
import org.gausscast.metrics.Measure;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.report.ConsoleTables;
import org.gausscast.report.analysis.Slice;
import org.gausscast.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Measure the most traffic that each protocol carries.")
final class CapacityCommand extends ExperimentCommand {
  /** Lower than the overload throughput of a steady queue can be by chance. */
  private static final double WELL_BELOW = 0.85;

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
            "capacity", "capacity_low", "capacity_high", "overload_throughput", "channels_used");
    Slice slice = found.slice();
    print(
        ConsoleTables.study(
            slice,
            shown.stream()
                .filter(each -> !each.equals(MeasureCatalogue.CHANNELS) || slice.has(each))
                .toList(),
            width()));
    List<String> collapsing =
        found.rows().stream()
            .filter(row -> row.overloadThroughput() < WELL_BELOW * row.capacity().value())
            .map(row -> row.protocol().name())
            .distinct()
            .toList();
    if (!collapsing.isEmpty()) {
      warn(
          "under overload, %s can carry under %s%% of the capacity, so a jam may not clear unless the traffic falls below overload_throughput"
              .formatted(Words.list(collapsing), Math.round(100 * WELL_BELOW)));
    }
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
