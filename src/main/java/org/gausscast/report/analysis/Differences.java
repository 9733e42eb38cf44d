package org.gausscast.report.analysis;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gausscast.metrics.CellTotals;
import org.gausscast.metrics.Estimate;
import org.gausscast.metrics.Measure;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.results.CellResult;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;

/** Each protocol less one other, on the same faults. */
public final class Differences {
  public static final List<Measure> MEASURES =
      List.of(
          MeasureCatalogue.SUCCESS,
          MeasureCatalogue.REACH,
          MeasureCatalogue.STEPS,
          MeasureCatalogue.MESSAGES);

  /** One protocol's mean less the other's, in one cell. */
  public record Difference(CellResult cell, String protocol, Measure measure, Estimate estimate) {
    /** 1 or −1 if the bounds leave out zero, and otherwise 0. */
    public int sign() {
      return estimate.low() > 0 ? 1 : estimate.high() < 0 ? -1 : 0;
    }
  }

  private final Slice slice;
  private final String against;
  private final Map<Long, Double> quantiles = new HashMap<>();
  private final List<Difference> found = new ArrayList<>();

  /** With no cell yet. */
  public Differences(Slice slice, String against) {
    this.slice = slice;
    this.against = against;
  }

  /** In every cell of a slice. */
  public static Differences of(Slice slice, String against) {
    Differences differences = new Differences(slice, against);
    slice.totals(slice.place(against), "a paired comparison", differences::add);
    return differences;
  }

  public String against() {
    return against;
  }

  /** Adds the next cell, and returns its differences. */
  @CanIgnoreReturnValue
  public List<Difference> add(CellResult cell, CellTotals totals) {
    List<Difference> own = new ArrayList<>();
    for (String protocol : slice.protocols()) {
      boolean exact =
          cell.protocol(protocol).success().isExact() && cell.protocol(against).success().isExact();
      totals
          .differences(
              slice.place(protocol), trials -> quantiles.computeIfAbsent(trials, Estimate::student))
          .forEach(
              (measure, mean) ->
                  own.add(
                      new Difference(
                          cell,
                          protocol,
                          measure,
                          exact ? new Estimate(mean.value(), mean.value(), mean.value()) : mean)));
    }
    found.addAll(own);
    return own;
  }

  /** Cell by cell, then protocol by protocol, in the order of {@link #MEASURES}. */
  public List<Difference> all() {
    return found;
  }

  /** For each protocol, a sentence on which of its differences are real. */
  public List<String> verdicts() {
    List<String> sentences = new ArrayList<>();
    for (String protocol : slice.protocols()) {
      List<String> real = new ArrayList<>();
      List<String> unclear = new ArrayList<>();
      for (Measure measure : MEASURES) {
        List<Difference> each =
            all().stream()
                .filter(one -> one.protocol.equals(protocol) && one.measure.equals(measure))
                .toList();
        List<String> parts =
            List.of(part(each, measure, 1), part(each, measure, -1)).stream()
                .filter(part -> !part.isEmpty())
                .toList();
        real.addAll(parts);
        if (parts.isEmpty() && !each.isEmpty()) {
          unclear.add(measure.name());
        }
      }
      if (!real.isEmpty() || !unclear.isEmpty()) {
        String none =
            unclear.isEmpty()
                ? ""
                : "no clear difference in " + Words.list(unclear).replace(" and ", " or ");
        sentences.add(
            "Against "
                + against
                + ", "
                + protocol
                + " has "
                + (real.isEmpty()
                    ? none
                    : Words.list(real) + (unclear.isEmpty() ? "" : "; there is " + none))
                + ".");
      }
    }
    return sentences;
  }

  private static String part(List<Difference> each, Measure measure, int sign) {
    long count = each.stream().filter(one -> one.sign() == sign).count();
    String more =
        measure.isCost() ? (sign > 0 ? "more " : "fewer ") : sign > 0 ? "higher " : "lower ";
    String where =
        each.size() == 1
            ? ""
            : count == each.size()
                ? " in every cell"
                : " in " + Decimals.grouped(count) + " of " + Words.count(each.size(), "cell");
    return count == 0 ? "" : more + measure.name() + where;
  }

  /** What the {@link #verdicts} do and do not say. */
  public String caution() {
    return "A difference counts as real if its interval leaves out 0, which chance alone does to about one in twenty."
        + " Failed "
        + slice.unit()
        + "s stop early, so they take fewer steps and messages."
        + (slice.isSaturated()
            ? " Where a protocol saturates, its steps grow with the duration."
            : "");
  }
}
