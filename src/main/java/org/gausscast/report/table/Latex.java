package org.gausscast.report.table;

import static java.util.stream.Collectors.joining;
import static org.apiguardian.api.API.Status.INTERNAL;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.apiguardian.api.API;

/**
 * Pieces of booktabs tables.
 *
 * @hidden
 */
@API(status = INTERNAL)
public final class Latex {
  private Latex() {}

  /**
   * From the top rule to the middle one.
   *
   * @param groups for each column, the text that it shares with its neighbours, or nothing
   * @param headings already LaTeX
   */
  public static String head(List<String> groups, List<String> headings) {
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
    return "\\toprule\n"
        + above
        + (headings.get(0).matches("[\\[(*].*") ? "{}" : "")
        + String.join(" & ", headings)
        + " \\\\\n\\midrule\n";
  }

  /** The braces keep a leading [ or * from being read as an argument of the line break before. */
  public static String row(List<String> fields) {
    return fields.stream().map(Latex::escape).collect(joining(" & ", "{}", " \\\\"));
  }

  /**
   * Text that prints as itself in LaTeX's default fonts; a character that they lack shows as its
   * code.
   */
  public static String escape(String text) {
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
