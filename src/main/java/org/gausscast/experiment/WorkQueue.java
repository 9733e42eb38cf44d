package org.gausscast.experiment;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.gausscast.results.Chunk;
import org.gausscast.results.ChunkResult;
import org.gausscast.results.SkippableTrials;
import org.jspecify.annotations.Nullable;

/**
 * The trials that a run has still to save, in order. It deals them out in slices of about half a
 * second, going by the pace of each cell so far, so that a kill loses little and the threads share
 * even one chunk. Totals merge exactly, so the slicing changes no result. It is not thread-safe.
 */
final class WorkQueue {
  /** A worker hands back the rest of a slice that has taken this long. */
  static final long MOST_NANOS = 1_000_000_000;

  private static final double SLICE_NANOS = 5e8;

  /** A task that waits, runs or has ended, in the order in which results are saved. */
  static final class Slot {
    Task task;
    private boolean taken;

    /** Null until it has ended. */
    private @Nullable Supplier<ChunkResult> finished;

    List<TrialResult> trials = List.of();
    @Nullable Throwable failure;

    private Slot(Task task) {
      this.task = task;
    }

    ChunkResult result() {
      return requireNonNull(finished).get();
    }
  }

  private final Iterator<Task> chunks;
  private final IntFunction<Pace> guess;
  private final SkippableTrials skippable;
  private final Map<Integer, Pace> paces = new HashMap<>();
  private final List<Slot> line = new ArrayList<>();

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
  WorkQueue(Iterator<Task> chunks, IntFunction<Pace> guess, SkippableTrials skippable) {
    this.skippable = skippable;
    this.chunks = chunks;
    this.guess = guess;
  }

  boolean isDone() {
    return line.isEmpty() && !chunks.hasNext();
  }

  /** The earliest work that nobody has, if it is within {@code window} slices of the front. */
  @Nullable Slot take(int window) {
    for (int at = 0; at < window && reaches(at); at++) {
      Slot slot = line.get(at);
      Chunk chunk = slot.task.chunk();
      if (!slot.taken && !skippable.hasEnded(chunk.cell())) {
        slot.taken = true;
        cut(
            slot,
            (int)
                Math.min(
                    paces.computeIfAbsent(chunk.cell(), guess::apply).trialsInSlice(),
                    skippable.nextCheck(chunk.firstTrial()) - chunk.firstTrial()));
        return slot;
      }
    }
    return null;
  }

  /** Lengthens the line to a place, if any work is left. Kept trials have ended from the start. */
  private boolean reaches(int place) {
    while (place >= line.size() && chunks.hasNext()) {
      Slot slot = new Slot(chunks.next());
      Chunk chunk = slot.task.chunk();
      long kept = skippable.keptTrials(chunk.cell()) - chunk.firstTrial();
      if (!skippable.hasEnded(chunk.cell())) {
        line.add(slot);
        if (kept > 0) {
          Chunk slice = chunk.first((int) Math.min(kept, chunk.trials()));
          slot.taken = true;
          slot.finished = () -> skippable.kept(slice);
          if (kept < chunk.trials()) {
            line.add(new Slot(new Task(chunk.after(slice.trials()), true)));
          }
        }
      }
    }
    return place < line.size();
  }

  private void cut(Slot slot, int trials) {
    Chunk chunk = slot.task.chunk();
    if (trials < chunk.trials()) {
      slot.task = new Task(chunk.first(trials), slot.task.crossCheck());
      line.add(line.indexOf(slot) + 1, new Slot(new Task(chunk.after(trials), false)));
    }
  }

  void finish(Slot slot, TaskResult finished) {
    slot.finished = finished::result;
    cut(slot, finished.result().chunk().trials());
    paces.computeIfPresent(
        slot.task.chunk().cell(),
        (cell, pace) -> new Pace(finished.nanosPerTrial(), pace.together));
  }

  /** For a slot that was taken but not run. */
  void giveBack(Slot slot) {
    slot.taken = false;
  }

  /** Takes the front slot out of the line, if it has finished or failed. */
  @Nullable Slot poll() {
    line.removeIf(slot -> skippable.hasEnded(slot.task.chunk().cell()));
    boolean ended = reaches(0) && (line.get(0).finished != null || line.get(0).failure != null);
    return ended ? line.remove(0) : null;
  }
}
