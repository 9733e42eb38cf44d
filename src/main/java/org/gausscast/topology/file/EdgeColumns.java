package org.gausscast.topology.file;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Collections;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  /** The parts by which the names of two ends differ, as in "From Bus" and "To Bus". */
  private static final String OPPOSITES =
      "from|source|src|start|origin|init|tail|local|parent|left|first/to|target|tgt|dst|dest|destination|end|term|head|remote|child|right|second 0/1 1/2 a/b|z i/j u/v f|s/t";

  static EdgeColumns of(Table table, Hints hints, GraphBuilder graph) {
    Row first = table.sample.get(0);
    List<Row> rest = table.sample.subList(1, table.sample.size());
    Header told = hints.header() == null ? null : hints.header() ? Header.YES : Header.NO;
    // R's write.table gives no name to its column of row names.
    int shift = told != Header.NO && hasRowNames(table, first, rest) ? 1 : 0;
    if (!hints.columns().isEmpty()) {
      return chosen(hints.columns(), table.sample, shift, told, graph);
    }
    int from = column(first, FROM);
    int to = column(first, TO);
    if (told != Header.NO && from >= 0 && to >= 0) {
      Header usual = shift > 0 ? Header.YES : Header.LIKELY;
      return new EdgeColumns(from + shift, to + shift, requireNonNullElse(told, usual));
    }
    boolean hasIndex =
        told != Header.NO && (shift > 0 || (first.size() > 2 && first.get(0).isEmpty()));
    int start = hasIndex ? 1 : 0;
    Header known = hasIndex ? Header.YES : told;
    if (told != Header.NO && !rest.isEmpty() && !graph.readsAsRelease3()) {
      IntFunction<String> name = column -> column < shift ? "" : first.fieldOrEmpty(column - shift);
      BiPredicate<Integer, Integer> arePaired =
          (one, other) ->
              goTogether(name.apply(one), name.apply(other))
                  && rest.stream()
                      .noneMatch(row -> row.fieldOrEmpty(one).equals(name.apply(other)));
      Reading named = Reading.best(rest, arePaired).orElse(null);
      if (named != null && !new Reading(rest, start, start + 1).outweighs(named)) {
        return new EdgeColumns(named.from, named.to, requireNonNullElse(known, Header.LIKELY));
      }
    }
    Header guess = guessHeader(table.sample, 2, graph.readsAsRelease3() ? 3 : first.size());
    return new EdgeColumns(start, start + 1, requireNonNullElse(known, guess));
  }

  /** A word above a column of numbers is a name. */
  private static Header guessHeader(List<Row> rows, int from, int to) {
    IntStream columns =
        IntStream.range(from, Math.min(to, rows.size() > 1 ? rows.get(0).size() : 0));
    IntStream words = columns.filter(i -> !isNumber(rows.get(0).get(i)));
    boolean isName =
        words.anyMatch(i -> rows.stream().skip(1).allMatch(row -> isNumber(row.fieldOrEmpty(i))));
    return isName ? Header.LIKELY : Header.UNKNOWN;
  }

  private static boolean goTogether(String one, String other) {
    String names = Words.fold(one) + " " + Words.fold(other);
    String form = "(.*)(?:%s)(.*) \\1(?:%s)\\2|(.*)(?:%2$s)(.*) \\3(?:%1$s)\\4";
    Stream<Object[]> parts = Splitter.on(' ').splitToStream(OPPOSITES).map(pair -> pair.split("/"));
    boolean isMeasure = isNumber(one) || names.matches(".*((?<!air)port|weight|cost).*");
    return one.length() < 50 && !isMeasure && parts.map(form::formatted).anyMatch(names::matches);
  }

  static boolean isNumber(String field) {
    return Row.isWhole(field) || Doubles.tryParse(field.replace(',', '.')) != null;
  }

  private static EdgeColumns chosen(
      List<String> columns, List<Row> rows, int shift, @Nullable Header told, GraphBuilder graph) {
    Row first = rows.get(0);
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
    Header guess =
        byName ? Header.YES : guessHeader(rows, 0, graph.readsAsRelease3() ? 0 : first.size());
    return new EdgeColumns(found[0], found[1], requireNonNullElse(told, guess));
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
}
