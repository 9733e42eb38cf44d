package org.gausscast.topology;

import java.util.Locale;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.gausscast.text.TextFiles;

/** Reads a user's graph: an edge list, GML, GraphML or DOT. */
public final class GraphFiles {
  public static final int MAX_MEGABYTES = 64;

  private static final Set<String> KNOWN_ENDINGS = Set.of("gml", "graphml", "xml", "dot", "gv");
  private static final Pattern GML = Pattern.compile("(?im)^\\s*+graph\\s*+\\[");
  private static final Pattern DOT =
      Pattern.compile("(?im)^\\s*+(strict\\s++)?(di)?graph\\b[^{\\n]*+\\s*+\\{(?!['}])");

  private GraphFiles() {}

  /**
   * The format goes by the ending of {@code path}, or failing that by the content.
   *
   * @param path the file as the user wrote it, which names it in messages and results
   * @throws BadInputException naming the line, if the file is malformed
   */
  public static Topology parse(byte[] bytes, String path, Consumer<String> warnings) {
    String text = TextFiles.decode(bytes, path);
    GraphBuilder builder = new GraphBuilder(path, warnings);
    reader(ending(path), text.substring(0, Math.min(text.length(), 4096))).accept(text, builder);
    return builder.build();
  }

  /** What follows the last dot, in lower case. */
  static String ending(String path) {
    return path.substring(path.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  private static BiConsumer<String, GraphBuilder> reader(String ending, String opening) {
    return switch (KNOWN_ENDINGS.contains(ending) ? ending : endingFor(opening)) {
      case "gml" -> GmlReader::read;
      case "graphml", "xml" -> GraphMlReader::read;
      case "dot", "gv" -> DotReader::read;
      default -> EdgeListReader::read;
    };
  }

  private static String endingFor(String opening) {
    if (opening.stripLeading().startsWith("<")) {
      return "graphml";
    }
    return DOT.matcher(opening).find() ? "dot" : GML.matcher(opening).find() ? "gml" : "edges";
  }
}
