package org.gausscast.topology.file;

import static java.util.stream.Collectors.toSet;
import static org.gausscast.topology.file.EdgeColumns.isNumber;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import com.google.common.primitives.Longs;
import java.util.Collections;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.gausscast.text.Words;
import org.gausscast.topology.file.EdgeColumns.Header;

/** A table is an edge list only if its rows show it. This refuses one that leaves doubt. */
final class EdgeListDoubts {
  private static final Pattern TWO_SETS =
      Pattern.compile("(?im)^[%#].*\\b(bip|bipartite|two-mode)\\b");
  private static final Pattern LINK_WORD = Pattern.compile(CountedLists.LINK_WORDS);
  private static final String OTHERWISE = ", or format: edge-list if every row starts with a link";
  private static final String HEADER = " and header: true";
  private static final int MOST_ROWS_WEIGHED = 300_000;

  private final Table table;
  private final GraphBuilder graph;
  private final EdgeColumns columns;

  /** The first rows, less any that is or could be a header of names. */
  private final List<Row> rows;

  EdgeListDoubts(Table table, EdgeColumns columns, GraphBuilder graph) {
    this.graph = graph;
    this.table = table;
    this.columns = columns;
    Row first = table.sample.get(0);
    boolean isWords = first.fields().stream().noneMatch(EdgeColumns::isNumber);
    boolean named = columns.header() == Header.YES || (columns.header() != Header.NO && isWords);
    rows = table.sample.subList(named && table.sample.size() > 1 ? 1 : 0, table.sample.size());
  }

  void check(boolean mayHaveCounts) {
    checkKeywords();
    checkTop(mayHaveCounts);
    checkWidths();
    Reading guess = new Reading(rows, columns.from(), columns.to());
    checkColumns(guess);
    String opening = table.text.substring(0, Math.min(table.text.length(), 2000));
    if (TWO_SETS.matcher(opening).find() && guess.overlap > 0) {
      table.doubt(
          1,
          "a comment declares two sets of nodes, so one id could mean a node of each; set format: bipartite to keep the columns apart"
              + OTHERWISE);
    }
  }

  /** A word that opens several links, and is never their second end, is no node. */
  private void checkKeywords() {
    Predicate<Row> isMarked = row -> row.size() > 2 && LINK_WORD.matcher(row.get(0)).matches();
    List<Row> marked = table.rows().filter(isMarked).limit(1000).toList();
    if (columns.from() != 0 || Collections.disjoint(Row.column(marked, 1), Row.column(marked, 2))) {
      return;
    }
    String word = marked.get(0).get(0);
    if (table.rows().noneMatch(row -> row.size() > 1 && row.get(1).equals(word))) {
      String advice = "set format: keyword-lines to read only such lines" + OTHERWISE;
      table.doubt(marked.get(0).line(), Words.quote(word) + " looks like a keyword; " + advice);
    }
  }

  /** Titles, keys and counts above the links have another shape than the rest. */
  private void checkTop(boolean mayHaveCounts) {
    List<Row> all = table.sample;
    List<List<Object>> shapes =
        Lists.transform(
            all,
            row ->
                List.of(
                    row.size(),
                    isNumber(row.get(0))
                        && isNumber(row.fieldOrEmpty(Math.min(1, row.size() - 1)))));
    int start = all.size() - 1;
    while (start > 0 && shapes.get(start - 1).equals(shapes.get(all.size() - 1))) {
      start--;
    }
    List<Row> top = rows.subList(0, Math.max(0, start - all.size() + rows.size()));
    List<Row> links = all.subList(start, all.size());
    int width = links.get(0).size();
    boolean hasOtherWidths =
        top.stream().anyMatch(row -> row.size() < 2 || Math.abs(row.size() - width) > 1);
    boolean isWordsOverNumbers =
        !top.isEmpty()
            && start > 1
            && links.get(0).fields().stream().limit(2).allMatch(Row::isWhole)
            && all.subList(0, start).stream().noneMatch(row -> isNumber(row.get(0)));
    boolean isTitle = (hasOtherWidths || isWordsOverNumbers) && links.size() >= start;
    boolean counts = mayHaveCounts && all.size() > 2 && isCounts(all.get(0));
    if (isTitle || counts) {
      int last = all.get(isTitle ? start - 1 : 0).line();
      table.doubt(
          "the rows up to line %s look like a title or counts, and not like the links below; set header: %1$s to skip them, format: metis if lists of neighbours follow%s"
              .formatted(last, OTHERWISE));
    }
  }

