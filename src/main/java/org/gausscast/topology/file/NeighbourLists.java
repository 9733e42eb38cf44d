package org.gausscast.topology.file;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Lists;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gausscast.text.Words;
import org.jspecify.annotations.Nullable;

/** The formats that give a node and its neighbours on each line. A link may stand at both ends. */
final class NeighbourLists {
  private NeighbourLists() {}

  static void adjacency(Table table, GraphBuilder graph) {
    for (Row row : table) {
      String node = CharMatcher.is(':').trimTrailingFrom(row.get(0));
      graph.mention(node, row.line());
      for (String field : row.from(1)) {
        String neighbour = CharMatcher.is(',').trimTrailingFrom(field);
        if (!neighbour.isEmpty() && !neighbour.equals(":")) {
          graph.linkOnce(node, neighbour, row.line());
        }
      }
    }
  }

  /** Each node heads one line at most, and the further columns look like nodes, not weights. */
  static boolean mayBeAdjacency(Table table) {
    IntSummaryStatistics widths = table.sample.stream().mapToInt(Row::size).summaryStatistics();
    Set<String> heads = new HashSet<>();
    if (widths.getMax() < 3 || !table.rows().allMatch(row -> heads.add(row.get(0)))) {
      return false;
    }
    List<Row> rows = table.rows().toList();
    if (widths.getMin() == widths.getMax()) {
      Set<List<String>> arcs = new HashSet<>();
      rows.forEach(row -> row.from(1).forEach(to -> arcs.add(List.of(row.get(0), to))));
      return arcs.stream().allMatch(arc -> arcs.contains(Lists.reverse(arc)));
    }
    if (rows.stream().allMatch(row -> heads.containsAll(row.fields()))) {
      return true;
    }
    return rows.stream().allMatch(Row::isAllWhole)
        && rows.stream().skip(1).mapToInt(Row::size).distinct().count() > 1;
  }

  /** BookSim's. The routers are the nodes; terminals and latencies are left out. */
  static void anynet(String text, GraphBuilder graph) {
    Row.words(text, "#/").forEach(row -> anynetLine(row, graph));
  }

  private static void anynetLine(Row row, GraphBuilder graph) {
    String head = null;
    for (int at = 0; at < row.size(); ) {
      String kind = row.get(at);
      if (!(kind.equals("router") || kind.equals("node")) || at + 1 == row.size()) {
        throw graph.refuse(
            row.line(),
            "not valid anynet: expected 'router' or 'node' and a number, but found "
                + Words.quote(kind));
      }
      String id = Integer.toString(graph.whole(row, at + 1));
      if (kind.equals("router") && head != null) {
        graph.linkOnce(head, id, row.line());
      } else if (kind.equals("router")) {
        graph.mention(id, row.line());
        head = at == 0 ? id : null;
      }
      at += at + 2 < row.size() && Row.isWhole(row.get(at + 2)) ? 3 : 2;
    }
  }

  /**
   * The first line of a METIS file.
   *
   * @param skipped the sizes and weights with which each line starts
   * @param stride 2 if a weight follows each neighbour
   */
  private record Metis(int nodes, int links, int skipped, int stride, int line) {
    static @Nullable Metis of(String text) {
      Row row = Row.words(text, "%").findFirst().orElse(null);
      if (row == null || row.size() < 2 || row.size() > 4 || !row.isAllCounts()) {
        return null;
      }
      int flags = row.count(2);
      int skipped = flags / 100 + Math.max(flags / 10 % 10, row.count(3));
      return new Metis(row.count(0), row.count(1), skipped, flags % 10 == 0 ? 1 : 2, row.line());
    }

    /** A blank line is a node with no neighbour. */
    Stream<Row> rows(String text) {
      return Row.all(text).skip(line).filter(row -> row.size() == 0 || !row.get(0).startsWith("%"));
    }

    Stream<List<String>> lists(String text) {
      return rows(text).map(this::neighbours);
    }

    List<String> neighbours(Row row) {
      return IntStream.iterate(skipped, i -> i < row.size(), i -> i + stride)
          .mapToObj(row::get)
          .toList();
    }
  }

  /** Whether the counts agree with the first line's, and each link stands at both of its ends. */
  static boolean isMetis(String text) {
    Metis metis = Metis.of(text);
    return metis != null
        && metis.links > 0
        && metis.nodes <= text.length()
        && NeighbourRows.mirroredLinks(metis.lists(text), 1) == metis.links
        && metis.lists(text).skip(metis.nodes).allMatch(List::isEmpty);
  }

  static void metis(String text, GraphBuilder graph) {
    Metis metis = Metis.of(text);
    if (metis == null) {
      throw graph.refuse(1, "not valid METIS: the first line must count the nodes and links");
    }
    graph.declareNumbered(1, metis.nodes, metis.line);
    int node = 0;
    for (Iterator<Row> rows = metis.rows(text).iterator(); rows.hasNext(); ) {
      Row row = rows.next();
      String from = Integer.toString(++node);
      for (String to : metis.neighbours(row)) {
        if (!graph.has(from) || !graph.has(to)) {
          throw graph.refuse(
              row.line(), "not valid METIS: the nodes are 1 to " + metis.nodes + ", a line each");
        }
        graph.linkOnce(from, to, row.line());
      }
    }
    graph.checkCount(metis.links, graph.listedLinks(), "link", metis.line);
    int lines = node;
    if (metis.lists(text).flatMap(List::stream).anyMatch(to -> Integer.parseInt(to) > lines)) {
      graph.doubt(metis.line + node, "is cut short: a node that has links has no line");
    }
  }
}
