package org.gausscast.report.table;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.io.Writer;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.gausscast.text.Words;

/** Writes a table for LaTeX, with booktabs. */
public final class Latex {
  private static final int ROWS_ON_PAGE = 48;

  /** Greek letters, signs, and raised and lowered digits, as LaTeX's mathematics has them. */
  private static final Map<Integer, String> MATH = math();

  private Latex() {}

  private static Map<Integer, String> math() {
    Map<Integer, String> math = new HashMap<>();
    BiConsumer<String, String> name =
        (signs, names) ->
            Streams.forEachPair(
                signs.codePoints().boxed(),
                Splitter.on(' ').splitToStream(names),
                (sign, word) -> math.put(sign, word.length() > 1 ? "\\" + word : word));
    name.accept(
        "αβγδεζηθικλμνξοπρςστυφχψωµ",
        "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau upsilon varphi chi psi omega mu");
    name.accept(
        "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ",
        "A B Gamma Delta E Z H Theta I K Lambda M N Xi O Pi P Sigma T Upsilon Phi X Psi Omega");
    name.accept("×−±·≤≥≠≈∞→←√", "times - pm cdot leq geq neq approx infty to leftarrow surd");
    for (int digit = 0; digit < 10; digit++) {
      math.put((int) "₀₁₂₃₄₅₆₇₈₉".charAt(digit), "_" + digit);
      math.put((int) "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(digit), "^" + digit);
    }
    math.put((int) '⁻', "^-");
    return Map.copyOf(math);
  }

  /** Only the {@code tabular}, so that the caption and the float are the author's. */
  static Stream<String> toInput(Table table) {
    return Stream.concat(
        Stream.of(("% Needs \\usepackage{booktabs}. " + Words.shorten(table.note(), 2000)).strip()),
        tabular(table, table.size()));
  }

  /**
   * A whole document, with a table on each page that can be copied into a paper.
   *
   * @param rowsInGroup the number of rows that stay together, a little apart from the next
   */
  public static void writeDocument(Table table, int rowsInGroup, Writer out) throws IOException {
    out.write(
        """
      %% Compiles with one pass of pdflatex. In a paper, load booktabs and copy a table.
      \\documentclass{article}
      \\usepackage[%s,margin=15mm]{geometry}
      \\usepackage{booktabs}
      \\begin{document}
      """
            .formatted(paper(table)));
    int rowsOnPage = Math.min(ROWS_ON_PAGE, Math.max(1, ROWS_ON_PAGE / rowsInGroup) * rowsInGroup);
    for (int from = 0; from < table.size(); from += rowsOnPage) {
      Table page = table.part(from, from + rowsOnPage);
      Stream<String> lines = tabular(page, rowsInGroup > 1 ? rowsInGroup : rowsOnPage);
      out.write(
          """
          \\begin{table}[!ht]
        \\centering\\small\\setlength{\\tabcolsep}{4pt}
        \\caption{%s}
        \\medskip
        %s
        \\end{table}
        \\clearpage
        """
              .formatted(escape(table.note()), lines.collect(joining("\n"))));
    }
    out.write("\\end{document}\n");
  }

  /** A4, or a page wide enough for the table. */
  private static String paper(Table table) {
    double millimetres = 30;
    for (Table.Column column : table.columns()) {
      Stream<String> texts =
          Stream.concat(lines(column.heading()).stream(), column.values().stream());
      int longest = texts.mapToInt(String::length).max().orElseThrow();
      millimetres += 3 + 1.65 * longest;
    }
    return millimetres <= 215
        ? "a4paper"
        : "paperheight=297mm,paperwidth=" + Math.min(5000, Math.round(millimetres * 1.1)) + "mm";
  }

  /** What a heading counts goes on a line of its own. */
  private static List<String> lines(String heading) {
    return Splitter.onPattern(" (?=over |\\()").limit(2).splitToList(heading);
  }

  private static Stream<String> tabular(Table table, int rowsInGroup) {
    List<String> headings = new ArrayList<>();
    StringBuilder alignment = new StringBuilder();
    for (Table.Column column : table.columns()) {
      String side = column.isNumeric() ? "r" : "l";
      List<String> lines = Lists.transform(lines(column.heading()), Latex::escape);
      alignment.append(side);
      String stacked = "\\shortstack[" + side + "]{" + String.join("\\\\", lines) + "}";
      String heading = lines.size() == 1 ? lines.get(0) : stacked;
      headings.add(column.heading().matches("[kN]") ? "$" + heading + "$" : heading);
    }
    return Streams.concat(
        Stream.of(
            "\\begin{tabular}{" + alignment + "}",
            head(Lists.transform(table.columns(), Table.Column::group), headings)),
        Streams.mapWithIndex(
            table.rows(),
            (row, index) ->
                (index > 0 && index % rowsInGroup == 0 ? "\\addlinespace\n" : "")
                    + row(requireNonNull(row))),
        Stream.of("\\bottomrule", "\\end{tabular}"));
  }

  /**
   * From the top rule to the middle one.
   *
   * @param groups for each column, the text that it shares with its neighbours, or nothing
   * @param headings already LaTeX
   */
  private static String head(List<String> groups, List<String> headings) {
    List<String> spans = new ArrayList<>();
    StringBuilder rules = new StringBuilder();
    for (int start = 0, end; start < groups.size(); start = end) {
      String group = groups.get(start);
      end = start + 1;
      while (end < groups.size() && !group.isEmpty() && groups.get(end).equals(group)) {
        end++;
      }
      spans.add(
          group.isEmpty() ? "" : "\\multicolumn{" + (end - start) + "}{c}{" + escape(group) + "}");
      rules.append(group.isEmpty() ? "" : "\\cmidrule(lr){" + (start + 1) + "-" + end + "}\n");
    }
    String above = rules.isEmpty() ? "" : String.join(" & ", spans) + " \\\\\n" + rules;
    String guard = headings.get(0).matches("[\\[(*].*") ? "{}" : "";
    return "\\toprule\n" + above + guard + String.join(" & ", headings) + " \\\\\n\\midrule";
  }

  /** The braces keep a leading [ or * from being read as an argument of the line break before. */
  private static String row(List<String> fields) {
    return fields.stream().map(Latex::escape).collect(joining(" & ", "{}", " \\\\"));
  }

  /**
   * Text that prints as itself in LaTeX's default fonts; a character that they lack shows as its
   * code.
   */
  public static String escape(String text) {
    // The normalizer is slow to load.
    boolean isAscii = CharMatcher.ascii().matchesAllOf(text);
    String composed = isAscii ? text : Normalizer.normalize(text, Normalizer.Form.NFC);
    String escaped = composed.codePoints().mapToObj(Latex::escape).collect(joining());
    return escaped
        .replaceAll("(?<![^ (])-(?=\\d)", "\\$-\\$")
        .replace("--", "-{}-")
        .replace("--", "-{}-");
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
      default ->
          MATH.containsKey(c)
              ? "$" + MATH.get(c) + "$"
              : isPrintable(c) ? Character.toString(c) : "[U+%04X]".formatted(c);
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
