package org.gausscast.topology;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gausscast.testing.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The readers against files that NetworkX writes. It needs Debian's NetworkX, SciPy and pandas. */
class NetworkxIT {
  @TempDir Path folder;

  @Test
  void everyFormatGivesTheGraphsDiameterAndDegrees() throws Exception {
    String python = System.getProperty("python", "/usr/bin/python3");
    List<String> lines =
        Program.start(
                folder,
                Map.of(),
                python,
                Path.of("src/graphviz-test/write_graphs.py").toAbsolutePath())
            .exits(0)
            .out()
            .lines()
            .toList();
    assertThat(lines).hasSize(12 * 18);
    for (String line : lines) {
      String name = line.substring(0, line.indexOf(' '));
      Topology graph =
          GraphFiles.parse(Files.readAllBytes(folder.resolve(name)), name, warning -> {});
      String degrees =
          IntStream.range(0, graph.nodes())
              .map(graph::degree)
              .sorted()
              .mapToObj(degree -> " " + degree)
              .collect(joining());
      assertThat(name + " " + Distances.of(graph).orElseThrow().diameter() + degrees)
          .isEqualTo(line);
    }
  }
}
