package org.gausscast.topology;

import static java.util.stream.Collectors.joining;

import com.google.common.xml.XmlEscapers;
import java.io.IOException;
import java.io.Writer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.gausscast.text.BadInputException;
import org.gausscast.topology.file.EdgeListReader;
import org.gausscast.topology.file.GraphReader;

/** The formats to which a network can be exported. Each is written link by link, in no memory. */
public enum GraphFormat {
  EDGE_LIST,
  CSV,
  GRAPHML,
  DOT,
  /** BookSim's {@code anynet}: routers numbered from 0, with one terminal node each. */
  ANYNET;

  private static final Pattern BARE_ID = Pattern.compile("[\\w.-]+(?<!\\.0{1,20})");

  /** In DOT, an odd run of backslashes would escape the quote that follows it. */
  private static final Pattern UNQUOTABLE = Pattern.compile("(?<!\\\\)\\\\(\\\\\\\\)*+(\"|$)");

  /** The format that a file's ending asks for. */
  public static GraphFormat forFile(String path) {
    return switch (GraphReader.ending(path)) {
      case "edges", "edgelist", "el", "txt" -> EDGE_LIST;
      case "csv" -> CSV;
      case "graphml" -> GRAPHML;
      case "dot", "gv" -> DOT;
      case "anynet" -> ANYNET;
      default ->
          throw new BadInputException(
              path
                  + ": cannot tell the format; end the name in .edges, .txt, .csv, .graphml, .dot or .anynet");
    };
  }

  public void write(Topology topology, Writer out) throws IOException {
    out.write(
        switch (this) {
          case CSV -> csvHeader(topology);
          case GRAPHML ->
              """
              <?xml version="1.0" encoding="UTF-8"?>
              <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
                <graph edgedefault="undirected">
              """;
          case DOT -> "graph G {\n";
          case EDGE_LIST, ANYNET -> "";
        });
    for (int node = 0; node < topology.nodes(); node++) {
      out.write(node(topology, node));
    }
    for (long index = 0; this != ANYNET && index < topology.links(); index++) {
      long link = topology.link(index);
      out.write(link(quote(topology.id(Link.low(link))), quote(topology.id(Link.high(link)))));
    }
    out.write(this == GRAPHML ? "  </graph>\n</graphml>\n" : this == DOT ? "}\n" : "");
  }

  /** A header whose names were also ids would be read back as a link. */
  private static String csvHeader(Topology topology) {
    String suffix = "";
    while (topology.nodeWithId("source" + suffix).isPresent()
        || topology.nodeWithId("target" + suffix).isPresent()) {
      suffix += "_";
    }
    return "source" + suffix + ",target" + suffix + "\n";
  }

  private String node(Topology topology, int node) {
    String id = quote(topology.id(node));
    return switch (this) {
      case EDGE_LIST, CSV ->
          needsDeclaring(topology, node) ? EdgeListReader.ISOLATED + id + "\n" : "";
      case GRAPHML -> "    <node id=" + id + "/>\n";
      case DOT -> "  " + id + ";\n";
      case ANYNET ->
          IntStream.range(0, topology.degree(node))
              .mapToObj(port -> " router " + topology.neighbour(node, port))
              .collect(joining("", "router " + node + " node " + node, "\n"));
    };
  }

  /**
   * A node with no link; the lone end of a first link that would pass for a header; or a hub whose
   * name would pass for a keyword.
   */
  private boolean needsDeclaring(Topology topology, int node) {
    int degree = topology.degree(node);
    boolean isHub = degree > 2 && degree == topology.links();
    boolean isAlone = degree == 1 && topology.degree(topology.neighbour(node, 0)) == 1;
    boolean misleads = isHub || (isAlone && node == Link.low(topology.link(0)));
    return degree == 0 || (this == EDGE_LIST && misleads && !topology.id(node).matches("\\d+"));
  }

  private String link(String from, String to) {
    return switch (this) {
      case GRAPHML -> "    <edge source=" + from + " target=" + to + "/>\n";
      case DOT -> "  " + from + " -- " + to + ";\n";
      default -> from + (this == CSV ? "," : " ") + to + "\n";
    };
  }

  private String quote(String id) {
    return switch (this) {
      case GRAPHML -> '"' + XmlEscapers.xmlAttributeEscaper().escape(id) + '"';
      case DOT ->
          UNQUOTABLE.matcher(id).find() ? '<' + id + '>' : '"' + id.replace("\"", "\\\"") + '"';
      default -> BARE_ID.matcher(id).matches() ? id : '"' + id.replace("\"", "\"\"") + '"';
    };
  }
}
