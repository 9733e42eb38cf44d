package org.gausscast.topology;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.base.Splitter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.gausscast.text.BadInputException;
import org.gausscast.text.TextFiles;
import org.gausscast.text.Words;
import org.gausscast.topology.file.Hints;

/** Reads a network as the command line names it, such as {@code torus:8x8}, or a graph file. */
public final class TopologySpec {

  private TopologySpec() {}

  /**
   * Builds the network.
   *
   * @throws BadInputException if {@code spec} is neither a sound network nor a sound file
   */
  public static Topology parse(String spec, Consumer<String> warnings) {
    return parse(spec, Hints.NONE, warnings);
  }

  /** The same, with what the user has said about a file. */
  @API(status = INTERNAL)
  public static Topology parse(String spec, Hints hints, Consumer<String> warnings) {
    List<String> parts = Splitter.on(':').limit(2).splitToList(spec);
    Optional<NetworkKind> kind = NetworkKind.named(parts.get(0));
    if (kind.isPresent() && (parts.size() == 2 || !Files.exists(Path.of(spec)))) {
      if (!hints.equals(Hints.NONE)) {
        throw new BadInputException(
            spec + ": is not a file, so --format, --header and --columns do not apply");
      }
      try {
        return kind.get().parse(parts.size() == 2 ? parts.get(1).replace(" ", "") : "");
      } catch (IllegalArgumentException e) {
        throw new BadInputException(spec + ": " + e.getMessage(), e);
      }
    }
    String path = parts.size() == 2 && parts.get(0).equals("file") ? parts.get(1) : spec;
    if (path.matches("[\\w-]{2,}:[^/\\\\]*") && !Files.exists(Path.of(path))) {
      String hint = Words.hint(parts.get(0), NetworkKind.ids());
      throw new BadInputException(spec + ": neither a file nor a known topology; " + hint);
    }
    return GraphFiles.parse(
        TextFiles.read(Path.of(path), GraphFiles.MAX_MEGABYTES), path, hints, warnings);
  }
}
