package org.gausscast.topology.file;

import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.gausscast.text.Words;

/** The formats that count their nodes and links first, and then give a link on each line. */
final class CountedLists {
  static final String LINK_WORDS = "(?i)e|a|edge|link|arc";

  private static final String ZERO = "[-+]?[0.]+([eE].*)?";

  private CountedLists() {}

  static void keywordLines(String text, GraphBuilder graph) {
    Row.words(text, "#%")
        .filter(row -> row.size() > 2 && row.get(0).matches(LINK_WORDS))
        .forEach(row -> graph.link(row.get(1), row.get(2), row.line()));
  }

  static void matrixMarket(String text, GraphBuilder graph) {
    if (text.lines().findFirst().orElse("").toLowerCase(Locale.ROOT).contains(" array")) {
      throw UnsupportedFormats.refuse(
          "a dense Matrix Market array", "write it as a sparse matrix, or as CSV", graph);
    }
    Iterator<Row> rows = Row.words(text, "%").iterator();
    Row sizes = next(rows, 3, "the numbers of rows, columns and entries", graph);
    if (!sizes.get(0).equals(sizes.get(1))) {
      throw graph.refuse(
          sizes.line(),
          "this Matrix Market matrix is not square, so it is not a graph's adjacency matrix");
    }
    graph.declareNumbered(1, graph.whole(sizes, 0), sizes.line());
    long entries = 0;
    for (; rows.hasNext(); entries++) {
      Row row = next(rows, 2, "a row and a column", graph);
      if (row.size() == 2 || !row.from(2).stream().allMatch(value -> value.matches(ZERO))) {
        graph.linkDeclared(row.get(0), row.get(1), row.line());
      }
    }
    graph.checkCount(graph.whole(sizes, 2), entries, "entry line", sizes.line());
  }

  static void dimacs(String text, GraphBuilder graph) {
    Iterator<Row> rows = Row.words(text, "c").iterator();
    Row problem = next(rows, 4, "the line 'p edge NODES LINKS'", graph);
    if (problem.get(1).matches("(?i).?cnf|hs|sat.*")) {
      String kind = problem.get(1).equals("hs") ? "hypergraph" : "formula";
      graph.doubt(1, "is a DIMACS " + kind + ", which Gausscast does not read; give a graph");
    }
    graph.declareNumbered(1, graph.whole(problem, 2), problem.line());
    long links = 0;
    while (rows.hasNext()) {
      Row row = next(rows, 2, "a link", graph);
      int from = Row.isWhole(row.get(0)) ? 0 : 1;
      if ((from == 0 || row.get(0).matches("[ea]")) && row.size() > from + 1) {
        graph.linkDeclared(row.get(from), row.get(from + 1), row.line());
        links++;
      } else if (!row.get(0).matches("[ndvx]")) {
        throw graph.refuse(row.line(), "not valid DIMACS: expected a link such as 'e 1 2'");
      }
    }
    int promised = graph.whole(problem, 3);
    // Some collections count a link once for each direction.
    if (promised == 2 * links) {
      graph.warn(
          problem.line(),
          "has half the links that it promises; either it counts both directions, or it is cut short");
    } else if (2L * promised != links) {
      graph.checkCount(promised, links, "link", problem.line());
    }
  }

  /** Inet's: "n m", then "id x y" for each node from 0, then "from to weight" for each link. */
  static boolean isInet(String text) {
    List<Row> rows = Row.words(text, "#").limit(1000).toList();
    if (rows.size() < 4 || rows.get(0).size() != 2 || !rows.get(0).isAllCounts()) {
      return false;
    }
    int nodes = rows.get(0).count(0);
    List<Row> places = rows.subList(1, Math.min(rows.size(), nodes + 1));
    return nodes > 1
        && places.stream().allMatch(row -> row.size() == 3)
        && places.get(0).get(0).equals("0")
        && Row.areNumbered(places, 0)
        && Row.words(text, "#").count() == 1L + nodes + rows.get(0).count(1);
  }

  static void inet(String text, GraphBuilder graph) {
    Iterator<Row> rows = Row.words(text, "#").iterator();
    Row sizes = next(rows, 2, "the numbers of nodes and links", graph);
    for (int left = graph.whole(sizes, 0); left > 0; left--) {
      Row node = next(rows, 3, "a node and its coordinates", graph);
      graph.declare(node.get(0), node.line());
      graph.describe(node.get(0), Map.of("x", node.get(1), "y", node.get(2)));
    }
    long links = 0;
    for (; rows.hasNext(); links++) {
      Row link = next(rows, 2, "a link", graph);
      graph.linkDeclared(link.get(0), link.get(1), link.line());
    }
    graph.checkCount(graph.whole(sizes, 1), links, "link", sizes.line());
  }

  private static Row next(Iterator<Row> rows, int fields, String expected, GraphBuilder graph) {
    if (!rows.hasNext()) {
      throw graph.refuse(1, "the file ends before " + expected);
    }
    Row row = rows.next();
    if (row.size() < fields) {
      String found = Words.quote(String.join(" ", row.fields()));
      throw graph.refuse(row.line(), "expected " + expected + ", but found " + found);
    }
    return row;
  }
}
