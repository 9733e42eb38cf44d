package org.gausscast.report;

import static java.util.stream.Collectors.joining;
import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.gausscast.experiment.Verification;
import org.gausscast.report.analysis.Dimension;
import org.gausscast.report.table.TextTable;
import org.gausscast.report.table.VerificationTables;
import org.gausscast.results.CellResult;
import org.gausscast.results.Layout;
import org.gausscast.results.Results;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;

/** What the commands print. */
public final class ConsoleTables {
  /**
   * The width when the terminal's is not known.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public static final int USUAL_WIDTH = 100;

  private static final int MOST_ROWS = 200;
  private static final int ROOM_FOR_RESULTS = 36;
  private static final int WIDEST_NAME = 24;

  /** The cells behind one line: one, or several that are pooled. */
  private record Row(List<CellResult> cells) {
    String format(String protocol, Measure measure) {
      return measure.format(Lists.transform(cells, cell -> cell.protocol(protocol)));
    }
  }

  private final int width;

  private final List<Measure> shown;

  private ConsoleTables(Results results, int width) {
    shown = Measure.shownFor(results);
    this.width = width;
  }

  /** The protocols side by side, by cell and then pooled over fault modes, within 100 columns. */
  public static String comparison(String name, Results results) {
    return comparison(name, results, USUAL_WIDTH);
  }

  /**
   * The same within another width.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public static String comparison(String name, Results results, int width) {
    return new ConsoleTables(results, width).compare(name, results);
  }

  private String compare(String name, Results results) {
    List<Dimension> dimensions = Dimension.of(results);
    String shared = Dimension.shared(results);
    StringBuilder text =
        new StringBuilder(
            wrap(
                name
                    + ": "
                    + Words.count(results.cells().size(), "cell")
                    + (shared.isEmpty() ? "" : "; " + shared)));
    List<Dimension> withCell =
        Stream.concat(Stream.of(Dimension.named("cell")), Dimension.ofTable(results).stream())
            .toList();
    text.append(
        sideBySide(
            results.cells().stream().map(cell -> new Row(List.of(cell))).toList(),
            withCell,
            results.protocols()));

    List<Dimension> unpooled =
        dimensions.stream().filter(dimension -> !dimension.key().equals("mode")).toList();
    Map<List<String>, Row> pools = new LinkedHashMap<>();
    for (CellResult cell : results.cells()) {
      List<String> key =
          unpooled.stream().map(dimension -> dimension.valueIn(cell.columns())).toList();
      pools.computeIfAbsent(key, unused -> new Row(new ArrayList<>())).cells.add(cell);
    }
    if (unpooled.size() < dimensions.size() && pools.size() < results.cells().size()) {
      text.append('\n').append(wrap("Pooled over the fault modes, each weighing the same:"));
      text.append(sideBySide(List.copyOf(pools.values()), unpooled, results.protocols()));
    }
    return text + "\n" + wrap(Measure.note(results)) + "\n" + wrap(Finding.of(results));
  }

  /** One table if it fits, else a table for each measure, cut between protocols where need be. */
  private String sideBySide(List<Row> all, List<Dimension> dimensions, List<String> protocols) {
    List<Row> rows = all.subList(0, Math.min(all.size(), MOST_ROWS));
    String more =
        rows.size() < all.size()
            ? "... and "
                + Decimals.grouped(all.size() - MOST_ROWS)
                + " more rows; see summary.csv\n"
            : "";
    List<CellResult> cells = rows.stream().map(row -> row.cells.get(0)).toList();
    for (List<Measure> measures :
        List.of(
            shown,
            shown.contains(Measure.UNICAST)
                ? shown
                : shown.subList(0, Math.min(3, shown.size())))) {
      TextTable table = keys(cells, dimensions);
      for (String protocol : protocols) {
        measures.forEach(
            measure ->
                table.column(
                    Words.shorten(protocol, WIDEST_NAME),
                    measure.heading(),
                    values(rows, protocol, measure)));
      }
      if (table.width() <= width) {
        return "\n" + table + more;
      }
    }
    StringBuilder text = new StringBuilder();
    for (Measure measure : shown) {
      TextTable table = keys(cells, dimensions);
      protocols.forEach(
          protocol ->
              table.column(
                  measure.heading(),
                  Words.shorten(protocol, Math.min(WIDEST_NAME, width / 4)),
                  values(rows, protocol, measure)));
      text.append('\n').append(table.within(width, dimensions.size()));
    }
    return text + more;
  }

  private static List<String> values(List<Row> rows, String protocol, Measure measure) {
    return rows.stream().map(row -> row.format(protocol, measure)).toList();
  }

  /** The columns that tell rows apart, shortened until they leave room for results. */
  private TextTable keys(List<CellResult> cells, List<Dimension> dimensions) {
    for (int widest = 32; ; widest--) {
      TextTable table = new TextTable();
      int limit = widest;
      for (Dimension dimension : dimensions) {
        table.column(
            Words.shorten(dimension.key(), limit),
            cells,
            cell -> Words.shorten(dimension.valueIn(cell), limit));
      }
      if (table.width() <= Math.max(width / 2, width - ROOM_FOR_RESULTS) || widest == 4) {
        return table;
      }
    }
  }

  private String wrap(String paragraph) {
    return TextTable.wrap(paragraph, width);
  }

  /** A scenario's cells and the trials in each. */
  public static String cells(Scenario scenario) {
    return cells(scenario, USUAL_WIDTH);
  }

  /**
   * The same within another width.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public static String cells(Scenario scenario, int width) {
    Layout layout = Layout.of(scenario);
    List<Cell> cells = scenario.cells();
    TextTable table = new TextTable();
    for (String key : layout.columns(0).keySet()) {
      table.column(
          key,
          cells,
          cell -> Words.shorten(layout.columns(cell.index()).getOrDefault(key, ""), width - 10));
    }
    table.column("trials", cells, Cell::trials);
    String protocols =
        cells.get(0).protocols().stream().map(Contender::name).collect(joining(", "));
    return table.within(width, 1)
        + "\n"
        + TextTable.wrap(
            scenario.name()
                + " is valid: "
                + Words.count(cells.size(), "cell")
                + ", "
                + Words.count(scenario.trials(), "trial")
                + ", each run with "
                + protocols,
            width);
  }

  /** The paper's count, selection and run-time tables. */
  public static String verification(List<Verification> rows) {
    return verification(rows, USUAL_WIDTH);
  }

  /**
   * The same within another width.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public static String verification(List<Verification> rows, int width) {
    VerificationTables tables = new VerificationTables(rows, false);
    boolean gaussian = rows.get(0).mostCases() > 0;
    return "The count of valid roots "
        + (gaussian ? "(Theorem 1) " : "")
        + "against breadth-first search\n\n"
        + tables.count().text(width)
        + (gaussian ? "\nDirect selection (Algorithm 1)" : "\nThe closed form and the nearest root")
        + " on random pairs of faults\n\n"
        + tables.selection().text(width)
        + "\nRun time on this machine\n\n"
        + tables.runtime().text(width)
        + "\n"
        + total(rows, Verification::mismatches)
        + " mismatches over "
        + total(rows, Verification::nodesTested)
        + " nodes; "
        + total(rows, Verification::validRoots)
        + " valid roots of "
        + total(rows, Verification::pairs)
        + ".\n";
  }

  private static String total(List<Verification> rows, ToLongFunction<Verification> count) {
    return Decimals.grouped(rows.stream().mapToLong(count).sum());
  }
}
