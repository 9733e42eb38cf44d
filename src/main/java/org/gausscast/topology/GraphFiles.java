package org.gausscast.topology;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.gausscast.text.BadInputException;
import org.gausscast.topology.file.GraphReader;
import org.gausscast.topology.file.Hints;
import org.gausscast.topology.file.ReadGraph;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads a user's graph; docs/graph-files.md lists the formats. */
public final class GraphFiles {
  public static final int MAX_MEGABYTES = GraphReader.MAX_MEGABYTES;

  private static final Logger LOG = LoggerFactory.getLogger(GraphFiles.class);

  private GraphFiles() {}

  /**
   * The format goes by the ending of {@code path}, or failing that by the content.
   *
   * @param path the file as the user wrote it, which names it in messages and results
   * @throws BadInputException naming the line, if the file is malformed or in doubt
   */
  public static Topology parse(byte[] bytes, String path, Consumer<String> warnings) {
    return parse(bytes, path, Hints.NONE, warnings);
  }

  /** The same, with what the user has said about the file. */
  @API(status = INTERNAL)
  public static Topology parse(byte[] bytes, String path, Hints hints, Consumer<String> warnings) {
    ReadGraph read = GraphReader.read(bytes, path, hints, warnings);
    FileGraph graph = new FileGraph(path, read);
    LOG.info("{}", graph.file().orElseThrow().reading());
    return graph;
  }
}
