package org.gausscast.topology;

import static org.assertj.core.api.Assertions.assertThat;

import org.gausscast.testing.Search;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GaussianTest {
  @Test
  void labelsCoordinatesAndDistancesAgreeWithSearch() {
    for (int k = 1; k <= 30; k++) {
      Gaussian network = new Gaussian(k);
      int[] distances = Search.gaussian(k);
      assertThat(Search.diamond(k)).hasSize((int) network.nodes());
      for (Point point : Search.diamond(k)) {
        long label = Math.floorMod(k * point.x() + (k + 1) * point.y(), network.nodes());
        assertThat(network.label(point.x(), point.y())).isEqualTo(label);
        assertThat(network.point(label)).isEqualTo(point);
        assertThat(network.distance(3, network.add(3, label))).isEqualTo(distances[(int) label]);
      }
    }
  }

  @Test
  void aCoordinateOutsideTheDiamondIsReduced() {
    Gaussian five = new Gaussian(5);
    assertThat(five.point(five.label(2, 5))).isEqualTo(new Point(-3, -1));
    Gaussian huge = new Gaussian(Gaussian.MAX_K);
    long turns = 900_000_000;
    assertThat(huge.point(huge.label(7 + turns * huge.k(), -9 + turns * (huge.k() + 1))))
        .isEqualTo(new Point(7, -9));
  }

  @Test
  void theTreeIsThePinwheelOfTheModel() {
    for (int k = 1; k <= 12; k++) {
      GaussianNetwork network = new GaussianNetwork(k);
      Tree tree = network.tree(0);
      for (Point point : Search.diamond(k)) {
        int node = network.nodeAt(point).orElseThrow();
        int parent =
            node == 0
                ? -1
                : network.nodeAt(Search.pinwheelParent(point.x(), point.y())).orElseThrow();
        assertThat(tree.parent(node)).isEqualTo(parent);
        assertThat(tree.childCount(node) == 0)
            .isEqualTo(Math.abs(point.x()) + Math.abs(point.y()) == k);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,-2|1|-2",
        "( -3 , 4 )|-3|4",
        "[0,0]|0|0",
        "1+i|1|1",
        "2 - 3i|2|-3",
        "-i|0|-1",
        "12i|0|12",
        "-4+0j|-4|0"
      })
  void readsCoordinatesAsPeopleWriteThem(String text, long x, long y) {
    assertThat(Point.parse(text)).contains(new Point(x, y));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "1,000", "1,2,3", "1 2i", "1.5,2", "a,b", ""})
  void readsNothingElseAsACoordinate(String text) {
    assertThat(Point.parse(text)).isEmpty();
  }
}
