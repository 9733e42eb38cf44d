package org.gausscast.report.analysis;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;

import com.google.common.base.Ascii;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.gausscast.metrics.Measure;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.metrics.Summary;

/** Why a figure is no steady value. Every output that shows it marks it. */
public enum Caveat {
  SATURATED(
      "*",
      "Saturated",
      "A * marks saturation: such a time is not steady, and grows with the duration."),
  DEADLOCKED(
      "!", "Deadlocked", "A ! marks deadlock: a stuck broadcast counts only as far as it got."),
  CAN_DEADLOCK(
      "!",
      "Can deadlock",
      "A ! marks a network that can deadlock: most runs survived that much traffic, but no amount is safe. 'channels: auto' prevents it.");

  /** What a table puts before the figure. */
  public final String mark;

  /** What a table's note says of the mark. */
  public final String note;

  private final String label;

  Caveat(String mark, String label, String note) {
    this.mark = mark;
    this.label = label;
    this.note = note;
  }

  /** Those of some measures in some summaries, the gravest last. */
  public static SortedSet<Caveat> of(List<Measure> measures, Stream<Summary> summaries) {
    return summaries
        .flatMap(summary -> measures.stream().flatMap(measure -> of(measure, summary).stream()))
        .collect(toCollection(TreeSet::new));
  }

  public static Optional<Caveat> of(Measure measure, Summary summary) {
    if (measure.unit() == Measure.Unit.CAPACITY) {
      // Without buffers a cycle does no harm, and the search keeps its lower bound.
      return Optional.of(CAN_DEADLOCK)
          .filter(
              unused ->
                  summary.estimate(MeasureCatalogue.CYCLIC).value() > 0
                      && summary.estimate(MeasureCatalogue.CAPACITY).low() == 0);
    }
    if (measure.unit() != Measure.Unit.STEPS) {
      return Optional.empty();
    }
    return summary.hasDeadlock()
        ? Optional.of(DEADLOCKED)
        : Optional.of(SATURATED).filter(unused -> summary.isSaturated());
  }

  /** Such as "Saturated or deadlocked"; empty for none. */
  public static String label(Collection<Caveat> caveats) {
    String all = caveats.stream().map(each -> each.label).collect(joining(" or "));
    return all.isEmpty() ? "" : all.charAt(0) + Ascii.toLowerCase(all.substring(1));
  }

  public static String notes(Collection<Caveat> caveats) {
    return caveats.stream().map(each -> each.note).collect(joining(" "));
  }
}
