package org.gausscast.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Comparators;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Random;
import org.gausscast.kernel.Detection;
import org.gausscast.kernel.Faults;
import org.gausscast.kernel.Kernel;
import org.gausscast.kernel.LinkModel;
import org.gausscast.kernel.TimeLaw;
import org.gausscast.metrics.Collector;
import org.gausscast.metrics.Measures;
import org.gausscast.option.Options;
import org.gausscast.testing.Fixtures;
import org.gausscast.topology.GaussianNetwork;
import org.gausscast.topology.Grid;
import org.gausscast.topology.Link;
import org.gausscast.topology.Point;
import org.gausscast.topology.Topology;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Moving the source and the faults together changes no measure. */
class SymmetryTest {
  private static Measures run(ProtocolType type, Setting setting, int source, Faults faults) {
    Collector collector = new Collector(setting.topology().nodes());
    new Kernel(setting.topology(), setting.links(), setting.detection(), 10_000_000)
        .run(type.create(setting, Options.NONE), source, faults, 1, collector);
    return collector.measures();
  }

  private static int moved(Topology topology, int node, int by) {
    if (topology instanceof Grid torus) {
      Point at = torus.point(node);
      Point step = torus.point(by);
      return torus.nodeAt(new Point(at.x() + step.x(), at.y() + step.y())).orElseThrow();
    }
    return (node + by) % topology.nodes();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gaussian:25",
        "gaussian:7",
        "eisenstein-jacobi:14",
        "circulant:900:1,41",
        "torus:31x28"
      })
  void onAllPortsOrOne(String spec) {
    Topology topology = Fixtures.network(spec);
    Random random = new Random(3);
    int compared = 0;
    while (compared < 150) {
      Faults drawn =
          Fixtures.randomFaults(
              topology, 0, random.nextInt(4), random.nextInt(2), random, () -> 0.0);
      int[] nodes = Arrays.stream(drawn.nodes()).sorted().toArray();
      int by = random.nextInt(topology.nodes());
      int[] movedNodes = Arrays.stream(nodes).map(node -> moved(topology, node, by)).toArray();
      // Repair breaks ties between pieces by the order of the faults' labels.
      if (!Comparators.isInOrder(Ints.asList(movedNodes), Integer::compare)) {
        continue;
      }
      long[] movedLinks =
          Arrays.stream(drawn.links())
              .map(
                  link ->
                      Link.of(
                          moved(topology, Link.low(link), by),
                          moved(topology, Link.high(link), by)))
              .toArray();
      Setting setting =
          new Setting(
              topology,
              new LinkModel(new TimeLaw.Constant(1), 0, compared++ % 3 > 0),
              Detection.AT_ONCE);
      double[] times = new double[drawn.size()];
      for (ProtocolType type : BuiltInProtocol.ALL) {
        if (choosesWithoutLabels(type, topology, drawn)) {
          assertThat(run(type, setting, by, new Faults(movedNodes, movedLinks, times)))
              .as("%s, %s moved by %d", type.name(), Arrays.toString(nodes), by)
              .usingRecursiveComparison()
              .ignoringFields("root")
              .isEqualTo(run(type, setting, 0, new Faults(nodes, drawn.links(), times)));
        }
      }
    }
  }

  /** The nearest root is the lowest label among equals; only {@code direct} never looks at one. */
  private static boolean choosesWithoutLabels(ProtocolType type, Topology topology, Faults faults) {
    if (type.options().stream().anyMatch(option -> option.key().equals("selector"))) {
      return topology instanceof GaussianNetwork && faults.links().length == 0;
    }
    return topology instanceof GaussianNetwork || !type.equals(BuiltInProtocol.INDEPENDENT_TREES);
  }

  @Test
  void aNodeThatNoRepairConcernsSendsInThePinwheelsOrder() {
    Setting onePort =
        new Setting(
            new GaussianNetwork(25),
            new LinkModel(new TimeLaw.Constant(1), 0, true),
            Detection.AT_ONCE);
    assertThat(
            run(
                    BuiltInProtocol.REPAIR,
                    onePort,
                    300,
                    new Faults(new int[] {32}, new long[0], new double[1]))
                .steps())
        .isEqualTo(29);
  }
}
