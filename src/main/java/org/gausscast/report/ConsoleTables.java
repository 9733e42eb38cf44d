package org.gausscast.report;

import static java.util.stream.Collectors.joining;
import static org.apiguardian.api.API.Status.INTERNAL;
import static org.gausscast.report.table.TextTable.MOST_ROWS;

import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.gausscast.experiment.CoverVerification;
import org.gausscast.experiment.Verification;
import org.gausscast.metrics.Measure;
import org.gausscast.report.analysis.Caveat;
import org.gausscast.report.analysis.Dimension;
import org.gausscast.report.analysis.Slice;
import org.gausscast.report.table.MeasureTable;
import org.gausscast.report.table.Table;
import org.gausscast.report.table.TextTable;
import org.gausscast.report.table.VerificationTables;
import org.gausscast.results.Layout;
import org.gausscast.results.Results;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;

/** What the commands print. */
public final class ConsoleTables {
  /** The width when the terminal's is not known. */
  @API(status = INTERNAL)
  public static final int USUAL_WIDTH = 100;

  private ConsoleTables() {}

  /** The protocols side by side, by cell and then pooled over fault modes, within 100 columns. */
  public static String comparison(String name, Results results) {
    return comparison(name, results, USUAL_WIDTH);
  }

  /** The same within another width. */
  @API(status = INTERNAL)
  public static String comparison(String name, Results results, int width) {
    Slice slice = Slice.of(name, results);
    return comparison(slice, MeasureTable.headline(slice), width)
        + "\n"
        + TextTable.wrap(Finding.of(results), width);
  }

  /** A study's measures, with a row for each cell and protocol. */
  @API(status = INTERNAL)
  public static String study(Slice slice, List<Measure> measures, int width) {
    Table table = byCell(slice, measures, slice.open()).down(Dimension::key);
    return TextTable.wrap(slice.title(), width)
        + "\n"
        + TextTable.of(table.part(0, MOST_ROWS), width)
        + TextTable.leftOut(table.size(), "see summary.csv")
        + caveats(slice, measures, width);
  }

  private static MeasureTable byCell(Slice slice, List<Measure> measures, List<Dimension> keys) {
    List<Dimension> numbered =
        Stream.concat(Stream.of(Dimension.named("cell")), keys.stream()).toList();
    return new MeasureTable(slice, measures, numbered, List.of());
  }

  static String comparison(Slice slice, List<Measure> measures, int width) {
    Slice first = slice.only(slice.cells().subList(0, Math.min(slice.cells().size(), MOST_ROWS)));
    MeasureTable cells = byCell(first, measures, Dimension.ofTable(slice.results()));
    String text = TextTable.wrap(slice.title(), width) + fitted(cells, slice.cells().size(), width);
    MeasureTable pooled = MeasureTable.of(slice, measures, List.of("mode"));
    int pools = slice.groups(pooled.keys()).size();
    if (slice.open().contains(Dimension.named("mode")) && pools < slice.cells().size()) {
      String title = "Pooled over the fault modes, each " + slice.unit() + " weighing the same:";
      text += "\n" + TextTable.wrap(title, width) + fitted(pooled, pools, width);
    }
    return text + caveats(slice, measures, width);
  }

  private static String caveats(Slice slice, List<Measure> measures, int width) {
    String notes = Caveat.notes(slice.caveats(measures));
    return notes.isEmpty() ? "" : "\n" + TextTable.wrap(notes, width);
  }

  /**
   * With the protocols side by side if all or three of the measures then fit, and otherwise a row
   * for each.
   */
  private static String fitted(MeasureTable all, int rows, int width) {
    MeasureTable three = all.showing(all.measures().stream().limit(3).toList());
    Table table =
        (all.slice().hasTraffic() ? Stream.of(all) : Stream.of(all, three))
            .map(each -> each.across(Dimension::key).part(0, MOST_ROWS))
            .filter(across -> TextTable.fits(across, width))
            .findFirst()
            .orElseGet(
                () -> all.down(Dimension::key).part(0, MOST_ROWS * all.slice().protocols().size()));
    return "\n" + TextTable.of(table, width) + TextTable.leftOut(rows, "see summary.csv");
  }

  /** A scenario's cells and the trials in each. */
  public static String cells(Scenario scenario) {
    return cells(scenario, USUAL_WIDTH);
  }

  /** The same within another width. */
  @API(status = INTERNAL)
  public static String cells(Scenario scenario, int width) {
    Layout layout = Layout.of(scenario);
    List<Cell> cells = scenario.cells();
    Table.Builder<Cell> table = new Table.Builder<>(cells);
    for (String key : layout.columns(0).keySet()) {
      table.add(key, cell -> Decimals.brief(layout.columns(cell.index()).getOrDefault(key, "")));
    }
    table.add("trials", Cell::trials);
    String protocols =
        cells.get(0).protocols().stream().map(Contender::name).collect(joining(", "));
    String size =
        Words.count(cells.size(), "cell") + ", " + Words.count(scenario.trials(), "trial");
    String verdict = scenario.name() + " is valid: " + size + ", each run with " + protocols;
    return TextTable.of(table.build(1, ""), width) + "\n" + TextTable.wrap(verdict, width);
  }

  /** The paper's count, selection and run-time tables. */
  public static String verification(List<Verification> rows) {
    return verification(rows, List.of(), USUAL_WIDTH);
  }

  /**
   * The same within another width, and with the table for three faults if there are any {@code
   * covers}.
   */
  @API(status = INTERNAL)
  public static String verification(
      List<Verification> rows, List<CoverVerification> covers, int width) {
    VerificationTables tables = new VerificationTables(rows, false);
    boolean gaussian = rows.get(0).mostCases() > 0;
    return "The count of valid roots "
        + (gaussian ? "(Theorem 1) " : "")
        + "against breadth-first search\n\n"
        + TextTable.of(tables.count(), width)
        + (gaussian ? "\nDirect selection (Algorithm 1)" : "\nThe closed form and the nearest root")
        + " on random pairs of faults\n\n"
        + TextTable.of(tables.selection(), width)
        + "\nRun time on this machine\n\n"
        + TextTable.of(tables.runtime(), width)
        + (covers.isEmpty()
            ? ""
            : "\nThe six closed-form candidates on random triples of faults, against breadth-first search\n\n"
                + TextTable.of(tables.triples(covers), width))
        + "\n"
        + "%s mismatches over %s nodes; "
            .formatted(
                total(rows, Verification::mismatches), total(rows, Verification::nodesTested))
        + "%s valid roots of %s.\n"
            .formatted(total(rows, Verification::validRoots), total(rows, Verification::pairs));
  }

  private static String total(List<Verification> rows, ToLongFunction<Verification> count) {
    return Decimals.grouped(rows.stream().mapToLong(count).sum());
  }
}
