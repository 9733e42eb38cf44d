package org.gausscast.topology.file;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Streams;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import org.gausscast.text.BadInputException;
import org.gausscast.text.TextFiles;

/** Finds out what a file is, and reads it as that or refuses it by name. */
public final class GraphReader {
  public static final int MAX_MEGABYTES = 64;

  private GraphReader() {}

  /**
   * Reads a file.
   *
   * @param path the file as the user wrote it, which names it in messages
   * @throws BadInputException naming the line, if the file is malformed, foreign or in doubt
   */
  public static ReadGraph read(byte[] bytes, String path, Hints hints, Consumer<String> warnings) {
    GraphBuilder graph = new GraphBuilder(path, hints.age(), warnings);
    byte[] plain = gunzip(bytes, graph);
    UnsupportedFormats.refuseBinary(plain, graph);
    String text = withoutLines(TextFiles.decode(plain, path), hints.skipped());
    Syntax format = hints.format();
    if (format == null) {
      format = Sniffer.formatOf(ending(path.replaceFirst("(?i)\\.gz$", "")), text, hints, graph);
    }
    boolean hasHeader = hints.header() != null && hints.skipped() == 0;
    if (!format.isEdgeList()
        && (!hints.columns().isEmpty()
            || (hasHeader && format != Syntax.MATRIX && format != Syntax.NEIGHBOUR_ROWS))) {
      throw graph.refuse(
          1,
          "is " + format.id() + ", but 'header' and 'columns' are for edge lists; leave them out");
    }
    switch (format) {
      case GML -> new GmlReader(text, graph).read();
      case GRAPHML, GEXF -> XmlReader.read(text, graph);
      case DOT -> new DotReader(text, graph).read();
      case JSON -> NodeLinkReader.read(text, graph);
      case MATRIX -> MatrixReader.read(new Table(text, format, graph), hints.header(), graph);
      case ADJACENCY_LIST -> NeighbourLists.adjacency(new Table(text, format, graph), graph);
      case NEIGHBOUR_ROWS -> NeighbourRows.read(text, hints.header(), graph);
      case KEYWORD_LINES -> CountedLists.keywordLines(text, graph);
      case ANYNET -> NeighbourLists.anynet(text, graph);
      case METIS -> NeighbourLists.metis(text, graph);
      case MATRIX_MARKET -> CountedLists.matrixMarket(text, graph);
      case DIMACS -> CountedLists.dimacs(text, graph);
      case INET -> CountedLists.inet(text, graph);
      case PAJEK -> PajekReader.read(text, graph);
      default -> EdgeListReader.read(new Table(text, format, graph), hints, graph);
    }
    if (!format.isEdgeList() && !Set.of(Syntax.GML, Syntax.GRAPHML, Syntax.DOT).contains(format)) {
      graph.markMisreadable();
    }
    return graph.build(format);
  }

  /** They become comments, so that the other lines keep their numbers. */
  static String withoutLines(String text, int count) {
    return count == 0
        ? text
        : Streams.mapWithIndex(text.lines(), (line, index) -> index < count ? "%" : line)
            .collect(joining("\n"));
  }

  /** What follows the last dot, in lower case. */
  public static String ending(String path) {
    return path.substring(path.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  private static byte[] gunzip(byte[] bytes, GraphBuilder graph) {
    if (bytes.length < 2 || bytes[0] != 0x1F || bytes[1] != (byte) 0x8B) {
      return bytes;
    }
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
      byte[] plain = in.readNBytes(MAX_MEGABYTES << 20);
      if (in.read() >= 0) {
        throw graph.refuse(1, "unpacked, the file is over the limit of " + MAX_MEGABYTES + " MB");
      }
      return plain;
    } catch (IOException e) {
      throw graph.refuse(1, "starts as gzip, but is damaged or cut short");
    }
  }
}
