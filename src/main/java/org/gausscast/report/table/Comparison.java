package org.gausscast.report.table;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gausscast.metrics.Estimate;
import org.gausscast.metrics.Measure;
import org.gausscast.report.analysis.Differences;
import org.gausscast.report.analysis.Differences.Difference;
import org.gausscast.report.analysis.Dimension;
import org.gausscast.report.analysis.Slice;
import org.gausscast.results.Csv;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;

/** Paired differences as tables. */
public final class Comparison {

  private final Slice slice;
  private final Differences differences;
  private final List<Measure> measures;

  /** If {@code successful}, steps and messages count only where both succeeded. */
  public Comparison(Slice slice, String against, boolean successful) {
    measures = successful ? Differences.OF_SUCCESSES : Differences.OF_ALL;
    this.slice = slice;
    String reference = slice.protocol("--against", against);
    if (slice.protocols().stream().allMatch(reference::equals)) {
      throw new BadInputException(
          "--against: there is no other protocol to compare with " + Words.quote(reference));
    }
    differences = Differences.of(slice, reference);
    if (differences.all().isEmpty()) {
      throw new BadInputException(
          slice.folder().path()
              + ": these cells measured no broadcast, so there is nothing to compare");
    }
  }

  /** For CSV, a row for each cell, protocol and measure, with every digit. */
  public Table of(Table.Format format) {
    if (format != Table.Format.CSV) {
      return forPeople(Dimension::title);
    }
    Table.Builder<Difference> table = new Table.Builder<>(chosen());
    List<String> keys = slice.folder().results().columns();
    keys.forEach(key -> table.add(key, row -> slice.named(Dimension.named(key), row.cell())));
    table.add("protocol", row -> slice.names().of(row.protocol()));
    table.add("against", row -> differences.against());
    table.add("measure", row -> row.measure().name());
    table.add("difference", row -> Csv.number(row.estimate().value()));
    table.add("low", row -> Csv.number(row.estimate().low()));
    table.add("high", row -> Csv.number(row.estimate().high()));
    return table.build(keys.size() + 3, "");
  }

  private List<Difference> chosen() {
    return differences.all().stream().filter(each -> measures.contains(each.measure())).toList();
  }

  private Table forPeople(Function<Dimension, String> keyHeading) {
    Table.Builder<List<Difference>> table =
        new Table.Builder<>(Lists.partition(chosen(), measures.size()));
    List<Dimension> keys = slice.open();
    keys.forEach(
        key -> table.add(keyHeading.apply(key), row -> slice.shown(key, row.get(0).cell())));
    table.add("Protocol", row -> slice.names().of(row.get(0).protocol()));
    for (Measure measure : measures) {
      table.add(slice.heading(measure), row -> shown(row.get(measures.indexOf(measure))));
    }
    return table.build(keys.size() + 1, note(differences));
  }

  public static String note(Differences differences) {
    return "Each is a protocol's mean minus that of "
        + differences.against()
        + " on the same faults, with its 95% interval. Success is in percentage points."
        + differences.all().stream()
            .flatMap(each -> each.caveat().stream())
            .distinct()
            .sorted()
            .map(caveat -> " " + caveat.note)
            .collect(joining());
  }

  /** Such as "+3.2 (2.9 to 3.5)". */
  public static String shown(Difference difference) {
    double scale = difference.measure().unit() == Measure.Unit.SHARE ? 100 : 1;
    Estimate estimate = difference.estimate();
    if (Double.isNaN(estimate.value())) {
      return "-";
    }
    double width = scale * (estimate.high() - estimate.low());
    int places =
        width > 0
            ? Ints.constrainToRange((int) Math.ceil(0.7 - Math.log10(width)), 0, 6)
            : estimate.value() == Math.rint(estimate.value()) ? 0 : 2;
    DoubleFunction<String> text = value -> Decimals.fixed(scale * value, places);

    return difference.caveat().map(caveat -> caveat.mark).orElse("")
        + (estimate.value() > 0 ? "+" : "")
        + text.apply(estimate.value())
        + (width > 0
            ? " (%s to %s)".formatted(text.apply(estimate.low()), text.apply(estimate.high()))
            : "");
  }

  /** What the command prints. */
  public String text(int width) {
    Table table = forPeople(Dimension::key);
    Stream<String> paragraphs =
        Stream.concat(
            Stream.of(table.note() + " " + differences.caution()), differences.verdicts().stream());
    return String.join(
        "\n",
        TextTable.wrap(slice.title(), width),
        TextTable.of(table.part(0, TextTable.MOST_ROWS), width)
            + TextTable.leftOut(table.size(), "give --out FILE.csv"),
        paragraphs.map(each -> TextTable.wrap(each, width)).collect(joining("\n")));
  }
}
