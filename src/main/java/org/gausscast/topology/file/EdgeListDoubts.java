package org.gausscast.topology.file;

import static java.util.stream.Collectors.toSet;
import static org.gausscast.topology.file.EdgeColumns.isNumber;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import com.google.common.primitives.Longs;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.gausscast.text.Words;
import org.gausscast.topology.file.EdgeColumns.Header;

/**
 * A table is an edge list only if its rows show it. This refuses one that could be something else.
 */
final class EdgeListDoubts {
  private static final Pattern TWO_SETS =
      Pattern.compile("(?im)^[%#].*\\b(bip|bipartite|two-mode)\\b");
  private static final Pattern LINK_WORD = Pattern.compile(CountedLists.LINK_WORDS);
  private static final String OTHERWISE =
      ", or format: edge-list if the first two columns are the links";
  private static final int MOST_COLUMNS_WEIGHED = 5;

  private final Table table;
  private final GraphBuilder graph;
  private final EdgeColumns columns;

  /** The first rows, less any that is or could be a header of names. */
  private final List<Row> rows;

  EdgeListDoubts(Table table, EdgeColumns columns, GraphBuilder graph) {
    this.graph = graph;
    this.table = table;
    this.columns = columns;
    Row first = table.sample().get(0);
    boolean isWords = first.fields().stream().noneMatch(EdgeColumns::isNumber);
    boolean named = columns.header() == Header.YES || (columns.header() != Header.NO && isWords);
    rows =
        table.sample().subList(named && table.sample().size() > 1 ? 1 : 0, table.sample().size());
  }

  void check(boolean mayHaveCounts) {
    checkKeywords();
    checkTop(mayHaveCounts);
    checkWidths();
    if (columns.header() != Header.LIKELY || !EdgeColumns.namesEnds(table.sample().get(0))) {
      checkColumns();
    }
    String opening = table.text().substring(0, Math.min(table.text().length(), 2000));
    if (TWO_SETS.matcher(opening).find() && pair(columns.from(), columns.to()).overlap > 0) {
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
    List<Row> all = table.sample();
    Function<Row, List<Object>> shape =
        row -> List.of(row.size(), row.fields().stream().limit(2).allMatch(EdgeColumns::isNumber));
    int start = all.size() - 1;
    while (start > 0
        && shape.apply(all.get(start - 1)).equals(shape.apply(Iterables.getLast(all)))) {
      start--;
    }
    List<Row> top =
        all.subList(all.size() - rows.size(), Math.max(start, all.size() - rows.size()));
    List<Row> links = all.subList(start, all.size());
    int width = links.get(0).size();
    boolean hasOtherWidths =
        top.stream().anyMatch(row -> row.size() < 2 || Math.abs(row.size() - width) > 1);
    boolean isWordsOverNumbers =
        !top.isEmpty()
            && start > 1
            && links.get(0).isAllWhole()
            && all.subList(0, start).stream().noneMatch(row -> isNumber(row.get(0)));
    boolean isTitle = (hasOtherWidths || isWordsOverNumbers) && links.size() > start;
    boolean counts = mayHaveCounts && all.size() > 4 && isCounts(all.get(0));
    if (isTitle || counts) {
      int last = all.get(isTitle ? start - 1 : 0).line();
      table.doubt(
          "the rows up to line %s look like a title or counts, and not like the links below; set header: %1$s to skip them, format: metis if lists of neighbours follow%s"
              .formatted(last, OTHERWISE));
    }
  }

  /**
   * One of its numbers counts the ids below, and the other counts the rows or, above ragged ones,
   * is no id.
   */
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
    Set<String> nodeCounts = spellings(ids.size(), most, most + 1);
    Set<String> linkCounts = spellings(links, 2 * links, links % 2 == 0 ? links / 2 : links);
    boolean isRagged = rows.stream().mapToInt(Row::size).distinct().count() > 1;
    Predicate<String> countsLinks =
        count -> linkCounts.contains(count) || (isRagged && !ids.contains(count));
    // A sorted list starts with its lowest id, which no count could be.
    return (numbers.getCount() == 0 || Double.parseDouble(first.get(0)) > (double) numbers.getMin())
        && ((nodeCounts.contains(first.get(0)) && countsLinks.test(first.get(1)))
            || (nodeCounts.contains(first.get(1)) && countsLinks.test(first.get(0))));
  }

