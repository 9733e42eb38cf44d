package org.gausscast.report.table;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gausscast.experiment.Verification;
import org.gausscast.selection.Selector;
import org.gausscast.text.Decimals;

/** The paper's count, selection and run-time tables, measured afresh. */
public final class VerificationTables {
  private final List<Verification> rows;
  private final boolean plain;

  /** For CSV, headings are names for a program and numbers have no unit. */
  public VerificationTables(List<Verification> rows, boolean forCsv) {
    this.rows = rows;
    plain = forCsv;
  }

  /** By the names of their files. */
  public Map<String, Table> all() {
    return ImmutableMap.of("count", count(), "selection", selection(), "runtime", runtime());
  }

  public Table count() {
    return table(
        List.of(
            column("nodes tested", Verification::nodesTested),
            column("mismatches", Verification::mismatches),
            column("max error", Verification::maxError)));
  }

  public Table selection() {
    List<Table.Column> columns =
        new ArrayList<>(
            List.of(
                column("pairs", Verification::pairs),
                column("valid", Verification::validRoots),
                column("failed", row -> row.pairs() - row.validRoots())));
    if (rows.get(0).mostCases() > 0) {
      columns.add(column("max cases", Verification::mostCases));
    }
    return table(columns);
  }

  public Table runtime() {
    List<Selector> selectors = List.copyOf(rows.get(0).nanoseconds().keySet());
    List<Table.Column> columns = new ArrayList<>();
    for (Selector selector : selectors) {
      columns.add(
          timed(
              "ns per selection",
              "ns",
              selector,
              row -> Decimals.fixed(nanoseconds(row, selector), 1)));
    }
    for (Selector selector : selectors.subList(1, selectors.size())) {
      columns.add(
          timed(
              "speed-up over the scan",
              "speed_up",
              selector,
              row ->
                  Decimals.fixed(nanoseconds(row, selectors.get(0)) / nanoseconds(row, selector), 2)
                      + (plain ? "" : "x")));
    }
    return table(columns);
  }

  private static double nanoseconds(Verification row, Selector selector) {
    return requireNonNull(row.nanoseconds().get(selector));
  }

  private Table.Column timed(
      String group, String suffix, Selector selector, Function<Verification, String> value) {
    return new Table.Column(
        group,
        plain ? selector.id().replace('-', '_') + "_" + suffix : selector.id(),
        rows.stream().map(value).toList());
  }

  private Table.Column column(String heading, Function<Verification, Object> value) {
    return Table.Column.of(plain ? heading.replace(' ', '_') : heading, rows, value);
  }

  private Table table(List<Table.Column> columns) {
    return new Table(
        1,
        Stream.concat(
                Stream.of(
                    column("k", Verification::k),
                    column(plain ? "nodes" : "N", Verification::nodes)),
                columns.stream())
            .toList(),
        "");
  }
}
