package org.gausscast.topology.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.regex.Pattern;
import org.gausscast.text.BadInputException;

/** Formats that are known but not read. Each is refused by its name, with a way to convert it. */
final class UnsupportedFormats {
  private record Kind(String mark, String name, String advice) {}

  private static final String UNPACK = "unpack it first, or pack it with gzip";
  private static final String AS_EDGES = "write its links as an edge list, two node ids a line";
  private static final String VIA_GEPHI = "open it in Gephi, and export GraphML";
  private static final String AS_CSV = "save the table as CSV";

  /** Marks in the first bytes, read as Latin-1. */
  private static final List<Kind> BINARY =
      List.of(
          new Kind(
              "PK\\x03\\x04",
              "a ZIP archive, such as an Excel workbook or a Gephi project",
              "unpack it, or export CSV or GraphML"),
          new Kind("\\xD0\\xCF\\x11\\xE0", "an Excel workbook", AS_CSV),
          new Kind("BZh\\d1AY", "bzip2", UNPACK),
          new Kind("\\xFD7zXZ", "xz", UNPACK),
          new Kind("\\x28\\xB5\\x2F\\xFD", "Zstandard", UNPACK),
          new Kind("7z\\xBC\\xAF", "7-Zip", UNPACK),
          new Kind(".{257}ustar", "a tar archive", "unpack it, and give one of its files"),
          new Kind(
              "\\x80[\\x02-\\x05]", "a Python pickle", "load it, and call networkx.write_graphml"),
          new Kind("\\x93NUMPY", "a NumPy array", "load it, and call numpy.savetxt"),
          new Kind("MATLAB \\d", "a MATLAB file", "load it, and call writematrix"),
          new Kind("\\x89HDF", "HDF5", AS_EDGES),
          new Kind("PAR1.*\\x00", "Parquet", AS_CSV),
          new Kind("RD[AX]\\d\\n|X\\n\\x00", "R data", "load it, and call write.csv"),
          new Kind(
              "%PDF-|%!PS|\\x89PNG|\\xFF\\xD8\\xFF",
              "a picture or document", "give the graph that it was drawn from"));

  /** Marks at the start of a line near the top. */
  private static final List<Kind> TEXT =
      List.of(
          new Kind("\\A>>graph6<<", "graph6", viaNetworkX("graph6")),
          new Kind("\\A(>>sparse6<<|:[?-~]++$)", "sparse6", viaNetworkX("sparse6")),
          new Kind("\\A(>>digraph6<<|&[?-~]++$)", "digraph6", AS_EDGES),
          new Kind("LEDA\\.GRAPH", "LEDA", viaNetworkX("leda")),
          new Kind("(?i)\\Adl(\\s++|,\\s*+)n\\s*+=", "UCINET DL", VIA_GEPHI),
          new Kind("nodedef>", "GUESS GDF", VIA_GEPHI),
          new Kind("\\A\\(tlp ", "Tulip", "export GML from Tulip"),
          new Kind("(?i)\\A\\*node data", "Netdraw VNA", VIA_GEPHI),
          new Kind("\\?SNDlib native", "SNDlib", AS_EDGES),
          new Kind(
              "Topology: \\( ?\\d++ Nodes",
              "BRITE",
              "keep the second and third columns of its Edges section"),
          new Kind("(?i)33D32945 STP", "SteinLib STP", "set format: keyword-lines"),
          new Kind("(Switch|Hca|Ca)\\s++\\d++ \"", "an InfiniBand fabric", AS_EDGES),
          new Kind("(NODE_COORD_SECTION|EDGE_DATA_FORMAT|EDGE_WEIGHT_TYPE)\\b", "TSPLIB", AS_EDGES),
          new Kind(
              "\\A-?\\d++ @\\S++ .*->",
              "a Rocketfuel map (cch)",
              "give its weights or latencies file, which is an edge list"),
          new Kind("\\A(graph|flowchart) (TD|TB|LR|RL|BT);?$", "Mermaid", AS_EDGES),
          new Kind(
              "\\A(---$|!!python|%YAML)|(nodes|edges|links|network):( [\\[{].*)?$",
              "YAML", AS_EDGES),
          new Kind(
              "[^\\s#]++ \\d++\\n[^\\s#]++ \\{",
              "a NetworkX multiline adjacency list",
              viaNetworkX("multiline_adjlist")));

  private UnsupportedFormats() {}

  static void refuseBinary(byte[] bytes, GraphBuilder graph) {
    String opening = new String(bytes, 0, Math.min(bytes.length, 512), ISO_8859_1);
    for (Kind kind : BINARY) {
      if (Pattern.compile(kind.mark, Pattern.DOTALL).matcher(opening).lookingAt()) {
        throw refuse(kind.name, kind.advice, graph);
      }
    }
  }

  static void refuseText(String ending, String opening, GraphBuilder graph) {
    if (ending.equals("g6") || isGraph6(opening.lines().findFirst().orElse(""))) {
      throw refuse("graph6", viaNetworkX("graph6"), graph);
    }
    // Its nodes, a line with only #, and then its links.
    Pattern trivial = Pattern.compile("\\A(1( .*)?\\n)(\\d++( .*)?\\n)++#\\n\\d++ \\d");
    if (ending.equals("tgf") || trivial.matcher(opening).find()) {
      throw refuse("Trivial Graph Format", "keep only the lines after the #", graph);
    }
    for (Kind kind : TEXT) {
      if (Pattern.compile("^(?:" + kind.mark + ")", Pattern.MULTILINE).matcher(opening).find()) {
        graph.doubt(1, message(kind.name, kind.advice));
      }
    }
  }

  /** Its first character counts the nodes, and each later one holds six pairs of them. */
  private static boolean isGraph6(String line) {
    int nodes = line.isEmpty() ? 0 : line.charAt(0) - '?';
    int length = 1 + (nodes * (nodes - 1) / 2 + 5) / 6;
    return line.matches("[?-~]{2,}+")
        && (line.charAt(0) == '~' ? line.length() > 300 : line.length() == length);
  }

  static BadInputException refuse(String name, String advice, GraphBuilder graph) {
    return graph.refuse(1, message(name, advice));
  }

  private static String message(String name, String advice) {
    return "is " + name + ", which Gausscast does not read; " + advice;
  }

  private static String viaNetworkX(String format) {
    return "convert it with networkx.read_" + format + " and write_edgelist";
  }
}
