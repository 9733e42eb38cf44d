package org.gausscast.report.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.gausscast.topology.Topology;
import org.gausscast.topology.TopologySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LayersTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "torus:4x4x4",
        "torus:2x3x5",
        "mesh:3x3x3x3",
        "torus:1x4x3",
        "torus:3x2x2x2x3",
        "hypercube:1",
        "hypercube:3",
        "hypercube:4",
        "hypercube:6",
        "hypercube:9"
      })
  void noLinkPassesOverANodeOrLeavesOneTheSameWayAsAnother(String spec) {
    Topology topology = TopologySpec.parse(spec, warning -> {});
    Drawing drawing = new Drawing(topology, 0);
    assertThat(drawing.points).hasSize(topology.nodes()).doesNotHaveDuplicates();
    for (int node = 0; node < topology.nodes(); node++) {
      List<Long> degrees = new ArrayList<>();
      for (int port = 0; port < topology.degree(node); port++) {
        int other = topology.neighbour(node, port);
        Mark out = drawing.segments(node, other).get(0);
        degrees.add(Math.round(Math.toDegrees(Math.atan2(out.dy(), out.dx()))));
        Line2D line = new Line2D.Double(out.x(), out.y(), out.x() + out.dx(), out.y() + out.dy());
        int from = node;
        assertThat(
                IntStream.range(0, topology.nodes())
                    .filter(third -> third != from && third != other)
                    .filter(
                        third ->
                            line.ptSegDist(drawing.at(third).x(), drawing.at(third).y())
                                <= drawing.radius))
            .isEmpty();
      }
      assertThat(degrees).doesNotHaveDuplicates();
    }
  }

  @Test
  void aNodeIsNamedAsAScenarioNamesIt() {
    Topology torus = TopologySpec.parse("torus:4x3x5", warning -> {});
    Drawing drawing = new Drawing(torus, 0);
    assertThat(drawing.name(torus.nodeWithCoordinates(List.of(3L, 1L, 4L)).orElseThrow()))
        .isEqualTo("(3,1,4)");
    assertThat(drawing.titles().keySet().stream().map(Symbol::letter))
        .containsExactly("(x,y,0)", "(x,y,1)", "(x,y,2)", "(x,y,3)", "(x,y,4)");
  }
}
