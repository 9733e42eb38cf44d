package org.gausscast.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.gausscast.results.Chunk;
import org.gausscast.results.ChunkResult;
import org.gausscast.results.FolderWriter;
import org.gausscast.results.Layout;
import org.gausscast.results.SavedProgress;
import org.gausscast.results.Shard;
import org.gausscast.results.SkippableTrials;
import org.gausscast.results.Tally;
import org.gausscast.scenario.Recording;
import org.gausscast.scenario.Scenario;
import org.gausscast.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrialQueueTest {
  @TempDir Path folder;

  private final Scenario scenario =
      Scenario.builder()
          .gaussian(4, 5)
          .nodeFaults(2)
          .trials(300)
          .protocols("reroot", "flood")
          .set("links.loss", List.of(0, 0.01))
          .build();
  private final Layout layout = Layout.of(scenario);

  private TrialQueue queue(SavedProgress saved, double nanosPerTrial) {
    return new TrialQueue(
        Task.of(layout, Shard.WHOLE, saved),
        cell -> new TrialQueue.Pace(nanosPerTrial, 1),
        new SkippableTrials(new Tally(layout)));
  }

  @Test
  void aSlowCellIsDealtOutInSmallSlicesFromTheFront() {
    TrialQueue queue = queue(SavedProgress.NOTHING, 1e8);
    var first = queue.take(3);
    assertThat(first.unit.chunk()).isEqualTo(new Chunk(0, 0, 0, 5));
    assertThat(queue.take(3).unit.chunk()).isEqualTo(new Chunk(0, 0, 5, 5));
    // It turns out slower still: the worker hands back all but two trials.
    queue.finish(
        first,
        new TaskResult(
            new ChunkResult(first.unit.chunk().first(2), "", List.of(), 0), 3e9, List.of()));
    assertThat(queue.take(3).unit.chunk()).isEqualTo(new Chunk(0, 0, 2, 1));
    assertThat(queue.take(2)).isNull();
    assertThat(queue.poll()).isSameAs(first);
    assertThat(queue.poll()).isNull();
  }

  @Test
  void aRunThatStopsInsideAChunkResumesToTheSameBytes() throws IOException {
    Worker worker =
        new Worker(scenario, layout, Recording.ALL, Engines.cautious(Engine.AUTO, true), false);
    Random random = new Random(1);
    for (int stop = 0; stop < 25; stop++) {
      try (FolderWriter writer =
          FolderWriter.open(
              folder.resolve("sliced"), scenario, layout, null, false, notice -> {})) {
        var slot = queue(writer.saved(), 5e8 / (1 + random.nextInt(70))).take(1);
        writer.append(slot.unit.run(worker).result());
      }
    }
    for (String name : List.of("sliced", "plain")) {
      Experiment.of(scenario).runInto(folder.resolve(name), results -> {});
    }
    Fixtures.assertSameCsvFiles(folder.resolve("sliced"), folder.resolve("plain"));
  }
}
