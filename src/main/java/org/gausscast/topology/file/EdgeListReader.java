package org.gausscast.topology.file;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;
import static org.gausscast.topology.file.EdgeColumns.isNumber;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gausscast.text.BadInputException;
import org.gausscast.text.TextFiles;
import org.gausscast.text.Words;
import org.gausscast.topology.file.EdgeColumns.Header;

/** Reads a link a line, as scripts and spreadsheets write them, by docs/graph-files.md. */
public final class EdgeListReader {
  /** A comment to other programs, with which an exported list keeps a node that has no link. */
  public static final String ISOLATED = "# isolated node: ";

  private static final Pattern WHOLE_FLOAT = Pattern.compile("(-?\\d++)\\.0++");

  private final Table table;
  private final GraphBuilder graph;
  private final EdgeColumns columns;
  private final boolean mergesFloats;
  private final boolean hasTwoSets;
  private int laterRows;
  private int rowsWithText;
  private int firstLineWithText;

  private EdgeListReader(Table table, EdgeColumns columns, boolean hasTwoSets, GraphBuilder graph) {
    this.hasTwoSets = hasTwoSets;
    this.table = table;
    this.columns = columns;
    this.graph = graph;
    mergesFloats = spellsNumbersTwoWays();
  }

  static void read(Table table, Hints hints, GraphBuilder graph) {
    if (table.text.contains(ISOLATED)) {
      Streams.forEachPair(
          table.text.lines(),
          Stream.iterate(1, number -> number + 1),
          (line, number) -> declareIsolated(line.strip(), number, graph));
    }
    List<Row> rows = table.sample;
    int titles =
        Iterables.indexOf(
            rows, row -> row.fields().stream().filter(field -> !field.isEmpty()).count() > 1);
    if (titles > 0 && hints.header() == null && EdgeColumns.namesEnds(rows.get(titles))) {
      // A spreadsheet's title stands above its header.
      String below = GraphReader.withoutLines(table.text, rows.get(titles).line() - 1);
      Syntax format = requireNonNullElse(hints.format(), Syntax.EDGE_LIST);
      read(new Table(below, format, graph), hints, graph);
    } else if (!rows.isEmpty()) {
      EdgeColumns columns = EdgeColumns.of(table, hints, graph);
      boolean isGuessed = hints.format() == null && hints.columns().isEmpty();
      if (isGuessed && hints.age() == ScenarioAge.NEW && !table.text.contains(ISOLATED)) {
        new EdgeListDoubts(table, columns, graph).check(hints.header() == null);
      }
      new EdgeListReader(table, columns, hints.format() == Syntax.BIPARTITE, graph)
          .readRows(hints.format() == null);
    }
  }

  private static void declareIsolated(String line, int number, GraphBuilder graph) {
    if (line.startsWith(ISOLATED)) {
      List<String> fields = Separator.BLANKS.split(line.substring(ISOLATED.length()));
      graph.mention(fields == null || fields.isEmpty() ? "" : fields.get(0), number);
    }
  }

  /** pandas makes a column of whole numbers 1.0, 2.0 if it ever had a gap. A quoted id is text. */
  private boolean spellsNumbersTwoWays() {
    if (!table.text.contains(".0") || table.text.contains(".0\"")) {
      return false;
    }
    Set<String> ids =
        table
            .rows()
            .filter(this::isWideEnough)
            .flatMap(row -> Stream.of(row.get(columns.from()), row.get(columns.to())))
            .filter(id -> !id.isEmpty() && Character.isDigit(id.charAt(id.length() - 1)))
            .collect(toSet());
    return ids.stream().noneMatch(id -> id.contains(".") && whole(id).equals(id))
        && ids.stream().anyMatch(id -> id.contains(".") && ids.contains(whole(id)));
  }

  private static String whole(String id) {
    Matcher number = WHOLE_FLOAT.matcher(id);
    return number.matches() ? number.group(1) : id;
  }

  private boolean isWideEnough(Row row) {
    return row.size() > Math.max(columns.from(), columns.to());
  }

