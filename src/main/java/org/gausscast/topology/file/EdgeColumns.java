package org.gausscast.topology.file;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.gausscast.text.Words;
import org.jspecify.annotations.Nullable;

/** Where an edge list keeps its ids, and whether its first row is a header. */
record EdgeColumns(int from, int to, Header header) {
  enum Header {
    YES,
    NO,
    /** Its names are usual ones, so it is a header unless they turn up as ids. */
    LIKELY,
    UNKNOWN
  }

  private static final Pattern FROM =
      Pattern.compile("(source|src|from|start|origin|tail)(node)?(id)?|(node|id|vertex|n|v)[1a]|u");
  private static final Pattern TO =
      Pattern.compile(
          "(target|tgt|dst|dest|destination|to|end|head)(node)?(id)?|(node|id|vertex|n|v)[2b]|v");
  private static final Pattern WEIGHT =
      Pattern.compile(
          "w|c|d|.*(weight|cost|length|dist|capacity|latency|delay|value|bandwidth|time).*");

  static EdgeColumns of(Table table, Hints hints, GraphBuilder graph) {
    Row first = table.sample().get(0);
    List<Row> rest = table.sample().subList(1, table.sample().size());
    Header told = hints.header() == null ? null : hints.header() ? Header.YES : Header.NO;
    // R's write.table gives no name to its column of row names.
    int shift = told != Header.NO && hasRowNames(table, first, rest) ? 1 : 0;
    if (!hints.columns().isEmpty()) {
      return chosen(hints.columns(), first, shift, told, graph);
    }
    int from = column(first, FROM);
    int to = column(first, TO);
    if (told != Header.NO && from >= 0 && to >= 0) {
      Header guess = shift > 0 ? Header.YES : Header.LIKELY;
      return new EdgeColumns(from + shift, to + shift, requireNonNullElse(told, guess));
    }
    if (told != Header.NO && (shift > 0 || (first.size() > 2 && first.get(0).isEmpty()))) {
      return new EdgeColumns(1, 2, Header.YES);
    }
    boolean named =
        told == Header.YES || (told == null && first.fields().stream().noneMatch(Row::isWhole));
    boolean mayEndThird = first.size() > 2 && !WEIGHT.matcher(Words.fold(first.get(2))).matches();
    if (named && mayEndThird && isIndexed(rest)) {
      String cause = "the first column, " + Words.quote(first.get(0)) + ", numbers the rows";
      table.doubt(cause + " and may not hold nodes; set columns: [1, 2] or columns: [0, 1]");
    }
    if (told == null && countsTheRest(table, first, rest)) {
      table.doubt(
          "could be a link, or the numbers of nodes and links that follow;"
              + " set header: true to skip it, or header: false");
    }
    boolean namesNumbers =
        first.size() > 2
            && !isNumber(first.get(2))
            && !rest.isEmpty()
            && rest.stream().allMatch(row -> row.size() > 2 && isNumber(row.get(2)));
    Header guess = namesNumbers ? Header.LIKELY : Header.UNKNOWN;
    return new EdgeColumns(0, 1, requireNonNullElse(told, guess));
  }

  static boolean isNumber(String field) {
    return Row.isWhole(field) || Doubles.tryParse(field.replace(',', '.')) != null;
  }

  private static EdgeColumns chosen(
      List<String> columns, Row first, int shift, @Nullable Header told, GraphBuilder graph) {
    int[] found = new int[2];
    for (int i = 0; i < found.length; i++) {
      String column = columns.get(i);
      int named = first.fields().indexOf(column);
      found[i] = requireNonNullElse(Ints.tryParse(column), named < 0 ? -1 : named + shift);
      if (found[i] < 0 || found[i] >= first.size() + shift) {
        String names = Words.quote(String.join(", ", first.fields()));
        throw graph.refuse(
            first.line(),
            "columns: there is no column %s; give numbers from 0 to %s, or names from %s"
                .formatted(Words.quote(column), first.size() + shift - 1, names));
      }
    }
    if (found[0] == found[1]) {
      throw graph.refuse(first.line(), "columns: the two ends of a link need different columns");
    }
    boolean byName = shift > 0 || !columns.stream().allMatch(Row::isWhole);
    return new EdgeColumns(
        found[0], found[1], requireNonNullElse(told, byName ? Header.YES : Header.UNKNOWN));
  }

  /** Whether a row has the usual names of both ends. */
  static boolean namesEnds(Row row) {
    return column(row, FROM) >= 0 && column(row, TO) >= 0;
  }

  private static int column(Row header, Pattern names) {
    return Iterables.indexOf(header.fields(), name -> names.matcher(Words.fold(name)).matches());
  }

  private static boolean hasRowNames(Table table, Row first, List<Row> rest) {
    return first.size() > 1
        && !rest.isEmpty()
        && first.fields().stream().noneMatch(Row::isWhole)
        && rest.stream().allMatch(row -> row.size() == first.size() + 1)
        && Row.column(rest, 0).size() == rest.size()
        && (table.lines().limit(2).allMatch(line -> line.text().startsWith("\""))
            || isIndexed(rest));
  }

  /** Whether the rows are numbered from 0 or 1, and their next two columns share ids. */
  private static boolean isIndexed(List<Row> rows) {
    return rows.size() > 1
        && rows.stream().allMatch(row -> row.size() > 2)
        && Row.areNumbered(rows, 0)
        && !Collections.disjoint(Row.column(rows, 1), Row.column(rows, 2));
  }

  /** "n m", or "n n m" as in a Matrix Market file with no banner, before m rows of ids up to n. */
  private static boolean countsTheRest(Table table, Row first, List<Row> rest) {
    Long nodes = Longs.tryParse(first.get(0));
    boolean shaped = first.size() == 2 || (first.size() == 3 && first.get(0).equals(first.get(1)));
    return nodes != null
        && shaped
        && first.isAllWhole()
        && !rest.isEmpty()
        && rest.stream().allMatch(row -> isUpTo(row, 0, nodes) && isUpTo(row, 1, nodes))
        && first.get(first.size() - 1).equals(Long.toString(table.size() - 1));
  }

  private static boolean isUpTo(Row row, int column, long most) {
    String id = row.fieldOrEmpty(column);
    Long number = Longs.tryParse(id);
    return number == null ? !id.isEmpty() : number <= most;
  }
}
