package org.gausscast.bench;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.gausscast.testing.Fixtures;
import org.gausscast.topology.Grid;
import org.gausscast.topology.Link;

/** The networks of the benchmark's tables, each of about 80,000 nodes. */
public enum Network {
  GAUSSIAN("{k: 200}"),
  EISENSTEIN_JACOBI("{topology: eisenstein-jacobi, k: 163}"),
  TORUS("{topology: torus, width: 283, height: 283}"),
  MESH("{topology: mesh, width: 283, height: 283}"),
  CIRCULANT("{topology: circulant, nodes: 80000, offsets: [1, 43, 1849]}"),

  CUBE("{topology: torus, sides: [43, 43, 43]}"),
  HYPERCUBE("{topology: hypercube, dimensions: 16}"),
  /** The torus, as a file. */
  LATTICE_FILE("{topology: file, path: lattice.txt}"),

  /** Two random rings through the same nodes, so that nothing is near anything else in memory. */
  RANDOM_FILE("{topology: file, path: random.txt}");

  private static final int SIDE = 283;

  private final String yaml;

  Network(String yaml) {
    this.yaml = yaml;
  }

  /** A scenario with three random failed nodes, whose graph file is put in {@code folder}. */
  String scenario(Path folder, String protocol, long trials) {
    if (this == RANDOM_FILE) {
      Fixtures.write(folder, "random.txt", randomGraph(SIDE * SIDE));
    } else if (this == LATTICE_FILE) {
      Grid torus = Grid.torus(SIDE, SIDE);
      Fixtures.write(
          folder,
          "lattice.txt",
          LongStream.range(0, torus.links())
              .map(torus::link)
              .mapToObj(link -> Link.low(link) + " " + Link.high(link) + "\n")
              .collect(joining()));
    }
    return String.format(
        Locale.ROOT,
        "{trials: %d, network: %s, faults: {nodes: 3}, protocols: %s, record: none}",
        trials,
        yaml,
        protocol);
  }

  static String randomGraph(int nodes) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, nodes).boxed().toList());
    StringBuilder text = new StringBuilder();
    for (int ring = 0; ring < 2; ring++) {
      Collections.shuffle(order, new Random(ring));
      for (int i = 0; i < nodes; i++) {
        text.append(order.get(i)).append(' ').append(order.get((i + 1) % nodes)).append('\n');
      }
    }
    return text.toString();
  }
}