  /** One number counts the ids below. The other counts the rows, or above ragged ones is no id. */
  private boolean isCounts(Row first) {
    if (!first.isAllWhole() || first.size() < 2 || first.size() > 4) {
      return false;
    }
    Set<String> ids =
        table.rows().skip(1).flatMap(row -> row.fields().stream().limit(2)).collect(toSet());
    Stream<Long> numeric = ids.stream().map(Longs::tryParse).filter(Objects::nonNull);
    LongSummaryStatistics numbers = numeric.mapToLong(id -> id).summaryStatistics();
    long most = numbers.getMax();
    long links = table.size() - 1;
    // Matrix Market counts the nodes twice.
    int second = first.size() == 3 && first.get(0).equals(first.get(1)) ? 2 : 1;
    Set<String> nodeCounts = spellings(ids.size(), most, most + 1);
    Set<String> linkCounts = spellings(links, 2 * links, links % 2 == 0 ? links / 2 : links);
    boolean isRagged = rows.stream().mapToInt(Row::size).distinct().count() > 1;
    Predicate<String> countsLinks =
        count -> linkCounts.contains(count) || (isRagged && !ids.contains(count));
    // A sorted list starts with its lowest id, which no count could be.
    return (numbers.getCount() == 0 || Double.parseDouble(first.get(0)) > (double) numbers.getMin())
        && ((nodeCounts.contains(first.get(0)) && countsLinks.test(first.get(second)))
            || (nodeCounts.contains(first.get(1)) && countsLinks.test(first.get(0))));
  }

  private static Set<String> spellings(long... numbers) {
    return LongStream.of(numbers).mapToObj(Long::toString).collect(toSet());
  }

  /** Only a weight at the end may come and go. */
  private void checkWidths() {
    int least = Integer.MAX_VALUE;
    int most = 0;
    for (Row row : Iterables.skip(table, table.sample.size() - rows.size())) {
      // A spreadsheet's further columns may be empty. A line of one field has its own message.
      if (row.size() > 1 && (table.separator == Separator.BLANKS || row.isAllWhole())) {
        least = Math.min(least, row.size());
        most = Math.max(most, row.size());
      }
      if (most - 1 > least) {
        table.doubt(
            row.line(),
            "the rows have from %s to %s fields; set format: adjacency-list or format: neighbour-rows for lists of neighbours%s"
                .formatted(least, most, OTHERWISE));
      }
    }
  }

  /** Judges the guess by what comes out, beside what any other two columns would give. */
  private void checkColumns(Reading guess) {
    Reading rival =
        Reading.best(
                rows,
                (from, to) ->
                    Math.min(guess.from, guess.to) != from || Math.max(guess.from, guess.to) != to)
            .orElse(null);
    int line = rows.get(0).line();
    boolean isNamed = columns.header() != Header.NO && EdgeColumns.namesEnds(table.sample.get(0));
    if (rival != null && rival.couldBeLinks() && rival.score() > guess.score() - 0.6) {
      // The first rows alone need not join up.
      List<Row> all =
          table.rows().dropWhile(row -> row.line() < line).limit(MOST_ROWS_WEIGHED).toList();
      Reading own = new Reading(all, guess.from, guess.to);
      Reading other = new Reading(all, rival.from, rival.to);
      Set<String> ids = Sets.union(Row.column(all, rival.from), Row.column(all, rival.to));
      Stream<String> names = Stream.of(rival.from, rival.to).map(table.sample.get(0)::fieldOrEmpty);
      String key = List.of(rival.from, rival.to) + (names.anyMatch(ids::contains) ? "" : HEADER);
      // The usual names are trusted, unless they head a column such as each link's provenance.
      boolean isTrusted = isNamed && own.overlap > 0 && own.couldBeLinks();
      if (other.couldBeLinks() && other.beats(own) && !isTrusted) {
        table.doubt(
            "%s, but %s; set columns: %s, or columns: %s to keep the first"
                .formatted(own, other, key, List.of(own.from, own.to)));
      } else if (other.couldBeLinks() && (isNamed ? other.beats(own) : other.rivals(own))) {
        graph.warn(
            line,
            "as read, %s; %s. Only if those are the ends, set columns: %s"
                .formatted(own, other, key));
      }
    }
    if (!isNamed
        && guess.losesMostRows()
        && new Reading(rows, guess.from, guess.to + 1).overlap > 0.5) {
      table.doubt(
          "is not square, and as links most rows would be repeats or self-loops. Write a table of 0s and 1s, or of coordinates, with two node ids a line; a true list of links needs the key 'columns'");
    }
    if (!isNamed && guess.hasNoIds && guess.overlap == 0) {
      table.doubt(
          "a column of ids holds one constant word, or fractions; set format: edge-list if these are links");
    }
  }
}
