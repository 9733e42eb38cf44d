package org.gausscast.report;

import static org.gausscast.report.table.Latex.escape;

import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.gausscast.metrics.Summary;
import org.gausscast.report.analysis.Dimension;
import org.gausscast.report.table.Latex;
import org.gausscast.results.CellResult;
import org.gausscast.results.Results;
import org.gausscast.text.Words;

/**
 * {@code summary.tex}: a whole document, with a table on each page that can be copied into a paper.
 */
final class LatexTable {
  private static final int LONGEST_TEXT = 40;
  private static final int ROWS_ON_PAGE = 48;

  /** Two protocols fit across a portrait page; more get a row each. */
  private static final int MOST_SIDE_BY_SIDE = 2;

  private LatexTable() {}

  static void write(String name, Results results, Writer out) throws IOException {
    List<Dimension> dimensions = Dimension.ofTable(results);
    List<Measure> measures = Measure.shownFor(results);
    boolean across = results.protocols().size() <= MOST_SIDE_BY_SIDE;
    List<List<String>> rows =
        across ? rowsAcross(results, dimensions) : rowsDown(results, dimensions);
    List<String> headings =
        new ArrayList<>(
            dimensions.stream().map(d -> d.key().equals("k") ? "$k$" : escape(d.title())).toList());
    if (!across) {
      headings.add("Protocol");
    }
    int keys = headings.size();
    for (int i = 0; i < (across ? results.protocols().size() : 1); i++) {
      measures.forEach(
          measure ->
              headings.add(
                  Character.toUpperCase(measure.heading().charAt(0))
                      + measure.heading().substring(1)));
    }
    String shared = Dimension.shared(results);
    out.write(
        """
        %% Compiles with one pass of pdflatex. In a paper, load booktabs and copy a table.
        \\documentclass{article}
        \\usepackage[%s,margin=15mm]{geometry}
        \\usepackage{booktabs}
        \\begin{document}
        """
            .formatted(paper(headings, rows)));
    String opening =
        """
        \\begin{table}[!ht]
        \\centering\\small\\setlength{\\tabcolsep}{4pt}
        \\caption{%s. Success is the share of broadcasts that reached every healthy node; the rest are means. %s}
        \\medskip
        \\begin{tabular}{%s}
        """
            .formatted(
                escape(name) + (shared.isEmpty() ? "" : " (" + escape(shared) + ")"),
                Measure.note(results),
                "l".repeat(keys) + "r".repeat(headings.size() - keys));
    List<String> groups = new ArrayList<>(Collections.nCopies(across ? keys : headings.size(), ""));
    for (String protocol : across ? results.protocols() : List.<String>of()) {
      groups.addAll(Collections.nCopies(measures.size(), shorten(protocol)));
    }
    int rowsInCell = across ? 1 : results.protocols().size();
    for (List<List<String>> page :
        Lists.partition(
            rows, Math.min(ROWS_ON_PAGE, Math.max(1, ROWS_ON_PAGE / rowsInCell) * rowsInCell))) {
      out.write(opening + Latex.head(groups, headings));
      for (int row = 0; row < page.size(); row++) {
        out.write(!across && row > 0 && row % rowsInCell == 0 ? "\\addlinespace\n" : "");
        out.write(Latex.row(page.get(row)) + "\n");
      }
      out.write("\\bottomrule\n\\end{tabular}\n\\end{table}\n\\clearpage\n");
    }
    out.write("\\end{document}\n");
  }

  /** A4, or a page wide enough for the table. */
  private static String paper(List<String> headings, List<List<String>> rows) {
    double millimetres = 30;
    for (int i = 0; i < headings.size(); i++) {
      int column = i;
      int longest = rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0);

      millimetres += 3 + 1.65 * Math.max(longest, headings.get(column).length());
    }
    return millimetres <= 215
        ? "a4paper"
        : "paperheight=297mm,paperwidth=" + Math.round(millimetres * 1.1) + "mm";
  }

  private static List<List<String>> rowsAcross(Results results, List<Dimension> dimensions) {
    List<Measure> shown = Measure.shownFor(results);
    List<List<String>> rows = new ArrayList<>();
    for (CellResult cell : results.cells()) {
      rows.add(
          Stream.concat(
                  keys(cell, dimensions),
                  cell.protocols().values().stream().flatMap(summary -> measures(shown, summary)))
              .toList());
    }
    return rows;
  }

  private static List<List<String>> rowsDown(Results results, List<Dimension> dimensions) {
    List<Measure> shown = Measure.shownFor(results);
    List<List<String>> rows = new ArrayList<>();
    for (CellResult cell : results.cells()) {

      cell.protocols()
          .forEach(
              (protocol, summary) ->
                  rows.add(
                      Streams.concat(
                              keys(cell, dimensions),
                              Stream.of(shorten(protocol)),
                              measures(shown, summary))
                          .toList()));
    }
    return rows;
  }

  private static Stream<String> keys(CellResult cell, List<Dimension> dimensions) {
    return dimensions.stream().map(dimension -> shorten(dimension.valueIn(cell)));
  }

  private static Stream<String> measures(List<Measure> shown, Summary summary) {
    return shown.stream().map(measure -> measure.format(List.of(summary)));
  }

  private static String shorten(String text) {
    return Words.shorten(text, LONGEST_TEXT);
  }
}
