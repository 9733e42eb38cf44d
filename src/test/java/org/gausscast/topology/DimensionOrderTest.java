package org.gausscast.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.gausscast.experiment.Engine;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Scenario;
import org.gausscast.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DimensionOrderTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7})
  void theTreeGoesAlongTheRowAndThenTheColumn(int k) {
    DimensionOrderNetwork network = new DimensionOrderNetwork(k);
    Tree tree = network.tree(3);
    for (int x = -k; x <= k; x++) {
      for (int y = Math.abs(x) - k; y <= k - Math.abs(x); y++) {
        int node = network.add(3, network.nodeAt(new Point(x, y)).orElseThrow());
        Point parent =
            y == 0 ? new Point(x - Integer.signum(x), 0) : new Point(x, y - Integer.signum(y));
        assertThat(tree.parent(node))
            .isEqualTo(node == 3 ? -1 : network.add(3, network.nodeAt(parent).orElseThrow()));
        assertThat(tree.childCount(node) == 0).isEqualTo(Math.abs(x) + Math.abs(y) == k);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"direct", "closed-form", "nearest", "boundary-scan", "full-scan"})
  void everySelectorSurvivesAnyTwoNodes(String selector) {
    assertThat(
            Fixtures.rows(
                Fixtures.yaml(
                    folder,
                    "{trials: all, network: {k: [2, 4], tree: dimension-order}, faults: {nodes: 1..2}, protocols: [{type: reroot, selector: "
                        + selector
                        + "}]}"),
                Engine.EVENT))
        .isNotEmpty()
        .allMatch(row -> row.measures().success());
  }

  /**
   * The way to the root goes along the row first, and so over links that are not in the root's
   * tree.
   */
  @Test
  void aLinkThatFailsOnTheWayToTheRootStartsAnotherRound() {
    assertThat(
            Fixtures.rows(
                Fixtures.yaml(
                    folder,
                    "{trials: all, network: {k: 3, tree: dimension-order}, faults: {nodes: 1, links: 1}, detection: reported, protocols: reroot-repair}"),
                Engine.AUTO))
        .allMatch(row -> row.measures().success());
    Topology network = new DimensionOrderNetwork(3);
    for (long index = 0; index < network.links(); index++) {
      long link = network.link(index);
      String keys =
          "{trials: 1, network: {k: 3, tree: dimension-order}, protocols: [reroot-repair], faults: {fixed: [{node: 9}, {link: [%s, %s], time: 0.5}]}}";
      assertThat(
              Fixtures.rows(
                  Fixtures.yaml(folder, keys.formatted(Link.low(link), Link.high(link))),
                  Engine.AUTO))
          .as("%s", index)
          .allMatch(row -> row.measures().success());
    }
  }

  @Test
  void bothTreesMeetTheSameFaultsAndTheResultsTellThemApart() {
    Scenario scenario =
        Fixtures.yaml(
            folder,
            "{network: [{k: 4}, {k: 4, tree: dimension-order}, torus:3x3], faults: {nodes: 2, links: 2}}");
    assertThat(scenario.sweptKeys()).containsExactly("network.tree");
    assertThat(scenario.cells())
        .flatExtracting(Cell::sweptValues)
        .containsExactly("pinwheel", "dimension-order", "");
    assertThat(scenario.cells().get(1).newTrialMaker().apply(7).faults().toList())
        .isEqualTo(scenario.cells().get(0).newTrialMaker().apply(7).faults().toList());
  }
}
