package org.gausscast.report;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.gausscast.fault.Trial;
import org.gausscast.metrics.Estimate;
import org.gausscast.metrics.Measure;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.reliability.Reliability;
import org.gausscast.report.analysis.Slice;
import org.gausscast.report.table.TextTable;
import org.gausscast.results.PlacementFiles;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;

/** What a study of reliability writes and says besides its table. */
@API(status = INTERNAL)
public record ReliabilityReport(Reliability study, Reliability.Goal goal, PlacementFiles files) {
  public static final List<Measure> MEASURES =
      MeasureCatalogue.ofColumns(
          "failure_rate", "failure_low", "failure_high", "fewest_faults", "exact_up_to");

  /** For each cell, each protocol's values of the {@link #MEASURES}. */
  public List<List<List<Double>>> values() {
    SortedMap<Integer, List<List<Double>>> cells = new TreeMap<>();
    for (Reliability.Group group : study.groups()) {
      for (int i = 0; i < group.cells().size(); i++) {
        int place = i;
        cells.put(
            group.cells().get(i).index(),
            Lists.transform(group.findings(), found -> row(found, found.chances().get(place))));
      }
    }
    return List.copyOf(cells.values());
  }

  private static List<Double> row(Reliability.Finding found, Estimate chance) {
    return List.of(
        chance.value(),
        chance.low(),
        chance.high(),
        found.smallest().map(trial -> (double) trial.faults().size()).orElse(Double.NaN),
        found.exactUpTo() < 0 ? Double.NaN : found.exactUpTo());
  }

  public void writeScenarios() throws IOException {
    for (Reliability.Group group : study.groups()) {
      for (Reliability.Finding found : group.findings()) {
        if (found.smallest().isPresent() && found.isRepeatable()) {
          files.write(
              found.cell(),
              found.protocol(),
              found.smallest().get(),
              "the fewest faults found to defeat it");
        }
      }
    }
  }

  /** For each protocol: why its search ended, and the fewest faults that defeat it. */
  public String text(Slice slice, int width) {
    StringBuilder text = new StringBuilder();
    for (Reliability.Group group : study.groups()) {
      String where =
          slice
              .only(Lists.transform(group.cells(), cell -> slice.cells().get(cell.index())))
              .shared();
      text.append(
          study.groups().size() == 1
              ? ""
              : "\n"
                  + TextTable.wrap(
                      "Failed %s; %s:".formatted(group.ofLinks() ? "links" : "nodes", where),
                      width));
      for (Reliability.Finding found : group.findings()) {
        text.append('\n')
            .append(
                TextTable.wrap(
                    "%s: %s. %s"
                        .formatted(
                            found.protocol().name(), ending(group, found), fewest(group, found)),
                    width));
        if (found.smallest().isPresent() && found.isRepeatable()) {
          text.append("  ").append(files.command(found.cell(), found.protocol())).append('\n');
        }
      }
    }
    return text.toString();
  }

  private String ending(Reliability.Group group, Reliability.Finding found) {
    String within = "within " + Decimals.plain(100 * goal.precision()) + "%";
    String broadcasts = Words.count(found.broadcasts(), "broadcast");
    List<String> wide =
        IntStream.range(0, group.cells().size())
            .filter(i -> !goal.isMetBy(found.chances().get(i)))
            .mapToObj(i -> "" + group.cells().get(i).index())
            .toList();
    return wide.isEmpty()
        ? "the bounds are %s, after %s".formatted(within, broadcasts)
        : "the budget was spent after %s, and the bounds of %s %s are not %s%s"
            .formatted(
                broadcasts,
                wide.size() == 1 ? "cell" : "cells",
                Words.shorten(Words.list(wide), 80),
                within,
                found.chances().stream().anyMatch(chance -> Double.isNaN(chance.value()))
                    ? "; where no failure was found, there is only an upper bound"
                    : "");
  }

  private static String fewest(Reliability.Group group, Reliability.Finding found) {
    String noun = group.ofLinks() ? "failed link" : "failed node";
    if (found.smallest().isEmpty()) {
      return "Nothing was found to defeat it."
          + (found.exactUpTo() > 0
              ? " Every set of up to %s was tried.".formatted(Words.count(found.exactUpTo(), noun))
              : "");
    }
    Trial trial = found.smallest().get();
    String certainty =
        !found.isRepeatable()
            ? "by luck of its own, which no scenario replays"
            : found.exactUpTo() + 1 >= trial.faults().size()
                ? "and never with fewer"
                : "and every set of up to %s was tried; a rare set between could have been missed"
                    .formatted(found.exactUpTo());
    return "It fails with %s, %s. %s"
        .formatted(
            Words.count(trial.faults().size(), noun),
            certainty,
            Words.shorten(PlacementFiles.describe(found.cell().topology(), trial), 400));
  }
}
