package org.gausscast.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.gausscast.experiment.Simulation;
import org.gausscast.fault.Trial;
import org.gausscast.metrics.Measures;
import org.gausscast.report.replay.BroadcastTrace;
import org.gausscast.report.replay.ReplayedBroadcast;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;
import org.gausscast.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CountingTest {
  @TempDir Path folder;

  /** A run counts plain messages in bulk; a replay watches each, as the plain kernel's tests do. */
  @Test
  void aBroadcastMeasuresTheSameWhetherOrNotItIsWatched() {
    String yaml =
        """
        network: {k: 3}
        faults: {nodes: [0, 2], links: 1, time: [0, 12]}
        detection: [known, reported]
        traffic: {load: 0.15, warm_up: 5, duration: 15}
        protocols: [baseline, reroot-repair, flood]
        """;
    int compared = 0;
    for (Cell cell : Fixtures.yaml(folder, yaml).cells()) {
      Trial trial = new Simulation(cell).trial(0);
      for (Contender protocol : cell.protocols()) {
        Map<ReplayedBroadcast, Measures> counted = new HashMap<>();
        new Simulation(cell)
            .runLoaded(
                trial,
                protocol,
                (number, source, start, outcome) ->
                    counted.put(
                        new ReplayedBroadcast(cell, trial, number, source, start),
                        outcome.measures()));
        counted.forEach(
            (playback, measures) ->
                assertThat(new BroadcastTrace(playback, protocol).measures).isEqualTo(measures));
        compared += counted.size();
      }
    }
    assertThat(compared).isGreaterThan(100);
  }
}
