package org.gausscast.topology;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.gausscast.testing.Fixtures;
import org.gausscast.testing.Program;
import org.gausscast.testing.RandomDot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The DOT reader against Graphviz itself, which must be on the PATH. */
class GraphvizIT {
  /** Prints each graph's nodes and links, a line each. */
  private static final String LIST =
      "BEG_G { printf(\"G\\n\"); } N { printf(\"N\\t%s\\n\", name); } E { printf(\"E\\t%s\\t%s\\n\", tail.name, head.name); }";

  @TempDir Path folder;

  @Test
  void randomFilesAndTheirLayoutsGiveWhatGraphvizGives() throws Exception {
    List<Path> files = new ArrayList<>();
    for (int seed = 0; seed < 400; seed++) {
      files.add(Fixtures.write(folder, seed + ".gv", new RandomDot(seed).file()));
    }
    run(Stream.of("dot", "-Tdot", "-O"), files);
    files.addAll(files.stream().map(file -> Path.of(file + ".dot")).toList());

    List<String> listings =
        Splitter.onPattern("(?m)^G\n").splitToList(run(Stream.of("gvpr", LIST), files));
    assertThat(listings).hasSize(files.size() + 1);
    for (int i = 0; i < files.size(); i++) {
      Set<Set<String>> expected = new HashSet<>();
      listings
          .get(i + 1)
          .lines()
          .forEach(
              line -> expected.add(Splitter.on('\t').splitToStream(line).skip(1).collect(toSet())));
      Topology graph =
          GraphFiles.parse(Files.readAllBytes(files.get(i)), "no-ending", warning -> {});
      assertThat(Fixtures.nodesAndLinks(graph))
          .as(Files.readString(files.get(i)))
          .isEqualTo(expected);
    }
  }

  private String run(Stream<String> command, List<Path> files) throws Exception {
    return Program.start(folder, Map.of(), Stream.concat(command, files.stream()).toArray())
        .exits(0)
        .out();
  }
}
