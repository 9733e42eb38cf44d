package org.gausscast.report;

import com.google.common.base.Ascii;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.metrics.Summary;
import org.gausscast.report.analysis.Caveat;
import org.gausscast.report.analysis.Dimension;
import org.gausscast.report.analysis.Slice;
import org.gausscast.results.CellResult;
import org.gausscast.results.ResultWarnings;
import org.gausscast.results.Results;
import org.gausscast.text.Words;

/** Says between which swept values of the traffic each protocol saturates. */
final class Saturation {
  private static final int MOST_CURVES_NAMED = 6;

  private Saturation() {}

  static String of(Results results) {
    Slice slice = Slice.of("", results);
    Optional<Dimension> swept =
        slice.open().stream()
            .filter(key -> key.key().matches("traffic\\.(load|rate|unicast)"))
            .max(Comparator.comparingInt(key -> slice.values(key).size()));
    String dropped = slice.droppedPackets();
    return swept.map(key -> alongSweep(slice, key)).orElseGet(() -> withoutASweep(slice))
        + (dropped.isEmpty() ? "" : " " + dropped + ".");
  }

  private static String alongSweep(Slice slice, Dimension swept) {
    List<Dimension> others = slice.open().stream().filter(key -> !key.equals(swept)).toList();
    List<CellResult> valued =
        slice.cells().stream().filter(cell -> !swept.valueIn(cell).isEmpty()).toList();
    List<List<CellResult>> curves = slice.only(valued).groups(others);
    List<String> sentences = new ArrayList<>();
    for (List<CellResult> curve : Iterables.limit(curves, MOST_CURVES_NAMED)) {
      String brackets =
          Words.listByDescription(slice.protocols(), protocol -> bracket(curve, swept, protocol));
      String where = slice.describe(others, curve.get(0));
      boolean deadlocks = slice.only(curve).summaries().anyMatch(Summary::hasDeadlock);
      sentences.add(
          (where.isEmpty() ? "Saturation" : "For " + where + ", saturation")
              + (deadlocks ? " or deadlock" : "")
              + " lies "
              + brackets
              + ".");
    }
    if (curves.size() > MOST_CURVES_NAMED) {
      String rest = Words.count(curves.size() - MOST_CURVES_NAMED, "more sweep");
      sentences.add("See saturated_rate for " + rest + ".");
    }
    String unit = swept.key().substring("traffic.".length());
    String flag = unit.equals("load") ? "" : " --vary " + unit;
    return String.join(" ", sentences) + " 'gausscast capacity" + flag + "' measures it.";
  }

  /** From the last value that is surely steady to the first that is saturated. */
  private static String bracket(List<CellResult> curve, Dimension swept, String protocol) {
    String steady = "";
    String saturated = "";
    Comparator<CellResult> rising =
        Comparator.comparingDouble(each -> Double.parseDouble(swept.valueIn(each)));
    for (CellResult cell : curve.stream().sorted(rising).toList()) {
      Summary summary = cell.protocol(protocol);
      if (ResultWarnings.isUnsteady(summary)) {
        saturated = swept.valueIn(cell);
        break;
      }
      steady = ResultWarnings.isUndecided(summary) ? steady : swept.valueIn(cell);
    }
    String unit = swept.key().substring("traffic.".length()) + " ";
    if (steady.isEmpty()) {
      return saturated.isEmpty() ? "too near these values to tell" : "below " + unit + saturated;
    }
    return saturated.isEmpty()
        ? "above " + unit + steady
        : "between " + unit + steady + " and " + saturated;
  }

  private static String withoutASweep(Slice slice) {
    List<String> saturated = new ArrayList<>();
    for (String protocol : slice.protocols()) {
      long cells =
          slice.cells().stream()
              .filter(cell -> ResultWarnings.isUnsteady(cell.protocol(protocol)))
              .count();
      if (cells > 0) {
        saturated.add(
            protocol + " in " + cells + " of " + Words.count(slice.cells().size(), "cell"));
      }
    }
    if (!saturated.isEmpty()) {
      return "The network was "
          + Ascii.toLowerCase(Caveat.label(slice.caveats(List.of(MeasureCatalogue.STEPS))))
          + " for "
          + Words.list(saturated)
          + ".";
    }
    return slice.summaries().anyMatch(ResultWarnings::isUndecided)
        ? "The window is too short to tell whether the network was saturated."
        : "The network was not saturated.";
  }
}
