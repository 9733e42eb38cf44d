package org.gausscast.report;

import static java.util.stream.Collectors.joining;
import static org.apiguardian.api.API.Status.INTERNAL;
import static org.gausscast.report.table.TextTable.MOST_ROWS;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.gausscast.experiment.Verification;
import org.gausscast.metrics.Measure;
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
    List<Dimension> keys =
        Stream.concat(Stream.of(Dimension.named("cell")), slice.open().stream()).toList();
    Table table = new MeasureTable(slice, measures, keys, List.of()).down(Dimension::key);
    return TextTable.wrap(slice.title(), width)
        + "\n"
        + TextTable.of(table.part(0, MOST_ROWS), width)
        + TextTable.leftOut(table.size(), "see summary.csv");
  }

  static String comparison(Slice slice, List<Measure> measures, int width) {
    List<Dimension> keys =
        Stream.concat(
                Stream.of(Dimension.named("cell")), Dimension.ofTable(slice.results()).stream())
            .toList();
    Slice first = slice.only(slice.cells().subList(0, Math.min(slice.cells().size(), MOST_ROWS)));
    String text =
        TextTable.wrap(slice.title(), width)
            + fitted(
                new MeasureTable(first, measures, keys, List.of()), slice.cells().size(), width);
    MeasureTable pooled = MeasureTable.of(slice, measures, List.of("mode"));
    int pools = slice.groups(pooled.keys()).size();
    if (slice.open().contains(Dimension.named("mode")) && pools < slice.cells().size()) {
      String title = "Pooled over the fault modes, each " + slice.unit() + " weighing the same:";
      text += "\n" + TextTable.wrap(title, width) + fitted(pooled, pools, width);
    }
    return text + (slice.isSaturated() ? "\n" + TextTable.wrap(MeasureTable.SATURATED, width) : "");
  }

  /**
   * With the protocols side by side if all or three of the measures then fit, and otherwise a row
   * for each.
   */
  private static String fitted(MeasureTable all, int rows, int width) {
    MeasureTable three =
        new MeasureTable(
            all.slice(),
            all.measures().subList(0, Math.min(3, all.measures().size())),
            all.keys(),
            all.pooled());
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
    List<Table.Column> columns = new ArrayList<>();
    for (String key : layout.columns(0).keySet()) {
      columns.add(
          Table.Column.of(key, cells, cell -> layout.columns(cell.index()).getOrDefault(key, "")));
    }
    columns.add(Table.Column.of("trials", cells, Cell::trials));
    String protocols =
        cells.get(0).protocols().stream().map(Contender::name).collect(joining(", "));
    String size =
        Words.count(cells.size(), "cell") + ", " + Words.count(scenario.trials(), "trial");
    String verdict = scenario.name() + " is valid: " + size + ", each run with " + protocols;
    return TextTable.of(new Table(1, columns, ""), width) + "\n" + TextTable.wrap(verdict, width);
  }

  /** The paper's count, selection and run-time tables. */
  public static String verification(List<Verification> rows) {
    return verification(rows, USUAL_WIDTH);
  }

  /** The same within another width. */
  @API(status = INTERNAL)
  public static String verification(List<Verification> rows, int width) {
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