  private static Set<String> spellings(long... numbers) {
    return LongStream.of(numbers).mapToObj(Long::toString).collect(toSet());
  }

  /** Only a weight at the end may come and go. */
  private void checkWidths() {
    int least = Integer.MAX_VALUE;
    int most = 0;
    for (Row row : Iterables.skip(table, table.sample().size() - rows.size())) {
      // A spreadsheet's further columns may be empty, and a line that is too short has its own
      // message.
      if (row.size() > 1 && (table.separator() == Separator.BLANKS || row.isAllWhole())) {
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

  /**
   * Two columns taken as the ends of links.
   *
   * @param overlap the share of their values that both have
   * @param flaws the rows that would be self-loops or repeats
   */
  private record Pair(int from, int to, double overlap, int flaws, boolean sharesWords) {}

  private Pair pair(int from, int to) {
    List<Row> links = rows.stream().filter(row -> row.size() > Math.max(from, to)).toList();
    Set<String> starts = Row.column(links, from);
    Set<String> ends = Row.column(links, to);
    Set<String> both = Sets.intersection(starts, ends);
    double overlap = (double) both.size() / Math.max(1, Sets.union(starts, ends).size());
    Stream<Row> noLoops = links.stream().filter(row -> !row.get(from).equals(row.get(to)));
    int sound = (int) noLoops.map(row -> List.of(row.get(from), row.get(to))).distinct().count();
    boolean sharesWords = both.stream().anyMatch(id -> !id.isEmpty() && !isNumber(id));
    return new Pair(
        from, to, 2 * links.size() < rows.size() ? 0 : overlap, links.size() - sound, sharesWords);
  }

  /** The ends of links share their values more than any other two columns do. */
  private void checkColumns() {
    Pair own = pair(columns.from(), columns.to());
    int width =
        Math.min(MOST_COLUMNS_WEIGHED, rows.stream().mapToInt(Row::size).max().orElseThrow());
    boolean isOdd = rows.size() > 2 && IntStream.of(own.from, own.to).anyMatch(this::isNoId);
    Optional<Pair> best =
        IntStream.range(0, width)
            .boxed()
            .flatMap(from -> IntStream.range(from + 1, width).mapToObj(to -> pair(from, to)))
            .filter(other -> !other.equals(own) && !numbersTheRows(other.from))
            .filter(other -> other.flaws <= own.flaws && other.overlap > 0)
            .min(Comparator.comparingInt(Pair::flaws).thenComparingDouble(other -> -other.overlap));
    Pair rival = best.orElse(new Pair(0, 0, 0, 0, false));
    double claim = rival.flaws == 0 && rows.size() > 4 ? rival.overlap : 0;
    String doubt =
        "columns %s and %s could be the ends of the links, in place of %s and %s; set columns: [%1$s, %2$s] or columns: [%3$s, %4$s]"
            .formatted(rival.from, rival.to, own.from, own.to);
    int line = rows.get(0).line();
    if (claim > leastRival(own)
        || (own.overlap == 0 && best.isPresent() && (isOdd || rival.sharesWords))) {
      table.doubt(line, doubt);
    } else if (isOdd && own.overlap == 0) {
      List<Integer> others =
          IntStream.range(0, width).filter(column -> !isNoId(column)).limit(2).boxed().toList();
      String advice =
          others.size() == 2
              ? "columns: " + others + OTHERWISE
              : "format: edge-list if these are links";
      table.doubt(line, "a column of ids holds one constant word, or fractions; set " + advice);
    } else if (claim > own.overlap / 2) {
      graph.warn(line, doubt);
    }
  }

  /**
   * How much another two columns must share to cast doubt on these. Weights share a little by
   * chance.
   */
  private double leastRival(Pair own) {
    if (numbersTheRows(own.from) && own.overlap < 0.9) {
      return 0.1;
    }
    return own.flaws > 0 ? 0 : own.overlap + 0.1;
  }

  private boolean numbersTheRows(int column) {
    return rows.size() > 4 && Row.areNumbered(rows, column);
  }

  private boolean isNoId(int column) {
    Set<String> values = Row.column(rows, column);
    return values.size() == 1
        ? !Row.isWhole(values.iterator().next())
        : values.stream().allMatch(value -> value.matches("-?\\d*\\.\\d+"))
            && !values.stream().allMatch(value -> value.matches(".*\\.0+"));
  }
}
