package org.gausscast.report;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.io.Writer;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.gausscast.metrics.Summary;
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
    int rowsInCell = across ? 1 : results.protocols().size();
    for (List<List<String>> page :
        Lists.partition(
            rows, Math.min(ROWS_ON_PAGE, Math.max(1, ROWS_ON_PAGE / rowsInCell) * rowsInCell))) {
      out.write(opening + head(across ? results.protocols() : List.of(), keys, headings));
      for (int row = 0; row < page.size(); row++) {
        out.write(!across && row > 0 && row % rowsInCell == 0 ? "\\addlinespace\n" : "");
        // The braces keep a leading [ or * from being read as an argument of the line break before.
        out.write(
            "{}"
                + page.get(row).stream().map(LatexTable::escape).collect(joining(" & "))
                + " \\\\\n");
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

  private static String head(List<String> groups, int keys, List<String> headings) {
    StringBuilder head = new StringBuilder("\\toprule\n");
    if (!groups.isEmpty()) {
      int width = (headings.size() - keys) / groups.size();
      head.append(" & ".repeat(keys));
      head.append(
              groups.stream()
                  .map(group -> "\\multicolumn{" + width + "}{c}{" + escape(shorten(group)) + "}")
                  .collect(joining(" & ")))
          .append(" \\\\\n");
      for (int i = 0; i < groups.size(); i++) {
        head.append("\\cmidrule(lr){")
            .append(keys + width * i + 1)
            .append('-')
            .append(keys + width * (i + 1))
            .append("}\n");
      }
    }
    return head + String.join(" & ", headings) + " \\\\\n\\midrule\n";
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

  /**
   * Text that prints as itself in LaTeX's default fonts; a character that they lack shows as its
   * code.
   */
  static String escape(String text) {
    StringBuilder latex = new StringBuilder();
    Normalizer.normalize(text, Normalizer.Form.NFC)
        .codePoints()
        .forEach(c -> latex.append(escape(c)));
    return latex.toString().replace("--", "-{}-").replace("--", "-{}-");
  }

  private static String escape(int c) {
    return switch (c) {
      case '&', '%', '$', '#', '_', '{', '}' -> "\\" + (char) c;
      case '\\' -> "\\textbackslash{}";
      case '~' -> "\\textasciitilde{}";
      case '^' -> "\\textasciicircum{}";
      case '<' -> "\\textless{}";
      case '>' -> "\\textgreater{}";
      case '|' -> "\\textbar{}";
      case '"' -> "\\texttt{\"}";
      case '`' -> "\\`{}";
      case '\u2013' -> "\\textendash{}";
      case '\u2014' -> "\\textemdash{}";
      case '\u00D7' -> "$\\times$";
      default ->
          isPrintable(c)
              ? Character.toString(c)
              : "[U+"
                  + HexFormat.of().withUpperCase().toHexDigits(c).replaceFirst("^0{1,4}", "")
                  + "]";
    };
  }

  /** ASCII, and the Latin-1 letters other than eth and thorn. */
  private static boolean isPrintable(int c) {
    return (c >= ' ' && c < 0x7F)
        || (c >= 0xC0
            && c <= 0xFF
            && Character.isLetter(c)
            && "\u00D0\u00DE\u00F0\u00FE".indexOf(c) < 0);
  }
}
