package org.gausscast.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.gausscast.testing.Fixtures;
import org.gausscast.testing.Search;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What a network says that it offers is true of it. */
class OffersTest {
  static Stream<Topology> withStencil() {
    return Fixtures.networks().stream().filter(each -> each.stencil().isPresent());
  }

  static Stream<Topology> withShifts() {
    return Fixtures.networks().stream().filter(Topology::isSymmetric);
  }

  static Stream<Lattice> planes() {
    return Fixtures.networks().stream().flatMap(each -> each.plane().stream());
  }

  static Stream<Topology> withClosedForm() {
    return Fixtures.networks().stream().filter(each -> each.closedForm().isPresent());
  }

  @ParameterizedTest
  @MethodSource("withStencil")
  void aStencilLeadsWhereThePortsDo(Topology topology) {
    Stencil stencil = topology.stencil().orElseThrow();
    for (int node = 0; node < topology.nodes(); node++) {
      int from = node;
      assertThat(
              Arrays.stream(stencil.stepsBack(node))
                  .map(step -> Math.floorMod(from + step, topology.nodes()))
                  .toArray())
          .isEqualTo(Search.neighbours(topology, node).toArray());
    }
  }

  @ParameterizedTest
  @MethodSource("withShifts")
  void aShiftAddsDigitsRoundTheRingsAndCarriesTheTree(Topology topology) {
    Shifts shifts = topology.shifts().orElseThrow();
    Tree origin = topology.tree(0);
    for (int root = 0; root < topology.nodes(); root += 3) {
      Tree tree = topology.tree(root);
      for (int node = 0; node < topology.nodes(); node++) {
        int twist = shifts instanceof CubicLattice lattice ? lattice.twist : 0;
        int moved = sumOfDigits(shifts.rings(), twist, node, root);
        assertThat(shifts.add(node, root)).isEqualTo(moved);
        assertThat(shifts.subtract(moved, root)).isEqualTo(node);
        int parent = origin.parent(node);
        assertThat(tree.parent(moved)).isEqualTo(parent < 0 ? -1 : shifts.add(parent, root));
      }
    }
  }

  private static int sumOfDigits(List<Integer> rings, int twist, int a, int b) {
    int[] digits = new int[rings.size()];
    for (int i = 0, stride = 1; i < digits.length; stride *= rings.get(i++)) {
      digits[i] = a / stride % rings.get(i) + b / stride % rings.get(i);
    }
    digits[0] -= twist * (digits[digits.length - 1] / rings.get(digits.length - 1));
    int sum = 0;
    for (int i = digits.length - 1; i >= 0; i--) {
      sum = sum * rings.get(i) + Math.floorMod(digits[i], rings.get(i));
    }
    return sum;
  }

  @ParameterizedTest
  @MethodSource("planes")
  void aPortTakesAStepThatIsDrawnOneUnitLong(Lattice plane) {
    Tiling tiling = plane.tiling();
    for (int node = 0; node < plane.nodes(); node++) {
      Point at = plane.point(node);
      for (int port = 0; port < plane.degree(node); port++) {
        Point step = plane.direction(node, port);
        assertThat(plane.nodeWithCoordinates(List.of(at.x() + step.x(), at.y() + step.y())))
            .hasValue(plane.neighbour(node, port));
        assertThat(
                Math.hypot(
                    tiling.right((double) step.x(), (double) step.y()),
                    tiling.up((double) step.y())))
            .isCloseTo(1, within(1e-12));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("withClosedForm")
  void aClosedFormMeansThatTheLeavesAreTheNodesAtDistanceK(Topology topology) {
    long k = topology.closedForm().orElseThrow().k();
    int[] distances = Search.distances(topology, 0);
    Tree tree = topology.tree(0);
    assertThat(
            IntStream.range(0, topology.nodes())
                .filter(node -> tree.childCount(node) == 0)
                .toArray())
        .isEqualTo(
            IntStream.range(0, topology.nodes()).filter(node -> distances[node] == k).toArray())
        .hasSize((int) topology.mostLeaves());
  }

  @Test
  void aSquareHypercubeTakesAPair() {
    assertThat(Fixtures.network("hypercube:2").nodeAt(new Point(0, 1))).hasValue(2);
  }

  /** A seed draws a link by its place in this order. */
  @ParameterizedTest
  @CsvSource({
    "mesh:3x2, 0-1 3-4 1-2 4-5 0-3 1-4 2-5",
    "torus:3x2, 0-1 3-4 1-2 4-5 0-2 3-5 0-3 1-4 2-5",
    "mesh:3x2x1, 0-1 1-2 3-4 4-5 0-3 1-4 2-5",
    "torus:3x2x1, 0-1 1-2 0-2 3-4 4-5 3-5 0-3 1-4 2-5"
  })
  void linksKeepTheirOrder(String spec, String links) {
    Topology topology = Fixtures.network(spec);
    assertThat(
            LongStream.range(0, topology.links())
                .map(topology::link)
                .mapToObj(link -> Link.low(link) + "-" + Link.high(link)))
        .containsExactly(links.split(" ", -1));
  }
}
