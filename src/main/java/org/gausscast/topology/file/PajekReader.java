package org.gausscast.topology.file;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.gausscast.text.Words;

/** Reads a Pajek network. Its vertices keep their numbers as ids. */
final class PajekReader {
  private final GraphBuilder graph;
  private String section = "";
  private int rowsInSection;
  private int vertices;

  /** In a two-mode network, the vertices of the first mode; otherwise 0. */
  private int firstMode;

  private PajekReader(GraphBuilder graph) {
    this.graph = graph;
  }

  static void read(String text, GraphBuilder graph) {
    PajekReader reader = new PajekReader(graph);
    Row.words(text, "%").forEach(reader::line);
    reader.checkMatrixIsWhole((int) text.lines().count());
  }

  private void checkMatrixIsWhole(int line) {
    if (section.equals("*matrix") && rowsInSection < (firstMode > 0 ? firstMode : vertices)) {
      graph.doubt(line, "is cut short: the matrix has only " + Words.count(rowsInSection, "row"));
    }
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
          row.from(1)
              .forEach(to -> graph.linkDeclared(row.get(0), to.replaceFirst("^-", ""), row.line()));
      case "*matrix" -> {
        String from = Integer.toString(rowsInSection);
        for (int column = 0; column < row.size(); column++) {
          if (!row.get(column).matches("[0.]+")) {
            graph.linkDeclared(from, Integer.toString(firstMode + column + 1), row.line());
          }
        }
      }
      default -> {
        if (!isOfProject()) {
          throw graph.refuse(row.line(), "not valid Pajek: expected *Vertices, *Edges or *Arcs");
        }
      }
    }
  }

  private boolean isOfProject() {
    return section.matches("\\*(partition|vector|permutation|cluster|hierarchy)");
  }

  private void open(Row row) {
    String name = row.get(0).toLowerCase(Locale.ROOT);
    // A project file's partitions and vectors count the vertices again.
    if (name.equals("*vertices") && isOfProject()) {
      return;
    }
    checkMatrixIsWhole(row.line());
    section = name;
    rowsInSection = 0;
    if (name.equals("*vertices")) {
      vertices = graph.whole(row, 1);
      boolean hasTwoModes = row.size() > 2 && Row.isWhole(row.get(2));
      firstMode = hasTwoModes && !graph.repeatsOldMistakes() ? graph.whole(row, 2) : 0;
      graph.declareNumbered(1, vertices, row.line());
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
