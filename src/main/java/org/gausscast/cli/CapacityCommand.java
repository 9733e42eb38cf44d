package org.gausscast.cli;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.gausscast.experiment.capacity.Capacity;
import org.gausscast.experiment.capacity.TrafficAxis;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.report.ConsoleTables;
import org.gausscast.report.analysis.Slice;
import org.gausscast.results.ResultFolder;
import org.gausscast.results.StudyFolder;
import org.gausscast.scenario.Scenario;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Measure the most traffic that each protocol carries.")
final class CapacityCommand extends Subcommand {
  @Mixin private ScenarioArguments arguments;

  @Option(
      names = "--vary",
      paramLabel = "load|rate|unicast",
      description =
          "The traffic key to raise; the scenario's own values are ignored. Default: load.")
  private TrafficAxis axis = TrafficAxis.LOAD;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The result folder. Default: output/NAME-capacity.")
  private @Nullable Path out;

  @Mixin private ThreadsOption threads;

  @Override
  public Integer call() throws IOException {
    int count = threads.count();
    Scenario scenario = arguments.load(axis::unswept, this::warn);
    Capacity.check(scenario, axis);
    Path folder = out != null ? out : ResultFolder.defaultFor(scenario, "-capacity");
    ResultFolder written =
        StudyFolder.write(
            folder,
            scenario,
            ImmutableMap.of("command", "capacity", "vary", "traffic." + axis.id()),
            List.of("capacity", "capacity_low", "capacity_high"),
            log()::notice,
            () -> measure(scenario, count));
    log().keepIn(folder);
    Slice slice = Slice.of(written);
    print(
        ConsoleTables.study(
            slice,
            MeasureCatalogue.ofColumns("capacity", "capacity_low", "capacity_high"),
            width()));
    if (slice
        .summaries()
        .anyMatch(summary -> !(summary.estimate(slice.usualMeasure()).value() > 0))) {
      warn(
          "a capacity of 0 means that the other traffic alone saturates the network, and a dash that no amount fills any queue");
    }
    err().println("\nResults are in " + folder + "; plot and table read it");
    return ExitCode.OK;
  }

  private List<List<List<Double>>> measure(Scenario scenario, int count) {
    try (ProgressLine progress = new ProgressLine(err(), log())) {
      return Lists.transform(
          Capacity.of(scenario, axis, count, progress),
          cell -> Lists.transform(cell, each -> List.of(each.value(), each.low(), each.high())));
    }
  }
}
