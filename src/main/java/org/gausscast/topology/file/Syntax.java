package org.gausscast.topology.file;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The formats that can be read. */
public enum Syntax {
  EDGE_LIST,
  /** An edge list with commas. */
  CSV,
  /** An edge list with tabs. */
  TSV,
  SPACE_SEPARATED,

  /** An edge list whose two columns number two sets of nodes. */
  BIPARTITE,
  MATRIX,
  ADJACENCY_LIST,

  /** Line i lists node i's neighbours. */
  NEIGHBOUR_ROWS,

  /** Lines such as "e 1 2" are links, and all others are passed over. */
  KEYWORD_LINES,
  GML,
  GRAPHML,
  GEXF,
  DOT,
  JSON,
  ANYNET,
  MATRIX_MARKET,
  PAJEK,
  DIMACS,
  METIS,
  INET;

  /** The value of {@code format}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static List<String> ids() {
    return Arrays.stream(values()).map(Syntax::id).toList();
  }

  public static Syntax withId(String id) {
    return values()[ids().indexOf(id)];
  }

  boolean isEdgeList() {
    return compareTo(BIPARTITE) <= 0;
  }
}
