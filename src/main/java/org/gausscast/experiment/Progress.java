package org.gausscast.experiment;

import org.gausscast.results.Chunk;
import org.gausscast.results.Layout;
import org.gausscast.results.Saved;
import org.gausscast.results.Shard;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;

/** Tells a listener how far a run, or a shard of it, has come. */
final class Progress {
  private final Scenario scenario;
  private final RunListener listener;
  private long trials;
  private long trialsDone;
  private double work;
  private double workDone;

  Progress(Scenario scenario, Layout layout, Shard shard, Saved before, RunListener listener) {
    this.scenario = scenario;
    this.listener = listener;
    long saved = before.chunks();
    for (long index = shard.index() - 1L; index < layout.chunks(); index += shard.count()) {
      Chunk chunk = layout.chunk(index);
      trials += chunk.trials();
      int done = saved > 0 ? chunk.trials() : saved == 0 ? before.trials() : 0;
      saved--;
      trialsDone += done;
      work += work(chunk.after(done));
    }
    if (trialsDone > 0) {
      listener.notice(
          "Resuming: "
              + Decimals.grouped(trialsDone)
              + " of "
              + Words.count(trials, "trial")
              + " are already saved");
    }
    listener.started(trialsDone, trials);
  }

  /** A trial costs a delivery for each node, and about a hundred more to set up. */
  private double work(Chunk chunk) {
    return chunk.trials() * (scenario.cells().get(chunk.cell()).topology().nodes() + 100.0);
  }

  void finished(Chunk chunk) {
    trialsDone += chunk.trials();
    workDone += work(chunk);
    listener.progress(trialsDone, trials, workDone / work);
  }
}
