package org.gausscast.experiment;

import org.gausscast.results.Chunk;
import org.gausscast.results.Layout;
import org.gausscast.results.SavedProgress;
import org.gausscast.results.Shard;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.Decimals;
import org.gausscast.text.Words;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells a listener how far a run, or a shard of it, has come. */
final class Progress {
  private static final Logger LOG = LoggerFactory.getLogger(Progress.class);
  private static final long NANOS_BETWEEN_LINES = 2_000_000_000;

  private final Scenario scenario;
  private final RunListener listener;
  private final long start = System.nanoTime();
  private long nextLine = start + NANOS_BETWEEN_LINES;
  private long trials;
  private long trialsDone;
  private double work;
  private double workDone;

  Progress(
      Scenario scenario, Layout layout, Shard shard, SavedProgress before, RunListener listener) {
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
          !scenario.precision().goals().isEmpty()
              ? "Resuming from the trials that are saved"
              : "Resuming: %s of %s are already saved"
                  .formatted(Decimals.grouped(trialsDone), Words.count(trials, "trial")));
    }
    listener.started(trialsDone, trials);
  }

  /** A trial costs a delivery for each node, and about a hundred more to set up. */
  private double work(Chunk chunk) {
    return work(chunk.cell(), chunk.trials());
  }

  private double work(int cell, long count) {
    return (double) count * (scenario.cells().get(cell).topology().nodes() + 100.0);
  }

  void finished(Chunk chunk, boolean endsCell) {
    long spared =
        endsCell
            ? scenario.cells().get(chunk.cell()).trials() - chunk.firstTrial() - chunk.trials()
            : 0;
    trials -= spared;
    work -= work(chunk.cell(), spared);
    trialsDone += chunk.trials();
    workDone += work(chunk);
    long now = System.nanoTime();
    if (trialsDone == trials || now > nextLine) {
      // Ever more rarely, so that a week's run leaves a short log.
      nextLine = now + Math.max(NANOS_BETWEEN_LINES, (now - start) / 10);
      LOG.info(
          "{} of {} done after {} s, up to cell {}",
          Decimals.grouped(trialsDone),
          Words.count(trials, "trial"),
          Decimals.fixed((now - start) / 1e9, 2),
          chunk.cell());
    }
    listener.progress(trialsDone, trials, workDone / work);
  }
}
