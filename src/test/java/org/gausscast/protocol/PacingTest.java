package org.gausscast.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gausscast.experiment.Simulation;
import org.gausscast.kernel.Fate;
import org.gausscast.kernel.Faults;
import org.gausscast.kernel.MessageKind;
import org.gausscast.kernel.Observer;
import org.gausscast.scenario.Cell;
import org.gausscast.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PacingTest {
  @TempDir Path folder;

  /** The times at which rounds start, as faults on the east axis strike at 1, 2, 3 and 9. */
  private List<Double> rounds(String options) {
    Cell cell =
        Fixtures.yaml(
                folder,
                """
                network: {k: 20}
                faults:
                  fixed: [{node: [15, 0], time: 1}, {node: [0, 15], time: 2}, {node: [-15, 0], time: 3}, {node: [0, -15], time: 9}]
                protocols: [{type: repair%s}]
                """
                    .formatted(options))
            .cells()
            .get(0);
    List<Double> starts = new ArrayList<>();
    Simulation simulation = new Simulation(cell);
    simulation.run(
        simulation.trial(0),
        cell.protocols().get(0),
        new Observer() {
          @Override
          public void begin(int source, Faults faults) {}

          @Override
          public void sent(
              int from, int to, MessageKind kind, double departure, double arrival, Fate fate) {}

          @Override
          public void payloadArrived(int node, double time, boolean first) {}

          @Override
          public void roundBegan(int root, double time) {
            starts.add(time);
          }

          @Override
          public void relocated(double duration) {}
        });
    return starts;
  }

  @Test
  void holdOffGathersNewsAndGiveUpEndsIt() {
    assertThat(rounds("")).containsExactly(0.0, 1.0, 2.0, 3.0, 9.0);
    assertThat(rounds(", hold_off: 0, give_up: never")).isEqualTo(rounds(""));
    assertThat(rounds(", hold_off: 5")).containsExactly(0.0, 5.0, 10.0);
    assertThat(rounds(", hold_off: 2.5")).containsExactly(0.0, 2.5, 5.0, 9.0);
    assertThat(rounds(", give_up: 3")).containsExactly(0.0, 1.0, 2.0, 3.0);
    assertThat(rounds(", give_up: 0")).containsExactly(0.0);
    assertThat(rounds(", hold_off: 5, give_up: 9.5")).containsExactly(0.0, 5.0);
    assertThatThrownBy(() -> rounds(", hold_off: -1"))
        .hasMessageContaining("hold_off: must be at least 0");
  }
}
