package org.gausscast.topology;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gausscast.text.Words;

/** Reads a link a line, as scripts and spreadsheets write them; docs/networks.md has the rules. */
final class EdgeListReader {
  /** A comment to other programs, with which an exported list keeps a node that has no link. */
  static final String ISOLATED = "# isolated node: ";

  private static final Pattern TWO_NUMBERS =
      Pattern.compile("(\\d++)(?: *+[,;] *+|[ \\t]++)(\\d++)(?:[,;\\s].*)?");
  private static final Pattern FROM =
      Pattern.compile("(source|src|from|start|origin|tail)(node)?(id)?|(node|id|vertex|n|v)[1a]|u");
  private static final Pattern TO =
      Pattern.compile(
          "(target|tgt|dst|dest|destination|to|end|head)(node)?(id)?|(node|id|vertex|n|v)[2b]|v");
  private static final Pattern NUMBER = Pattern.compile("-?\\d+");

  private final GraphBuilder graph;
  private List<String> firstRow = List.of();
  private int firstLine;
  private int fromColumn = 0;
  private int toColumn = 1;
  private int laterRows;
  private int rowsWithText;
  private int firstLineWithText;

  private EdgeListReader(GraphBuilder graph) {
    this.graph = graph;
  }

  static void read(String text, GraphBuilder graph) {
    EdgeListReader reader = new EdgeListReader(graph);
    int number = 0;
    for (String line : Splitter.on('\n').split(text)) {
      reader.line(line, ++number);
    }
    reader.settleFirstRow();
    if (reader.rowsWithText > 0 && 2 * reader.rowsWithText < reader.laterRows) {
      graph.warn(
          reader.firstLineWithText,
          "an id here is text, though most are numbers; it is read as a node of its own");
    }
  }

  private void line(String raw, int number) {
    String line = raw.replace('\u00A0', ' ').strip();
    if (line.startsWith(ISOLATED)) {
      graph.mention(split(line.substring(ISOLATED.length()), ' ', number).get(0), number);
      return;
    }
    if (line.startsWith("#")
        || line.startsWith("%")
        || line.startsWith("//")
        || line.startsWith("sep=")) {
      return;
    }
    Matcher plain = TWO_NUMBERS.matcher(line);
    List<String> row =
        fromColumn + toColumn == 1 && plain.matches()
            ? List.of(plain.group(1), plain.group(2))
            : split(line, separator(line), number);
    if (row.stream().allMatch(String::isEmpty)) {
      return;
    }
    if (row.size() <= Math.max(fromColumn, toColumn)
        || (!firstRow.isEmpty()
            && (row.get(fromColumn).isEmpty() || row.get(toColumn).isEmpty()))) {
      throw graph.refuse(number, "a link needs two node ids, but the line is " + Words.quote(line));
    }
    if (firstRow.isEmpty()) {
      firstRow = row;
      firstLine = number;
      findNamedColumns();
    } else {
      laterRows++;
      if (!(isNumber(row.get(fromColumn)) && isNumber(row.get(toColumn))) && rowsWithText++ == 0) {
        firstLineWithText = number;
      }
      graph.link(row.get(fromColumn), row.get(toColumn), number);
    }
  }

  private void findNamedColumns() {
    int from = column(FROM);
    int to = column(TO);
    if (from >= 0 && to >= 0) {
      fromColumn = from;
      toColumn = to;
    }
  }

  private int column(Pattern names) {
    for (int column = 0; column < firstRow.size(); column++) {
      if (names.matcher(Words.fold(firstRow.get(column))).matches()) {
        return column;
      }
    }
    return -1;
  }

  /** Only the rest of the file can tell a header from a link between nodes with such names. */
  private void settleFirstRow() {
    if (firstRow.isEmpty()) {
      return;
    }
    String from = firstRow.get(fromColumn);
    String to = firstRow.get(toColumn);
    boolean apart = !graph.has(from) && !graph.has(to) && !isNumber(from) && !isNumber(to);
    boolean named = column(FROM) >= 0 && column(TO) >= 0;
    if (apart && (named || (laterRows > 0 && rowsWithText == 0))) {
      return;
    }
    if (apart && laterRows > 0) {
      graph.warn(firstLine, "read as a link; if it is a header, start it with #");
    }
    if (from.isEmpty() || to.isEmpty()) {
      throw graph.refuse(
          firstLine, "a link needs two node ids; if this is a title, start it with #");
    }
    graph.link(from, to, firstLine);
  }

  private static boolean isNumber(String id) {
    return NUMBER.matcher(id).matches();
  }

  /** The strongest separator outside quotes, before any comment or attribute dictionary. */
  private static char separator(String line) {
    String ranked = " ,;\t";
    int best = 0;
    boolean quoted = false;
    for (int i = 0; i < line.length() && (quoted || !endsData(line, i)); i++) {
      quoted ^= line.charAt(i) == '"';
      best = quoted ? best : Math.max(best, ranked.indexOf(line.charAt(i)));
    }
    return ranked.charAt(best);
  }

  private static boolean endsData(String line, int at) {
    return (line.charAt(at) == '#' || line.charAt(at) == '{')
        && at > 0
        && Character.isWhitespace(line.charAt(at - 1));
  }

  private List<String> split(String line, char separator, int number) {
    List<String> fields = new ArrayList<>();
    StringBuilder field = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i < line.length() && (quoted || !endsData(line, i)); i++) {
      char c = line.charAt(i);
      if (c == '"' && quoted && line.startsWith("\"\"", i)) {
        field.append(line.charAt(i++));
      } else if (c == '"') {
        quoted = !quoted;
      } else if (c != separator || quoted) {
        field.append(c);
      } else if (!field.isEmpty() || !Character.isWhitespace(separator)) {
        fields.add(field.toString().strip());
        field.setLength(0);
      }
    }
    if (quoted) {
      throw graph.refuse(number, "a quotation mark is never closed");
    }
    fields.add(field.toString().strip());
    return fields;
  }
}
