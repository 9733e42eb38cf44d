package org.gausscast.topology.file;

import com.google.common.collect.ImmutableMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells a file's format by its ending, by a mark near its top, or by the shape of its table. */
final class Sniffer {
  private static final int OPENING = 16_384;
  private static final Pattern XML =
      Pattern.compile("\\s*+<([?!]|[\\w:.-]++(\\s++[\\w:.-]++\\s*+=|\\s*+/?>))");

  private static final Map<String, Syntax> MARKS =
      ImmutableMap.of(
          "\\A\\s*+(\\{\\s*+[\"}]|\\[\\s*+[\\[{])", Syntax.JSON,
          "(?i)\\A%%?MatrixMarket", Syntax.MATRIX_MARKET,
          "(?im)^[ \\t]*+(/\\*.*\\*/\\s*+)?(strict\\s++)?(di)?graph\\b[^{\\[\\n]*+\\s*+\\{(?!['}])",
              Syntax.DOT,
          "(?im)^[ \\t]*+graph\\s*+\\[", Syntax.GML,
          "(?im)^[ \\t]*+\\*vertices\\s++\\d", Syntax.PAJEK,
          "(?m)^p[ \\t]++[a-zA-Z]++[ \\t]++\\d++[ \\t]++\\d++", Syntax.DIMACS,
          "\\A\\s*+(router|node)\\s++\\d++\\s++(router|node)\\s++\\d", Syntax.ANYNET);

  private Sniffer() {}

  static Syntax formatOf(String ending, String text, Hints hints, GraphBuilder graph) {
    String opening = text.substring(0, Math.min(text.length(), OPENING));
    if (ending.equals("xml") || XML.matcher(opening).lookingAt()) {
      return opening.contains("<gexf") ? Syntax.GEXF : Syntax.GRAPHML;
    }
    if (ending.matches("gml|graphml|gexf|dot|gv|json|anynet|metis")) {
      return ending.equals("gv") ? Syntax.DOT : Syntax.withId(ending);
    }
    for (Map.Entry<String, Syntax> mark : MARKS.entrySet()) {
      if (Pattern.compile(mark.getKey()).matcher(opening).find()) {
        return mark.getValue();
      }
    }
    UnsupportedFormats.refuseText(ending, opening, graph);
    if (ending.equals("adjlist")) {
      return Syntax.ADJACENCY_LIST;
    }
    return hints.columns().isEmpty() ? formatOfTable(ending, text, hints, graph) : Syntax.EDGE_LIST;
  }

  private static Syntax formatOfTable(String ending, String text, Hints hints, GraphBuilder graph) {
    if (CountedLists.isInet(text)) {
      return Syntax.INET;
    }
    if (NeighbourLists.isMetis(text)) {
      return Syntax.METIS;
    }
    Table table = new Table(text, Syntax.EDGE_LIST, graph);
    if (table.sample.isEmpty()) {
      return Syntax.EDGE_LIST;
    }
    Optional<MatrixReader> matrix = MatrixReader.fitting(table, hints.header());
    if (matrix.isPresent() && matrix.get().isSurelyOne()) {
      return Syntax.MATRIX;
    }
    if (table.sample.stream().allMatch(row -> row.get(0).endsWith(":"))) {
      return Syntax.ADJACENCY_LIST;
    }

    if (matrix.isPresent() && matrix.get().mayBeOne()) {
      table.doubt(either("a matrix", Syntax.MATRIX));
    } else if (NeighbourRows.mayBe(table, hints.header())) {
      table.doubt(
          "could be an edge list, but each link also stands at both its ends if line i lists node i's neighbours; set format: neighbour-rows or format: edge-list");
    } else if (ending.equals("adj") || NeighbourLists.mayBeAdjacency(table)) {
      String lists = "an adjacency list, with a node and its neighbours on each line";
      table.doubt(either(lists, Syntax.ADJACENCY_LIST));
    }
    return Syntax.EDGE_LIST;
  }

  private static String either(String what, Syntax format) {
    return "could be %s, or an edge list with further columns; set format: %s or format: edge-list"
        .formatted(what, format.id());
  }
}
