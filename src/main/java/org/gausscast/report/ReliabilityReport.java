package org.gausscast.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.collect.Lists;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import org.apiguardian.api.API;
import org.gausscast.fault.Trial;
import org.gausscast.reliability.FailureChance;
import org.gausscast.report.analysis.Slice;
import org.gausscast.report.table.TextTable;
import org.gausscast.results.PlacementFiles;
import org.gausscast.scenario.Cell;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;

/** What a study of reliability says besides its table; {@code precision} is what it aimed at. */
@API(status = INTERNAL)
public record ReliabilityReport(List<FailureChance> rows, double precision, PlacementFiles files) {
  /** For each search: why it ended, and the fewest faults that defeat its protocol. */
  public String text(Slice slice, int width) {
    StringBuilder text = new StringBuilder();
    Collection<List<FailureChance>> groups = grouped(rows, FailureChance::search);
    for (List<FailureChance> group : groups) {
      Cell first = group.get(0).cell();
      boolean hasLinks = first.faults().mostLinks(first.topology()) > 0;
      boolean isMixed = hasLinks && first.faults().mostNodes(first.topology()) > 0;
      String noun = isMixed ? "fault" : hasLinks ? "failed link" : "failed node";
      String kinds = isMixed ? "nodes and links" : hasLinks ? "links" : "nodes";
      String where =
          slice.only(Lists.transform(group, row -> slice.cells().get(row.cell().index()))).shared();
      text.append(
          groups.size() == 1
              ? ""
              : "\n" + TextTable.wrap("Failed %s; %s:".formatted(kinds, where), width));
      for (List<FailureChance> search : grouped(group, row -> row.protocol().name())) {
        FailureChance found = search.get(0);
        String fewest = fewest(found, noun);
        String said =
            found.protocol().name() + ": " + ending(search) + ". " + tooSmall(search) + fewest;
        text.append('\n').append(TextTable.wrap(said, width));
        text.append(found.placement().isPresent() ? "  " + files.replayCommand(found) + "\n" : "");
      }
    }
    return text.toString();
  }

  private static Collection<List<FailureChance>> grouped(
      List<FailureChance> rows, Function<FailureChance, ?> key) {
    return rows.stream().collect(groupingBy(key, LinkedHashMap::new, toList())).values();
  }

  private String ending(List<FailureChance> search) {
    String within = "within " + Decimals.plain(100 * precision) + "%";
    String broadcasts = Words.count(search.get(0).broadcasts(), "broadcast");
    List<String> wide =
        search.stream()
            .filter(row -> row.spread() > precision && !row.isTooSmall())
            .map(row -> "" + row.cell().index())
            .toList();
    if (wide.isEmpty()) {
      return "the bounds are " + within + ", after " + broadcasts;
    }
    String cells = (wide.size() == 1 ? "cell " : "cells ") + Words.shorten(Words.list(wide), 80);
    boolean isOneSided =
        search.stream()
            .map(FailureChance::chance)
            .anyMatch(
                chance ->
                    chance.high() / chance.value() > 3 && chance.low() / chance.value() > 0.5);
    boolean lacksValue = search.stream().anyMatch(row -> Double.isNaN(row.chance().value()));
    return "the budget was spent after %s, and the bounds of %s are not %s"
            .formatted(broadcasts, cells, within)
        + (lacksValue ? "; where no failure was found, there is only an upper bound" : "")
        + (isOneSided
            ? "; an upper bound that is far above its value allows for failures too rare to have been seen"
            : "");
  }

  private static String tooSmall(List<FailureChance> search) {
    return search.stream().anyMatch(FailureChance::isTooSmall)
        ? "A chance below 1e-300 is too small to work out, and has only that bound. "
        : "";
  }

  private static String fewest(FailureChance found, String noun) {
    if (found.smallest().isEmpty()) {
      return "Nothing was found to defeat it."
          + (found.exactUpTo() > 0
              ? " Every set of up to %s was tried.".formatted(Words.count(found.exactUpTo(), noun))
              : "");
    }
    Trial trial = found.smallest().get();
    String certainty =
        found.placement().isEmpty()
            ? "by luck of its own, which no scenario replays"
            : found.exactUpTo() + 1 >= trial.faults().size()
                ? "and never with fewer"
                : "and every set of up to %s was tried; the bounds allow for a rare set between"
                    .formatted(found.exactUpTo());
    return "It fails with %s, %s. %s"
        .formatted(
            Words.count(trial.faults().size(), noun),
            certainty,
            Words.shorten(PlacementFiles.describe(found.cell().topology(), trial), 400));
  }
}
