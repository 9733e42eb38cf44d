package org.gausscast.experiment;

import java.util.List;
import java.util.function.Consumer;
import org.gausscast.results.Chunk;
import org.gausscast.results.Layout;
import org.gausscast.results.SavedProgress;
import org.gausscast.results.Shard;
import org.gausscast.results.SkippableTrials;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;

/** Runs the trials of a scenario, or of a shard of it, that are not yet saved. */
final class TrialRun {
  private final Scenario scenario;
  private final Layout layout;
  private final Shard shard;
  private final RunListener listener;
  private final List<TrialQueue.Pace> paces;
  private long trials;
  private long trialsDone;
  private double workLeft;

  TrialRun(Scenario scenario, Layout layout, Shard shard, Engines engines, RunListener listener) {
    this.scenario = scenario;
    this.layout = layout;
    this.shard = shard;
    this.listener = listener;
    paces = scenario.cells().stream().map(engines::guessPace).toList();
  }

  void run(
      Scheduler scheduler,
      SavedProgress saved,
      SkippableTrials skippable,
      Consumer<TaskResult> results) {
    count(saved);
    Progress progress = new Progress("trials", trialsDone, trials, workLeft, listener);
    scheduler.run(
        new TrialQueue(Task.of(layout, shard, saved), paces::get, skippable),
        results.andThen(finished -> advance(finished.result().chunk(), skippable, progress)));
  }

  private void advance(Chunk chunk, SkippableTrials skippable, Progress progress) {
    long rest = scenario.cells().get(chunk.cell()).trials() - chunk.firstTrial() - chunk.trials();
    long spared = skippable.hasEnded(chunk.cell()) ? rest : 0;
    trials -= spared;
    trialsDone += chunk.trials();
    workLeft -= work(chunk.cell(), chunk.trials() + spared);
    progress.advance(trialsDone, trials, work(chunk.cell(), chunk.trials()), workLeft);
  }

  private void count(SavedProgress before) {
    long saved = before.chunks();
    for (long index = shard.index() - 1L; index < layout.chunks(); index += shard.count()) {
      Chunk chunk = layout.chunk(index);
      int done = saved > 0 ? chunk.trials() : saved == 0 ? before.trials() : 0;
      saved--;
      trials += chunk.trials();
      trialsDone += done;
      workLeft += work(chunk.cell(), chunk.trials() - done);
    }
    if (trialsDone > 0) {
      listener.notice(
          !scenario.precision().goals().isEmpty()
              ? "Resuming from the trials that are saved"
              : "Resuming: %s of %s are already saved"
                  .formatted(Decimals.grouped(trialsDone), Words.count(trials, "trial")));
    }
  }

  private double work(int cell, long count) {
    return (double) count * paces.get(cell).nanosPerTrial();
  }
}
