package org.gausscast.topology.file;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads a Pajek network. Its vertices keep their numbers as ids. */
final class PajekReader {
  private final GraphBuilder graph;
  private String section = "";
  private int rowsInSection;

  private PajekReader(GraphBuilder graph) {
    this.graph = graph;
  }

  static void read(String text, GraphBuilder graph) {
    Row.words(text, "%").forEach(new PajekReader(graph)::line);
  }

  private void line(Row row) {
    if (row.get(0).startsWith("*")) {
      open(row);
      return;
    }
    rowsInSection++;
    switch (section) {
      case "*vertices" -> describe(row);
      case "*edges", "*arcs" -> {
        if (row.size() < 2) {
          throw graph.refuse(row.line(), "a link needs two vertices");
        }
        graph.linkDeclared(row.get(0), row.get(1), row.line());
      }
      case "*edgeslist", "*arcslist" ->
          row.fields().stream()
              .skip(1)
              .forEach(to -> graph.linkDeclared(row.get(0), to, row.line()));
      case "*matrix" ->
          IntStream.range(0, row.size())
              .filter(column -> !row.get(column).matches("[0.]+"))
              .forEach(
                  column ->
                      graph.linkDeclared(
                          Integer.toString(rowsInSection),
                          Integer.toString(column + 1),
                          row.line()));
      case "*partition", "*vector" -> {}
      default ->
          throw graph.refuse(row.line(), "not valid Pajek: expected *Vertices, *Edges or *Arcs");
    }
  }

  private void open(Row row) {
    String name = row.get(0).toLowerCase(Locale.ROOT);
    // A project file's partitions and vectors count the vertices again.
    if (name.equals("*vertices") && (section.equals("*partition") || section.equals("*vector"))) {
      return;
    }
    section = name;
    rowsInSection = 0;
    if (name.equals("*vertices")) {
      graph.declareNumbered(
          1, graph.whole(row.size() > 1 ? row.get(1) : "", row.line()), row.line());
    }
  }

  private void describe(Row row) {
    List<String> fields = Separator.BLANKS.split(String.join(" ", row.fields()));
    if (fields != null && fields.size() > 1) {
      // Pajek's y runs downwards.
      graph.describe(
          row.get(0),
          fields.size() > 3
              ? Map.of("label", fields.get(1), "x", fields.get(2), "y", "-" + fields.get(3))
              : Map.of("label", fields.get(1)));
    }
  }
}
