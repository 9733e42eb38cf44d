package org.gausscast.topology;

import java.io.StringReader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gausscast.text.TextFiles;
import org.gausscast.text.Words;
import org.jgrapht.nio.ImportException;
import org.jgrapht.nio.dot.DOTEventDrivenImporter;

/** Reads Graphviz DOT through JGraphT. */
final class DotReader {
  /** The parser builds a whole syntax tree, far larger than the text. */
  private static final int MAX_MEGABYTES = 4;

  private static final Pattern PLACE = Pattern.compile("line (\\d+):\\d+ (.*)", Pattern.DOTALL);

  /** A comment, which is group 1; a quoted string; or any other character. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "(//[^\\n]*+|#[^\\n]*+|/\\*.*?\\*/)|\"(?:[^\"\\\\]++|\\\\.)*+\"|\\S", Pattern.DOTALL);

  private DotReader() {}

  static void read(String text, GraphBuilder graph) {
    if (text.length() > MAX_MEGABYTES << 20) {
      throw graph.refuse(1, "over the limit of " + MAX_MEGABYTES + " MB for DOT; use an edge list");
    }
    DOTEventDrivenImporter importer = new DOTEventDrivenImporter();
    importer.addVertexConsumer(id -> graph.mention(id, 1));
    importer.addEdgeConsumer(ends -> graph.link(ends.getFirst(), ends.getSecond(), 1));
    try {
      importer.importInput(new StringReader(text));
    } catch (ImportException e) {
      Matcher place = PLACE.matcher(String.valueOf(e.getMessage()));
      throw place.find()
          ? graph.refuse(
              Integer.parseInt(place.group(1)),
              "not valid DOT: " + Words.shorten(place.group(2), 100))
          : graph.refuse(1, "not valid DOT: " + e.getMessage());
    } catch (StackOverflowError e) {
      throw graph.refuse(1, "subgraphs are nested too deep");
    }
    checkNothingFollows(text, graph);
  }

  /** JGraphT stops at the brace that closes the graph, and would drop any links after it unseen. */
  private static void checkNothingFollows(String text, GraphBuilder graph) {
    Matcher token = TOKEN.matcher(text);
    int depth = 0;
    boolean closed = false;
    while (token.find()) {
      if (closed && token.group(1) == null && !token.group().equals(";")) {
        throw graph.refuse(
            TextFiles.lineAt(text, token.start()), "not valid DOT: text after the closing brace");
      }
      depth += token.group().equals("{") ? 1 : token.group().equals("}") ? -1 : 0;
      closed |= depth == 0 && token.group().equals("}");
    }
  }
}
