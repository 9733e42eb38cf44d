package org.gausscast.report.table;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gausscast.experiment.CoverVerification;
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
  public Map<String, Table> all(List<CoverVerification> covers) {
    Map<String, Table> all =
        new LinkedHashMap<>(
            ImmutableMap.of("count", count(), "selection", selection(), "runtime", runtime()));
    if (!covers.isEmpty()) {
      all.put("triples", triples(covers));
    }
    return all;
  }

  public Table count() {
    Table.Builder<Verification> table = start();
    table.add(heading("nodes tested"), Verification::nodesTested);
    table.add("mismatches", Verification::mismatches);
    table.add(heading("max error"), Verification::maxError);
    return table.build(1, "");
  }

  public Table selection() {
    Table.Builder<Verification> table = start();
    table.add("pairs", Verification::pairs);
    table.add("valid", Verification::validRoots);
    table.add("failed", row -> row.pairs() - row.validRoots());
    if (rows.get(0).mostCases() > 0) {
      table.add(heading("max cases"), Verification::mostCases);
    }
    return table.build(1, "");
  }

  public Table runtime() {
    List<Selector> selectors = List.copyOf(rows.get(0).nanoseconds().keySet());
    Table.Builder<Verification> table = start();
    for (Selector selector : selectors) {
      table.add(
          "ns per selection",
          heading(selector, "ns"),
          row -> Decimals.fixed(time(row, selector), 1));
    }
    Selector scan = selectors.get(0);
    for (Selector selector : selectors.subList(1, selectors.size())) {
      table.add(
          "speed-up over the scan",
          heading(selector, "speed_up"),
          row -> Decimals.fixed(time(row, scan) / time(row, selector), 2) + (plain ? "" : "x"));
    }
    return table.build(1, "");
  }

  /** For three faults, in the form of the paper's own. */
  public Table triples(List<CoverVerification> covers) {
    Table.Builder<CoverVerification> table = new Table.Builder<>(covers);
    table.add("k", CoverVerification::k);
    table.add(plain ? "nodes" : "N", CoverVerification::nodes);
    table.add("triples", CoverVerification::triples);
    table.add(heading("one root"), CoverVerification::oneRoot);
    table.add(heading("two roots"), CoverVerification::twoRoots);
    table.add("failed", CoverVerification::failed);
    table.add(heading("ns per choice"), row -> Decimals.fixed(row.nanoseconds(), 1));
    return table.build(1, "");
  }

  private static double time(Verification row, Selector selector) {
    return requireNonNull(row.nanoseconds().get(selector));
  }

  private String heading(Selector selector, String suffix) {
    return plain ? selector.id().replace('-', '_') + "_" + suffix : selector.id();
  }

  private String heading(String words) {
    return plain ? words.replace(' ', '_') : words;
  }

  private Table.Builder<Verification> start() {
    Table.Builder<Verification> table = new Table.Builder<>(rows);
    table.add("k", Verification::k);
    table.add(plain ? "nodes" : "N", Verification::nodes);
    return table;
  }
}
