package org.gausscast.topology.file;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.gausscast.text.Words;
import org.jgrapht.alg.util.UnionFind;

/** What comes out if two columns are taken as the ends of links. */
final class Reading {
  private static final int MOST_COLUMNS = 24;

  final int from;
  final int to;
  final int pieces;

  /** The share of their values that both columns have. */
  final double overlap;

  /** Whether a column holds one word, or fractions. */
  final boolean hasNoIds;

  /** Whether a column numbers or names the rows, and so holds no nodes. */
  private final boolean namesRows;

  private final int rows;
  private final int nodes;
  private final int links;
  private final int loops;

  Reading(List<Row> all, int from, int to) {
    this.from = from;
    this.to = to;
    Set<String> starts = Row.column(all, from);
    Set<String> ends = Row.column(all, to);
    UnionFind<String> joined = new UnionFind<>(Sets.union(starts, ends));
    List<Row> wide = all.stream().filter(row -> row.size() > Math.max(from, to)).toList();
    wide.forEach(row -> joined.union(row.get(from), row.get(to)));
    List<Row> sound = wide.stream().filter(row -> !row.get(from).equals(row.get(to))).toList();
    rows = all.size();
    nodes = joined.size();
    pieces = nodes == 0 ? 0 : joined.numberOfSets();
    links = (int) sound.stream().map(row -> List.of(row.get(from), row.get(to))).distinct().count();
    loops = wide.size() - sound.size();
    overlap = (double) Sets.intersection(starts, ends).size() / Math.max(1, nodes);
    hasNoIds = rows > 2 && (holdsNoIds(starts) || holdsNoIds(ends));
    boolean isNumbered = rows > 2 && (Row.areNumbered(all, from) || Row.areNumbered(all, to));
    namesRows = isNumbered || (overlap == 0 && Math.max(starts.size(), ends.size()) == rows);
  }

  /** Of each two columns that pass a test, the likeliest to be links. */
  static Optional<Reading> best(List<Row> rows, BiPredicate<Integer, Integer> test) {
    int width = Math.min(MOST_COLUMNS, rows.stream().mapToInt(Row::size).max().orElse(0));
    List<Reading> all = new ArrayList<>();
    for (int to = 1; to < width; to++) {
      for (int from = 0; from < to; from++) {
        all.addAll(test.test(from, to) ? List.of(new Reading(rows, from, to)) : List.of());
      }
    }
    return all.stream().filter(each -> !each.hasNoIds).max(Comparator.comparing(Reading::score));
  }

  private static boolean holdsNoIds(Set<String> values) {
    Predicate<String> allMatch = form -> values.stream().allMatch(value -> value.matches(form));
    return (values.size() == 1 || allMatch.test("-?[\\d.]*"))
        && !allMatch.test("-?\\d*(\\.0+)?|.*\\..*\\..*");
  }

  boolean losesMostRows() {
    return 2 * links < rows || (nodes <= 2 && rows > 2);
  }

  /** A ring's first column numbers its rows too, but then nearly all its values come again. */
  private boolean hasOnlyNodes() {
    return !hasNoIds && (!namesRows || overlap > 0.9);
  }

  /** Two columns of measures agree now and then by chance, but a log of contacts only repeats. */
  boolean couldBeLinks() {
    boolean isLog = loops == 0 && overlap > 0.3 && nodes > 7;
    return !hasNoIds && 12 * loops <= rows && (!losesMostRows() || isLog);
  }

  /** The ends of links share their values, and join up, more than other columns do. */
  double score() {
    double flaws = 0.4 * (rows - links) / rows + 0.1 * Math.min(3, pieces - 1);
    return overlap - flaws - (namesRows ? 1 : 0) - (couldBeLinks() ? 0 : 2);
  }

  /** Whether a careful person would take this reading, if it could be links, for a guess. */
  boolean beats(Reading guess) {
    boolean isPoor = !guess.couldBeLinks() || (guess.namesRows && guess.pieces > 1);
    boolean isScattered = guess.pieces > 2 + guess.nodes / 20 && overlap > guess.overlap;
    if ((isPoor || (isScattered && loops <= guess.loops)) && pieces == 1 && !namesRows) {
      return overlap > 0 || guess.overlap == 0 || guess.namesRows;
    }
    boolean isFlawless = guess.links == rows && guess.pieces == 1 && guess.hasOnlyNodes();
    if (!hasOnlyNodes() || loops > guess.loops || (isFlawless && links < rows)) {
      return false;
    }
    // Weights share a few values with the ids by chance, and repeats speak against a reading.
    double least = guess.overlap + (links < guess.links ? 0.2 : links > guess.links ? 0 : 0.1);
    least = guess.hasOnlyNodes() ? least : 0.15;
    boolean isAsWhole = pieces <= guess.pieces || guess.overlap < overlap / 3;
    return overlap > least && isAsWhole && (rows > 4 || guess.overlap == 0);
  }

  /**
   * Whether it stands, though the names of two other columns go together, as port1 and port2 do.
   */
  boolean outweighs(Reading named) {
    boolean isJoined = pieces <= named.pieces && hasOnlyNodes();
    return to < named.from && couldBeLinks() && (isJoined || 50 * named.loops > rows);
  }

  /** Whether it is close enough behind to be worth a warning. */
  boolean rivals(Reading guess) {
    boolean isNeater = overlap > 0 && (links > guess.links || guess.namesRows);
    boolean isOther = nodes != guess.nodes || overlap != guess.overlap;
    return rows > 4
        && isOther
        && pieces <= guess.pieces
        && loops <= guess.loops
        && (isNeater || overlap > guess.overlap / 2);
  }

  @Override
  public String toString() {
    String size = Words.count(nodes, "node") + " and " + Words.count(links, "link");
    return "columns "
        + from
        + " and "
        + to
        + " give "
        + size
        + " in "
        + Words.count(pieces, "piece");
  }
}
