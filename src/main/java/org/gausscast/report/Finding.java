package org.gausscast.report;

import com.google.common.collect.Lists;
import com.google.common.primitives.Longs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.gausscast.metrics.Summary;
import org.gausscast.results.Results;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;

/** Says in a sentence or two what a run found. Every cell weighs the same. */
final class Finding {
  private record Overall(
      String name, double success, double coverage, double steps, double messages) {}

  private Finding() {}

  static String of(Results results) {
    List<Overall> ranked =
        results.protocols().stream()
            .map(name -> overall(results, name))
            .sorted(Comparator.comparingDouble(Overall::success).reversed())
            .toList();
    Map<Double, List<Overall>> tiers = new LinkedHashMap<>();
    ranked.forEach(
        protocol ->
            tiers.computeIfAbsent(protocol.success, unused -> new ArrayList<>()).add(protocol));
    List<Overall> best = tiers.values().iterator().next();
    List<String> others =
        tiers.values().stream()
            .skip(1)
            .map(tier -> Decimals.percent(tier.get(0).success) + " for " + names(tier))
            .toList();
    return opening(results, best)
        + (others.isEmpty() ? "" : ", against " + list(others))
        + ". "
        + cost(ranked, best);
  }

  private static String opening(Results results, List<Overall> best) {
    long[] trials =
        results.cells().stream()
            .mapToLong(cell -> cell.protocol(best.get(0).name).trials())
            .toArray();
    double rate = best.get(0).success;
    long total = Arrays.stream(trials).sum();
    String when;
    if (rate == 0 || rate == 1) {
      when =
          total == 1
              ? (rate == 1 ? "the one trial" : "no trial")
              : (rate == 1 ? "all " : "none of ") + Words.count(total, "trial");
    } else {
      boolean even = Longs.min(trials) == Longs.max(trials);
      when =
          Decimals.percent(rate)
              + " of "
              + (even ? Words.count(total, "trial") : "a cell's trials on average");
    }
    return names(best) + " reached every healthy node in " + when;
  }

  private static String cost(List<Overall> ranked, List<Overall> best) {
    Overall first = best.get(0);
    if (best.size() > 1 && first.success > 0) {
      String fastest = names(least(best, Overall::steps));
      String thriftiest = names(least(best, Overall::messages));
      if (fastest.equals(names(best)) && thriftiest.equals(fastest)) {
        return "Each took "
            + Decimals.fixed(first.steps, 1)
            + " steps and "
            + Decimals.fixed(first.messages, 1)
            + " messages on average.";
      }
      return "Of "
          + (best.size() < ranked.size() ? "the most reliable" : "these")
          + ", "
          + fastest
          + " took the fewest steps and "
          + (thriftiest.equals(fastest) ? "" : thriftiest + " ")
          + "sent the fewest messages.";
    }
    if (ranked.size() == 1 || first.success == 0 || ranked.get(1).steps == 0) {
      Overall widest = Collections.max(ranked, Comparator.comparingDouble(Overall::coverage));
      return "On average "
          + widest.name
          + " reached "
          + Decimals.percent(widest.coverage)
          + " of the healthy nodes, in "
          + Decimals.fixed(widest.steps, 1)
          + " steps.";
    }
    Overall second = ranked.get(1);
    return "It took "
        + Decimals.fixed(first.steps / second.steps, 2)
        + " times the steps and "
        + Decimals.fixed(first.messages / second.messages, 2)
        + " times the messages of "
        + second.name
        + ".";
  }

  private static List<Overall> least(List<Overall> protocols, ToDoubleFunction<Overall> measure) {
    double least = protocols.stream().mapToDouble(measure).min().orElseThrow();
    return protocols.stream().filter(protocol -> measure.applyAsDouble(protocol) == least).toList();
  }

  private static Overall overall(Results results, String name) {
    // From the digits in summary.csv, so that a report written again says the same.
    ToDoubleFunction<ToDoubleFunction<Summary>> mean =
        measure ->
            results.cells().stream()
                .mapToDouble(
                    cell ->
                        Double.parseDouble(
                            Decimals.plain(measure.applyAsDouble(cell.protocol(name)))))
                .average()
                .orElseThrow();
    return new Overall(
        name,
        mean.applyAsDouble(summary -> summary.success().value()),
        mean.applyAsDouble(Summary::coverageMean),
        mean.applyAsDouble(summary -> summary.steps().value()),
        mean.applyAsDouble(summary -> summary.messages().value()));
  }

  private static String names(List<Overall> protocols) {
    return list(Lists.transform(protocols, Overall::name));
  }

  private static String list(List<String> items) {
    int last = items.size() - 1;
    return last == 0
        ? items.get(0)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }
}
