package org.gausscast.crosscheck;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.gausscast.experiment.Engine;
import org.gausscast.experiment.Experiment;
import org.gausscast.experiment.Simulation;
import org.gausscast.kernel.ChannelUse;
import org.gausscast.kernel.PlainKernel;
import org.gausscast.metrics.Summary;
import org.gausscast.scenario.Cell;
import org.gausscast.testing.DrawnScenario;
import org.gausscast.testing.Fixtures;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Routers on drawn scenarios, each of which is given some. */
@Tag("slow")
class RoutersAgreeWithQueuesTest {
  @TempDir Path folder;

  private DrawnScenario draw(long seed) {
    DrawnScenario drawn =
        DrawnScenario.of(seed, 8 + Math.floorMod(seed, 17), folder)
            .without(
                "precision",
                "links.buffer",
                "links.channels",
                "links.credit_delay",
                "links.arbitration")
            .untilAccepted(scenario -> scenario)
            .scenario();
    return drawn.with("trials", drawn.keys.has("traffic") ? 1 : 10).with("record", "all");
  }

  @Test
  void aBufferTooLargeToFillChangesNoRowAndChannelsAloneNoColumn() {
    for (long seed : Seeds.of(25)) {
      DrawnScenario plain = draw(seed);
      // Where nothing else can delay a message, a source takes a buffer to mean that it may be
      // late.
      DrawnScenario queued =
          plain.load().cells().get(0).setting().links().hasQueues()
              ? plain
              : plain.with("links.occupancy", 1);
      assertThat(rows(queued.with("links.buffer", 1_000_000)))
          .as("%s: %s", seed, queued)
          .isEqualTo(rows(queued));
      assertThat(columns(plain.with("links.channels", 1)))
          .as("%s: %s", seed, plain)
          .isEqualTo(columns(plain));
    }
  }

  private static List<List<Object>> rows(DrawnScenario drawn) {
    return Lists.transform(
        Fixtures.rows(drawn.load(), Engine.AUTO),
        row -> List.of(row.protocol(), row.broadcast(), row.measures()));
  }

  private static List<Map<String, Double>> columns(DrawnScenario drawn) {
    return Experiment.of(drawn.load()).run().cells().get(0).protocols().values().stream()
        .map(
            summary ->
                Maps.filterKeys(
                    summary.columns(),
                    column -> !column.matches("deadlock_.*|cycle_rate|channels_used")))
        .toList();
  }

  /** The plain kernel finds its deadlocks by a search of its own, after every instant. */
  @Test
  void everyDeadlockHasACycleAndEnoughChannelsPreventIt() {
    int deadlocks = 0;
    for (long seed : Seeds.of(25)) {
      DrawnScenario drawn =
          draw(seed)
              .without("traffic")
              .with("traffic", "{sources: all}")
              .with("links.buffer", 1 + seed % 3 / 2)
              .with("links.credit_delay", seed % 2);
      for (String channels : List.of("1", "2", "auto")) {
        Cell cell = drawn.with("links.channels", channels).load().cells().get(0);
        ChannelUse use =
            PlainKernel.checkAllToAll(
                cell.setting(),
                new Simulation(cell).trial(0),
                () ->
                    cell.protocols()
                        .get(0)
                        .type()
                        .create(cell.setting(), cell.protocols().get(0).options()));
        assertThat(use.deadlock().isPresent() && !use.hasCycle())
            .as("%s: %s", seed, drawn)
            .isFalse();
        assertThat(use.hasCycle() && channels.equals("auto")).as("%s: %s", seed, drawn).isFalse();
        deadlocks += use.deadlock().isPresent() ? 1 : 0;
      }
    }
    assertThat(deadlocks).isGreaterThan(5);
  }

  @Test
  void withEnoughChannelsEveryKindOfTrafficEnds() {
    for (long seed : Seeds.of(25)) {
      DrawnScenario drawn = draw(seed).with("links.buffer", 1);
      for (Summary summary :
          Experiment.of(drawn.load()).run().cells().get(0).protocols().values()) {
        assertThat(summary.columns())
            .as("%s: %s", seed, drawn)
            .containsEntry("deadlock_rate", 0.0)
            .containsEntry("cycle_rate", 0.0);
      }
    }
  }
}
