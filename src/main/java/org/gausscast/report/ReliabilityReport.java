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
      String noun = first.faults().mostLinks(first.topology()) > 0 ? "link" : "node";
      String where =
          slice.only(Lists.transform(group, row -> slice.cells().get(row.cell().index()))).shared();
      text.append(
          groups.size() == 1
              ? ""
              : "\n" + TextTable.wrap("Failed %ss; %s:".formatted(noun, where), width));
      for (List<FailureChance> search : grouped(group, row -> row.protocol().name())) {
        FailureChance found = search.get(0);
        String fewest = fewest(found, "failed " + noun);
        String said = found.protocol().name() + ": " + ending(search) + ". " + fewest;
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
            .filter(row -> row.spread() > precision)
            .map(row -> "" + row.cell().index())
            .toList();
    if (wide.isEmpty()) {
      return "the bounds are " + within + ", after " + broadcasts;
    }
    String cells = (wide.size() == 1 ? "cell " : "cells ") + Words.shorten(Words.list(wide), 80);
    boolean lacksValue = search.stream().anyMatch(row -> Double.isNaN(row.chance().value()));
    return "the budget was spent after %s, and the bounds of %s are not %s"
            .formatted(broadcasts, cells, within)
        + (lacksValue ? "; where no failure was found, there is only an upper bound" : "");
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
                : "and every set of up to %s was tried; a rare set between could have been missed"
                    .formatted(found.exactUpTo());
    return "It fails with %s, %s. %s"
        .formatted(
            Words.count(trial.faults().size(), noun),
            certainty,
            Words.shorten(PlacementFiles.describe(found.cell().topology(), trial), 400));
  }
}
