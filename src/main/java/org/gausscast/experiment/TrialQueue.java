package org.gausscast.experiment;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.gausscast.results.Chunk;
import org.gausscast.results.SkippableTrials;
import org.jspecify.annotations.Nullable;

/**
 * The trials that a run has still to save. It deals them out in slices of about half a second,
 * going by the pace of each cell so far, so that a kill loses little and the threads share even one
 * chunk. Totals merge exactly, so the slicing changes no result.
 */
final class TrialQueue extends WorkQueue<Task, TaskResult> {
  private static final double SLICE_NANOS = 5e8;

  private final IntFunction<Pace> guess;
  private final SkippableTrials skippable;
  private final Map<Integer, Pace> paces = new HashMap<>();

  /**
   * How fast a cell runs.
   *
   * @param together the trials that take no longer than one
   */
  record Pace(double nanosPerTrial, int together) {
    int trialsInSlice() {
      int trials = (int) Math.max(together, SLICE_NANOS / nanosPerTrial);
      return trials > Long.SIZE ? trials / Long.SIZE * Long.SIZE : trials;
    }
  }

  /** {@code guess} gives a cell's pace before any of it has run. */
  TrialQueue(Iterator<Task> chunks, IntFunction<Pace> guess, SkippableTrials skippable) {
    super(chunks);
    this.skippable = skippable;
    this.guess = guess;
  }

  @Override
  boolean isNeeded(Task task) {
    return !skippable.hasEnded(task.chunk().cell());
  }

  /** Kept trials have ended from the start. */
  @Override
  void add(Task task) {
    Slot slot = new Slot(task);
    line.add(slot);
    Chunk chunk = task.chunk();
    long kept = skippable.keptTrials(chunk.cell()) - chunk.firstTrial();
    if (kept > 0) {
      Chunk slice = chunk.first((int) Math.min(kept, chunk.trials()));
      slot.taken = true;
      slot.finished = () -> new TaskResult(skippable.kept(slice), 0, List.of());
      if (kept < chunk.trials()) {
        line.add(new Slot(new Task(chunk.after(slice.trials()), true)));
      }
    }
  }

  @Override
  @Nullable Slot take(int window) {
    Slot slot = super.take(window);
    if (slot != null) {
      Chunk chunk = slot.unit.chunk();
      cut(
          slot,
          (int)
              Math.min(
                  paces.computeIfAbsent(chunk.cell(), guess::apply).trialsInSlice(),
                  skippable.nextCheck(chunk.firstTrial()) - chunk.firstTrial()));
    }
    return slot;
  }

  private void cut(Slot slot, int trials) {
    Chunk chunk = slot.unit.chunk();
    if (trials < chunk.trials()) {
      slot.unit = new Task(chunk.first(trials), slot.unit.crossCheck());
      line.add(line.indexOf(slot) + 1, new Slot(new Task(chunk.after(trials), false)));
    }
  }

  @Override
  void finish(Slot slot, TaskResult finished) {
    super.finish(slot, finished);
    cut(slot, finished.result().chunk().trials());
    paces.computeIfPresent(
        slot.unit.chunk().cell(),
        (cell, pace) -> new Pace(finished.nanosPerTrial(), pace.together));
  }
}
