package org.gausscast.report.analysis;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.gausscast.metrics.CellTotals;
import org.gausscast.metrics.Estimate;
import org.gausscast.metrics.Measure;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.results.CellResult;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;

/** The difference between each protocol and one reference protocol, on the same faults. */
public final class Differences {
  public static final List<Measure> OF_ALL =
      List.of(
          MeasureCatalogue.SUCCESS,
          MeasureCatalogue.REACH,
          MeasureCatalogue.STEPS,
          MeasureCatalogue.MESSAGES);

  /** Costs count only where both succeeded, since a failure ends early. Verdicts use these. */
  public static final List<Measure> OF_SUCCESSES =
      List.of(
          MeasureCatalogue.SUCCESS,
          MeasureCatalogue.REACH,
          MeasureCatalogue.STEPS_WHERE_BOTH_SUCCEEDED,
          MeasureCatalogue.MESSAGES_WHERE_BOTH_SUCCEEDED);

  /** Both of those, in the order in which a cell gives them. */
  public static final List<Measure> MEASURES =
      Stream.concat(OF_ALL.stream(), OF_SUCCESSES.stream()).distinct().toList();

  /** One protocol's mean less the other's, in one cell. */
  public record Difference(
      CellResult cell, String protocol, String against, Measure measure, Estimate estimate) {
    /** The graver of the two protocols'. */
    public Optional<Caveat> caveat() {
      return Caveat.of(List.of(measure), Stream.of(protocol, against).map(cell::protocol)).stream()
          .max(Comparator.naturalOrder());
    }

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
    slice.readTotals(
        slice.place(slice.cells().get(0), against), "a paired comparison", differences::add);
    return differences;
  }

  /** As it is shown. */
  public String against() {
    return slice.names().of(against);
  }

  /** Adds the next cell, and returns its differences. */
  @CanIgnoreReturnValue
  public List<Difference> add(CellResult cell, CellTotals totals) {
    List<Difference> own = new ArrayList<>();
    Optional<Scenario> scenario =
        slice.hasTraffic() ? slice.folder().quickScenario() : Optional.empty();
    boolean independent =
        scenario.isPresent()
            && !scenario.get().cells().get(cell.facts().number()).hasRandomPlacement();
    for (String protocol : slice.protocols()) {
      boolean exact =
          cell.protocol(protocol).success().isExact() && cell.protocol(against).success().isExact();
      Map<Measure, Estimate> means =
          totals.differences(slice.place(cell, protocol), independent, this::student);
      means.forEach(
          (measure, mean) ->
              own.add(
                  new Difference(
                      cell,
                      protocol,
                      against,
                      measure,
                      exact ? Estimate.exactly(mean.value()) : mean)));
    }
    found.addAll(own);
    return own;
  }

  private double student(long trials) {
    return quantiles.computeIfAbsent(trials, Estimate::student);
  }

  /** Cell by cell, then protocol by protocol, in the order of {@link #MEASURES}. */
  public List<Difference> all() {
    return found;
  }

  /** For each protocol, a sentence or two on which of its differences are real. */
  public List<String> verdicts() {
    List<String> verdicts = new ArrayList<>();
    for (String protocol : found.stream().map(Difference::protocol).distinct().toList()) {
      String costs = claims(protocol, OF_SUCCESSES.subList(2, 4));
      verdicts.add(
          "Against %s, %s has %s. %s."
              .formatted(
                  against(),
                  slice.names().of(protocol),
                  claims(protocol, OF_SUCCESSES.subList(0, 2)),
                  costs.isEmpty()
                      ? "They never both succeeded, so their steps and messages cannot be ranked"
                      : "Where both succeeded, it has " + costs));
    }
    return verdicts;
  }

  /** Nothing if no cell has these measures. */
  private String claims(String protocol, List<Measure> measures) {
    List<String> real = new ArrayList<>();
    List<String> unclear = new ArrayList<>();
    for (Measure measure : measures) {
      List<Difference> each =
          found.stream()
              .filter(one -> one.protocol.equals(protocol) && one.measure.equals(measure))
              .toList();
      List<String> parts =
          Stream.concat(claim(each, measure, 1), claim(each, measure, -1)).toList();
      real.addAll(parts);
      if (parts.isEmpty() && each.stream().anyMatch(one -> !Double.isNaN(one.estimate.value()))) {
        unclear.add(measure.name());
      }
    }
    String none = unclear.isEmpty() ? "" : "no clear difference in " + String.join(" or ", unclear);
    return real.isEmpty() ? none : Words.list(real) + (none.isEmpty() ? "" : ", and " + none);
  }

  private static Stream<String> claim(List<Difference> each, Measure measure, int sign) {
    long count = each.stream().filter(one -> one.sign() == sign).count();
    String more =
        measure.isCost() ? (sign > 0 ? "more " : "fewer ") : sign > 0 ? "higher " : "lower ";
    String where =
        each.size() == 1
            ? ""
            : count == each.size()
                ? " in every cell"
                : " in " + Decimals.grouped(count) + " of " + Words.count(each.size(), "cell");
    return count == 0 ? Stream.empty() : Stream.of(more + measure.name() + where);
  }

  /** What the {@link #verdicts} do and do not say. */
  public String caution() {
    return "A difference counts as real if its interval leaves out 0, which chance alone does to about one in twenty."
        + " Failed "
        + slice.unit()
        + "s stop early, so steps and messages are ranked only where both succeeded.";
  }
}
