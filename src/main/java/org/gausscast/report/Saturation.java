package org.gausscast.report;

import static java.util.stream.Collectors.groupingBy;

import com.google.common.collect.Iterables;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gausscast.metrics.LoadSummary;
import org.gausscast.report.analysis.Dimension;
import org.gausscast.results.CellResult;
import org.gausscast.results.Results;
import org.gausscast.text.Words;

/** Says at what load each protocol saturates: where its busiest link's load passes 1. */
final class Saturation {
  private Saturation() {}

  static String of(Results results) {
    List<Dimension> others =
        Dimension.of(results).stream()
            .filter(dimension -> !dimension.key().matches("traffic\\.(load|rate)"))
            .toList();
    Collection<List<CellResult>> curves =
        results.cells().stream()
            .filter(cell -> load(cell, results.protocols().get(0)).offer().load() > 0)
            .collect(
                groupingBy(
                    cell -> others.stream().map(dimension -> dimension.valueIn(cell)).toList()))
            .values();
    if (curves.stream().allMatch(curve -> curve.size() < 2)) {
      return withoutASweep(results);
    }
    Map<String, List<String>> protocols = new LinkedHashMap<>();
    results
        .protocols()
        .forEach(
            protocol ->
                protocols
                    .computeIfAbsent(describe(curves, protocol), unused -> new ArrayList<>())
                    .add(protocol));
    return "The saturation load is "
        + Words.list(
            protocols.entrySet().stream()
                .map(tier -> tier.getKey() + " for " + Words.list(tier.getValue()))
                .toList())
        + ".";
  }

  private static LoadSummary load(CellResult cell, String protocol) {
    return cell.protocol(protocol).traffic().orElseThrow();
  }

  private static String withoutASweep(Results results) {
    List<String> saturated = new ArrayList<>();
    for (String protocol : results.protocols()) {
      long cells =
          results.cells().stream().filter(cell -> cell.protocol(protocol).isSaturated()).count();
      if (cells > 0) {
        saturated.add(
            protocol + " in " + cells + " of " + Words.count(results.cells().size(), "cell"));
      }
    }
    return saturated.isEmpty()
        ? "No trial was saturated."
        : "Trials were saturated for " + Words.list(saturated) + ".";
  }

  /** A load, and whether saturation is "about", "over" or "under" it. */
  private record Crossing(String relation, double load) {
    @Override
    public String toString() {
      return relation
          + " "
          + new BigDecimal(load).round(new MathContext(2)).stripTrailingZeros().toPlainString();
    }
  }

  private static String describe(Collection<List<CellResult>> curves, String protocol) {
    List<String> crossings =
        curves.stream()
            .map(
                curve ->
                    crossing(
                        curve.stream()
                            .map(cell -> load(cell, protocol))
                            .sorted(Comparator.comparingDouble(load -> load.offer().load()))
                            .toList()))
            .sorted(Comparator.comparingDouble(Crossing::load).thenComparing(Crossing::relation))
            .map(Crossing::toString)
            .distinct()
            .toList();
    return crossings.size() == 1
        ? crossings.get(0)
        : "from " + crossings.get(0) + " to " + crossings.get(crossings.size() - 1);
  }

  private static Crossing crossing(List<LoadSummary> curve) {
    int first = Iterables.indexOf(curve, load -> load.saturatedRate() >= 0.5);
    if (first <= 0) {
      return first == 0
          ? new Crossing("under", curve.get(0).offer().load())
          : new Crossing("over", curve.get(curve.size() - 1).offer().load());
    }
    LoadSummary below = curve.get(first - 1);
    LoadSummary above = curve.get(first);
    // A link's load grows in proportion up to there. With one port it need not reach 1 at all.
    double atFullLink = below.offer().load() / below.linkLoadMax();
    return new Crossing(
        "about",
        above.linkLoadMax() > 1
            ? Math.max(below.offer().load(), Math.min(above.offer().load(), atFullLink))
            : (below.offer().load() + above.offer().load()) / 2);
  }
}
