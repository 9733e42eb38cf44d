package org.gausscast.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.gausscast.experiment.Engine;
import org.gausscast.experiment.Experiment;
import org.gausscast.experiment.TrialResult;
import org.gausscast.kernel.Faults;
import org.gausscast.scenario.Scenario;
import org.gausscast.topology.DimensionOrderNetwork;
import org.gausscast.topology.GraphFiles;
import org.gausscast.topology.Link;
import org.gausscast.topology.Topology;
import org.gausscast.topology.TopologySpec;

/** Networks, scenarios and trials for tests. */
public final class Fixtures {
  /** With {@code -Dthorough}, as in CI, the slow tests try their whole range. */
  public static final boolean THOROUGH = Boolean.getBoolean("thorough");

  private Fixtures() {}

  /** A test's size: smaller for the README's command, and full with {@code -Dthorough}. */
  public static int size(int quick, int full) {
    return THOROUGH ? full : quick;
  }

  /** Small networks of every kind, the degenerate ones included. */
  public static List<Topology> networks() {
    Stream<String> specs =
        Stream.of(
            "gaussian:1",
            "gaussian:2",
            "gaussian:6",
            "eisenstein-jacobi:1",
            "eisenstein-jacobi:2",
            "eisenstein-jacobi:4",
            "circulant:30:1,7",
            "circulant:12:1,6",
            "circulant:20:2,6",
            "circulant:9:1",
            "torus:5x4",
            "torus:2x5",
            "torus:1x6",
            "mesh:5x6",
            "mesh:7x1",
            "mesh:1x4",
            "gaussian:2+5i",
            "gaussian:4+4i",
            "gaussian:2-4i",
            "gaussian:1+1i",
            "torus:3x4x3",
            "torus:2x1x5",
            "mesh:3x3x4",
            "mesh:2x1x3x2",
            "hypercube:4");
    return Stream.concat(
            specs.map(Fixtures::network),
            Stream.of(
                randomGraph(25, 45, 1),
                randomGraph(30, 28, 2),
                new DimensionOrderNetwork(1),
                new DimensionOrderNetwork(4)))
        .toList();
  }

  public static Topology network(String spec) {
    return TopologySpec.parse(spec, warning -> {});
  }

  public static Topology randomGraph(int nodes, int links, long seed) {
    Random random = new Random(seed);
    String text =
        Stream.generate(() -> random.nextInt(nodes) + " " + random.nextInt(nodes))
            .limit(links)
            .collect(joining("\n"));
    return GraphFiles.parse(text.getBytes(UTF_8), "random.edges", warning -> {});
  }

  /** Distinct faults, none on the source; each strikes when {@code time} says. */
  public static Faults randomFaults(
      Topology topology,
      int source,
      int nodeCount,
      int linkCount,
      Random random,
      Supplier<Double> time) {
    int[] nodes =
        random
            .ints(0, topology.nodes())
            .filter(node -> node != source)
            .distinct()
            .limit(Math.min(nodeCount, topology.nodes() - 1))
            .toArray();
    long[] links =
        random
            .longs(0, topology.links())
            .distinct()
            .limit(Math.min(linkCount, topology.links()))
            .map(topology::link)
            .toArray();
    return new Faults(
        nodes,
        links,
        Stream.generate(time).limit(nodes.length + links.length).mapToDouble(t -> t).toArray());
  }

  public static Path write(Path folder, String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Scenario yaml(Path folder, String text) {
    return Scenario.load(write(folder, "s.yaml", text));
  }

  /** Runs a scenario, and returns every row. */
  public static List<TrialResult> rows(Scenario scenario, Engine engine) {
    List<TrialResult> rows = new ArrayList<>();
    Experiment.of(scenario).engine(engine).onEachTrial(rows::add).run();
    return rows;
  }

  /** A CSV file's rows, by column name. */
  public static List<Map<String, String>> csv(Path file) throws IOException {
    try (CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(file)) {
      return rows.stream().map(NamedCsvRecord::getFieldsAsMap).toList();
    }
  }

  public static void assertSameCsvFiles(Path actual, Path expected) throws IOException {
    for (String name : List.of("trials.csv", "summary.csv")) {
      assertThat(Files.mismatch(actual.resolve(name), expected.resolve(name)))
          .as(name)
          .isEqualTo(-1);
    }
  }

  /** Every file but the log and the report, which name the time and the folder. */
  public static void assertSameStudy(Path actual, Path expected) throws IOException {
    try (Stream<Path> files = Files.list(expected)) {
      assertThat(
              files
                  .map(Path::getFileName)
                  .filter(name -> !name.toString().matches("run.log|report.html")))
          .contains(Path.of("summary.csv"), Path.of("run.json"))
          .allSatisfy(
              name ->
                  assertThat(actual.resolve(name)).hasSameBinaryContentAs(expected.resolve(name)));
    }
  }

  /** Each node as a set of its one id, and each link as a set of two. */
  public static Set<Set<String>> nodesAndLinks(Topology graph) {
    return Stream.concat(
            IntStream.range(0, graph.nodes()).mapToObj(node -> Set.of(graph.id(node))),
            LongStream.range(0, graph.links())
                .map(graph::link)
                .mapToObj(link -> Set.of(graph.id(Link.low(link)), graph.id(Link.high(link)))))
        .collect(toSet());
  }
}
