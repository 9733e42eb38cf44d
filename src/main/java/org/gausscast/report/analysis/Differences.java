package org.gausscast.report.analysis;

import static com.google.common.base.Preconditions.checkArgument;
import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.gausscast.metrics.Estimate;
import org.gausscast.metrics.Summary;
import org.gausscast.results.CellResult;
import org.gausscast.results.TrialsCsv;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;

/**
 * Each protocol less one other, on the same faults, gathered from the rows of {@code trials.csv}.
 *
 * @hidden
 */
@API(status = INTERNAL)
public final class Differences implements Consumer<TrialsCsv> {
  public static final List<RowMeasure> MEASURES =
      List.of(RowMeasure.SUCCESS, RowMeasure.REACH, RowMeasure.STEPS, RowMeasure.MESSAGES);

  /**
   * One protocol's mean less the other's, in one cell.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public record Difference(
      CellResult cell, String protocol, RowMeasure measure, Estimate estimate) {
    /** 1 or −1 if the bounds leave out zero, and otherwise 0. */
    public int sign() {
      return estimate.low() > 0 ? 1 : estimate.high() < 0 ? -1 : 0;
    }
  }

  private final Slice slice;
  private final String against;
  private final int rival;
  private final Map<Long, Double> quantiles = new HashMap<>();
  private final List<Difference> found = new ArrayList<>();

  // Of the cell being read, by protocol and measure.
  private int cell = -1;
  private PairedMean[][] means = new PairedMean[0][];
  private double mostHealthy;

  // Of the trial being read.
  private long trial;
  private final double[][] sums;
  private final long[] rows;

  public Differences(Slice slice, String against) {
    this.slice = slice;
    this.against = against;
    rival = slice.place(against);
    rows = new long[slice.folder().results().protocols().size()];
    sums = new double[rows.length][MEASURES.size()];
  }

  public String against() {
    return against;
  }

  @Override
  public void accept(TrialsCsv row) {
    if (row.cell() != cell) {
      endCell();
      cell = row.cell();
      mostHealthy = 1;
      means = new PairedMean[rows.length][MEASURES.size()];
      Arrays.stream(means)
          .forEach(each -> Arrays.setAll(each, unused -> new PairedMean(quantiles)));
    } else if (row.trial() != trial) {
      endTrial();
    }
    trial = row.trial();
    mostHealthy = Math.max(mostHealthy, row.healthy());
    rows[row.protocol()]++;
    for (int m = 0; m < MEASURES.size(); m++) {
      sums[row.protocol()][m] += MEASURES.get(m).of(row);
    }
  }

  private void endTrial() {
    for (int p = 0; p < rows.length; p++) {
      checkArgument(rows[p] == rows[rival], "the protocols of trial %s have unequal rows", trial);
      for (int m = 0; m < MEASURES.size(); m++) {
        means[p][m].add(sums[p][m] - sums[rival][m], rows[p]);
      }
    }
    Arrays.fill(rows, 0);
    for (double[] each : sums) {
      Arrays.fill(each, 0);
    }
  }

  private void endCell() {
    if (cell < 0) {
      return;
    }
    endTrial();
    CellResult result = slice.folder().results().cells().get(cell);
    for (String protocol : slice.protocols()) {
      for (int m = 0; m < MEASURES.size() && !protocol.equals(against); m++) {
        found.add(new Difference(result, protocol, MEASURES.get(m), estimate(result, protocol, m)));
      }
    }
    cell = -1;
  }

  private Estimate estimate(CellResult result, String protocol, int measure) {
    PairedMean mean = means[slice.place(protocol)][measure];
    if (isExact(result.protocol(protocol)) && isExact(result.protocol(against))) {
      return mean.exact();
    }
    return switch (MEASURES.get(measure)) {
      case SUCCESS -> mean.bounded(1);
      case REACH -> mean.bounded(mostHealthy - 1);
      default -> mean.student();
    };
  }

  /** Whether its trials were every placement, with nothing left to chance. */
  public static boolean isExact(Summary summary) {
    return summary.success().low() == summary.success().high();
  }

  /** Once all the rows have been seen. */
  public List<Difference> all() {
    endCell();
    return found;
  }

  /** For each protocol, a sentence on which of its differences are real. */
  public List<String> verdicts() {
    List<String> sentences = new ArrayList<>();
    for (String protocol : slice.protocols()) {
      List<String> real = new ArrayList<>();
      List<String> unclear = new ArrayList<>();
      for (RowMeasure measure : MEASURES) {
        List<Difference> each =
            all().stream()
                .filter(one -> one.protocol.equals(protocol) && one.measure == measure)
                .toList();
        List<String> parts =
            List.of(part(each, measure, 1), part(each, measure, -1)).stream()
                .filter(part -> !part.isEmpty())
                .toList();
        real.addAll(parts);
        if (parts.isEmpty() && !each.isEmpty()) {
          unclear.add(measure.id());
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

  private static String part(List<Difference> each, RowMeasure measure, int sign) {
    long count = each.stream().filter(one -> one.sign() == sign).count();
    String more =
        Distribution.hasUpperTail(measure)
            ? (sign > 0 ? "more " : "fewer ")
            : sign > 0 ? "higher " : "lower ";
    String where =
        each.size() == 1
            ? ""
            : count == each.size()
                ? " in every cell"
                : " in " + Decimals.grouped(count) + " of " + Words.count(each.size(), "cell");
    return count == 0 ? "" : more + measure.id() + where;
  }

  /** What the {@link #verdicts} do and do not say. */
  public String caution() {
    boolean saturated =
        slice.cells().stream()
            .anyMatch(each -> each.protocols().values().stream().anyMatch(Summary::isSaturated));
    return "A difference counts as real if its interval leaves out 0, which chance alone does to about one in twenty."
        + " Steps and messages include "
        + slice.units()
        + " that failed, which stop early."
        + (saturated ? " Where a protocol saturates, its steps grow with the duration." : "");
  }
}