  private void readRows(boolean guessed) {
    Row first = table.sample.get(0);
    if (mergesFloats) {
      graph.warn(
          first.line(),
          "ids such as 1 and 1.0 are read as one node; put them in quotes to keep them apart");
    }
    if (mergesFloats || columns.from() != 0 || columns.to() != 1) {
      graph.markMisreadable();
    }
    if (guessed) {
      checkDictionariesFollowTwoIds();
    }
    if (columns.header() != Header.YES && !isWideEnough(first)) {
      throw tooFewIds(first, "; if it is a title or a count, set header: true");
    }
    for (Row row : Iterables.skip(table, 1)) {
      laterRows++;
      link(row);
    }
    if (rowsWithText > 0 && 2 * rowsWithText < laterRows) {
      graph.warn(
          firstLineWithText,
          "an id here is text, though most are numbers; it is read as a node of its own");
    }
    if (!isHeader(first)) {
      link(first);
    }
    Stream.of("NA", "NaN")
        .filter(graph::has)
        .forEach(
            id -> graph.warn(first.line(), "'" + id + "' is read as a node, and not as a gap"));
    // A hashtag or a cable's number looks like a comment.
    Matcher mark = Pattern.compile("\n#[^\\s#].*").matcher(table.text);
    if (table.separator != Separator.BLANKS && mark.find()) {
      int line = TextFiles.lineAt(table.text, mark.end());
      List<String> fields = table.separator.split(mark.group().strip());
      if (line > first.line() && fields != null && fields.size() == first.size()) {
        graph.warn(
            line, "rows that start with # are skipped; put a first field in quotes to keep it");
      }
    }
  }

  /** NetworkX does not quote a name with a space in it. */
  private void checkDictionariesFollowTwoIds() {
    Iterator<Table.Line> lines = table.lines().iterator();
    for (Row row : table.sample) {
      String line = lines.next().text();
      if (table.separator == Separator.BLANKS && row.size() > 2 && line.matches(".* \\{('.*)?}")) {
        table.doubt(
            row.line(),
            "more than two words stand before the attributes, so the ids may hold spaces;"
                + " write the file with delimiter=',', or set format: edge-list to take the first two");
      }
    }
  }

  private void link(Row row) {
    if (!isWideEnough(row)
        || row.get(columns.from()).isEmpty()
        || row.get(columns.to()).isEmpty()) {
      throw tooFewIds(row, "");
    }
    String from = id(row, columns.from());
    String to = id(row, columns.to());
    if (!Row.isWhole(from) || !Row.isWhole(to)) {
      firstLineWithText = rowsWithText++ == 0 ? row.line() : firstLineWithText;
      if (!Separator.isPlain(from + to)
          || (row.size() > 2 && !row.fields().stream().allMatch(Separator::isPlain))) {
        graph.markMisreadable();
      }
    }
    graph.link(hasTwoSets ? "a" + from : from, hasTwoSets ? "b" + to : to, row.line());
  }

  private String id(Row row, int column) {
    return mergesFloats ? whole(row.get(column)) : row.get(column);
  }

  private BadInputException tooFewIds(Row row, String advice) {
    String line = table.text.lines().skip(row.line() - 1L).findFirst().orElse("");
    return graph.refuse(
        row.line(),
        "a link needs two node ids, but the line is " + Words.quote(line.strip()) + advice);
  }

  /** Only the rest of the file can tell a header from a link between nodes with such names. */
  private boolean isHeader(Row first) {
    if (columns.header() == Header.YES || columns.header() == Header.NO) {
      return columns.header() == Header.YES;
    }
    String from = id(first, columns.from());
    String to = id(first, columns.to());
    if (graph.has(from) || graph.has(to) || isNumber(from) || isNumber(to)) {
      return false;
    }
    if (laterRows > 0 && rowsWithText == 0) {
      return true;
    }
    String stem = CharMatcher.inRange('0', '9').trimTrailingFrom(from);
    boolean likeTheRest =
        !stem.equals(from)
            && laterRows > 0
            && table.sample.get(1).get(columns.from()).matches(Pattern.quote(stem) + "\\d+");
    if (likeTheRest) {
      graph.markMisreadable();
      return false;
    }
    if (columns.header() == Header.UNKNOWN && laterRows > 0 && !from.startsWith("(")) {
      String advice = "set header: true if it is a header, or header: false";
      List<Row> rest = table.sample.subList(1, table.sample.size());
      int pieces = new Reading(rest, columns.from(), columns.to()).pieces;
      if (rest.size() > 3 && (pieces == 1 || laterRows > rest.size())) {
        table.doubt("as a link, this row would be joined to nothing else; " + advice);
      }
      graph.warn(first.line(), "read as a link; " + advice);
    }
    return columns.header() == Header.LIKELY;
  }
}
