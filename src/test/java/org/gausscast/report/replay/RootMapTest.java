package org.gausscast.report.replay;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import com.google.common.primitives.Ints;
import java.awt.geom.Line2D;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.Faults;
import org.gausscast.selection.RootCover;
import org.gausscast.selection.RootFinder;
import org.gausscast.selection.Selector;
import org.gausscast.testing.Fixtures;
import org.gausscast.topology.Topology;
import org.gausscast.topology.Tree;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The picture of faults and roots, against breadth-first search. */
class RootMapTest {
  private static Set<Integer> nodesUnder(RootMap map, String meaning) {
    List<Mark> marks =
        map.layers.entries().stream()
            .filter(entry -> entry.getKey().meaning().equals(meaning))
            .map(Map.Entry::getValue)
            .toList();
    return IntStream.range(0, map.drawing.topology.nodes())
        .filter(node -> marks.stream().anyMatch(mark -> passesOver(mark, map.drawing.at(node))))
        .boxed()
        .collect(toSet());
  }

  private static boolean passesOver(Mark mark, Mark node) {
    return Line2D.ptSegDist(
            mark.x(), mark.y(), mark.x() + mark.dx(), mark.y() + mark.dy(), node.x(), node.y())
        < 0.18;
  }

  private static Set<Integer> atDistance(Topology topology, int from, int distance) {
    Set<Integer> seen = new HashSet<>(Set.of(from));
    Set<Integer> rim = Set.of(from);
    for (int hop = 0; hop < distance; hop++) {
      rim =
          rim.stream()
              .flatMap(
                  node ->
                      IntStream.range(0, topology.degree(node))
                          .mapToObj(port -> topology.neighbour(node, port)))
              .filter(seen::add)
              .collect(toSet());
    }
    return rim;
  }

  private static Set<Integer> belowAFault(Tree tree, int nodes, int[] faults) {
    return IntStream.range(0, nodes)
        .filter(node -> !Ints.contains(faults, node))
        .filter(
            node ->
                IntStream.iterate(node, at -> at >= 0, tree::parent)
                    .anyMatch(at -> Ints.contains(faults, at)))
        .boxed()
        .collect(toSet());
  }

  @ParameterizedTest
  @ValueSource(strings = {"gaussian:2", "gaussian:5", "gaussian:8", "eisenstein-jacobi:4"})
  void whereverItIsCentredItMarksTheRightNodes(String spec) {
    Topology topology = Fixtures.network(spec);
    int k = (int) topology.closedForm().orElseThrow().k();
    Random random = new Random(1);
    int withoutARoot = 0;
    for (int i = 0; i < 25; i++) {
      Faults faults = Fixtures.randomFaults(topology, 0, 1 + i % 5, 0, random, () -> 0.0);
      int centre = random.nextInt(topology.nodes());
      Drawing drawing = new Drawing(topology, 0).centredOn(centre);
      RootMap map =
          new RootMap(
              drawing,
              new Trial(0, 0, faults, 0),
              new RootFinder(topology, Selector.NEAREST),
              () -> RootCover.of(topology, 0, faults.nodes(), faults.links(), 8).roots());
      assertThat(Math.hypot(drawing.at(centre).x(), drawing.at(centre).y())).isZero();
      Set<Integer> onAll = atDistance(topology, faults.nodes()[0], k);
      for (int fault : faults.nodes()) {
        assertThat(nodesUnder(map, "Boundary of " + drawing.name(fault)))
            .isEqualTo(atDistance(topology, fault, k));
        onAll = Sets.intersection(onAll, atDistance(topology, fault, k));
      }
      assertThat(
              map.layers.entries().stream()
                  .filter(entry -> entry.getKey().meaning().startsWith("Boundary"))
                  .map(Map.Entry::getValue)
                  .map(
                      mark ->
                          List.of(
                              Math.round(100 * (mark.x() + mark.dx() / 2)),
                              Math.round(100 * (mark.y() + mark.dy() / 2)))))
          .as("no outline hides another")
          .doesNotHaveDuplicates();
      assertThat(nodesUnder(map, "Valid root")).isEqualTo(onAll);
      withoutARoot += onAll.isEmpty() ? 1 : 0;
      for (int root : map.roots) {
        assertThat(nodesUnder(map, "Missed from " + drawing.name(root)))
            .isEqualTo(belowAFault(topology.tree(root), topology.nodes(), faults.nodes()));
      }
    }
    assertThat(withoutARoot).isPositive();
  }
}
