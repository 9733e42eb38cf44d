package org.gausscast.report.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import org.gausscast.experiment.Simulation;
import org.gausscast.kernel.MessageKind;
import org.gausscast.scenario.Cell;
import org.gausscast.testing.Fixtures;
import org.gausscast.topology.Link;
import org.gausscast.topology.Topology;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SceneTest {
  @TempDir Path folder;
  private Drawing drawing;
  private List<BroadcastTrace> traces;
  private Scene scene;

  private void replay(String scenario) {
    Cell cell = Fixtures.yaml(folder, scenario).cells().get(0);
    ReplayedBroadcast playback = ReplayedBroadcast.alone(cell, new Simulation(cell).trial(0));
    drawing = new Drawing(cell.topology(), playback.source());
    traces = playback.traces(cell.protocols());
    scene = new Scene(playback, traces, drawing, true);
  }

  private long nodesThatSay(String meaning, BroadcastTrace trace, float time) {
    return IntStream.range(0, drawing.topology.nodes())
        .filter(node -> scene.node(trace, node, time).meaning().startsWith(meaning))
        .count();
  }

  private List<Mark> marksThatSay(String meaning, BroadcastTrace trace, float time) {
    return scene.above(trace).entries().stream()
        .filter(
            entry -> entry.getKey().meaning().equals(meaning) && entry.getValue().isShownAt(time))
        .map(entry -> Mark.at(entry.getValue().x(), entry.getValue().y()))
        .toList();
  }

  @Test
  void theWorkedExampleShowsEachStateOnlyOnceItHolds() {
    replay(
        "{network: {k: 5}, faults: {fixed: [{node: 11}, {node: 21}]}, protocols: [baseline, reroot]}");
    BroadcastTrace baseline = traces.get(0);
    BroadcastTrace reroot = traces.get(1);

    assertThat(nodesThatSay("Reached", baseline, 1)).isEqualTo(5);
    assertThat(nodesThatSay("Never", baseline, 4.9f)).isZero();
    assertThat(nodesThatSay("Never", baseline, 5)).isEqualTo(4);
    assertThat(nodesThatSay("Reached", reroot, 9)).isEqualTo(59);
    assertThat(marksThatSay("Failed node", reroot, 0))
        .containsExactly(drawing.at(11), drawing.at(21));
    assertThat(marksThatSay("New root", baseline, 9)).isEmpty();
    assertThat(marksThatSay("New root", reroot, 9)).containsExactly(drawing.at(40));
    assertThat(marksThatSay("Relocation", reroot, 1.5f)).hasSize(2);
  }

  @Test
  void aLateFaultAppearsWhenItStrikesAndTheSceneLastsUntilThen() {
    replay("{network: {k: 2}, faults: {fixed: [{node: 2, time: 7}]}, protocols: baseline}");

    assertThat(scene.end).isEqualTo(7);
    assertThat(marksThatSay("Failed node", traces.get(0), 6.9f)).isEmpty();
    assertThat(marksThatSay("Failed node", traces.get(0), 7)).containsExactly(drawing.at(2));
  }

  @Test
  void aDroppedHopStopsHalfway() {
    replay("{network: 'mesh:3x2', faults: {fixed: [{node: 1}]}, protocols: baseline}");

    assertThat(scene.beneath(traces.get(0)).get(NetworkStyle.hop(MessageKind.PAYLOAD)))
        .filteredOn(mark -> mark.dy() == 0 && mark.start() == 0)
        .singleElement()
        .satisfies(
            mark -> assertThat(mark.dx()).isEqualTo(0.5),
            mark -> assertThat(mark.lengthAt(0.25f)).isEqualTo(0.5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gaussian:3", "eisenstein-jacobi:2", "torus:4x3", "circulant:9:1,3"})
  void everyLinkRunsFromOneOfItsNodesToTheOtherInsideTheBounds(String network) {
    replay("{network: '" + network + "', protocols: baseline}");
    Topology topology = drawing.topology;
    for (long index = 0; index < topology.links(); index++) {
      long link = topology.link(index);
      List<Mark> parts = drawing.segments(link);
      Mark last = parts.get(parts.size() - 1);
      assertThat(Mark.at(parts.get(0).x(), parts.get(0).y())).isEqualTo(drawing.at(Link.low(link)));
      assertThat(last.x() + last.dx()).isCloseTo(drawing.at(Link.high(link)).x(), within(1e-9));
      assertThat(last.y() + last.dy()).isCloseTo(drawing.at(Link.high(link)).y(), within(1e-9));
      assertThat(drawing.halfway(Link.low(link), Link.high(link)))
          .allMatch(mark -> drawing.bounds.contains(mark.x(), mark.y()));
    }
  }

  @Test
  void integersArePackedAsZigzagDifferences() {
    assertThat(Base64.getDecoder().decode(Packer.integers(IntStream.of(1, 0, 64, 64))))
        .containsExactly(2, 1, 0x80, 1, 0);
  }
}
