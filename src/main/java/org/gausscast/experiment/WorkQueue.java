package org.gausscast.experiment;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.gausscast.results.Chunk;
import org.gausscast.results.ChunkResult;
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
    private @Nullable TaskResult finished;
    List<TrialResult> trials = List.of();
    @Nullable Throwable failure;

    private Slot(Task task) {
      this.task = task;
    }

    ChunkResult result() {
      return requireNonNull(finished).result();
    }
  }

  private final Iterator<Task> chunks;
  private final IntFunction<Pace> guess;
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
  WorkQueue(Iterator<Task> chunks, IntFunction<Pace> guess) {
    this.chunks = chunks;
    this.guess = guess;
  }

  boolean isDone() {
    return line.isEmpty() && !chunks.hasNext();
  }

  /** The earliest work that nobody has, if it is within {@code window} slices of the front. */
  @Nullable Slot take(int window) {
    int at = 0;
    while (at < line.size() && line.get(at).taken) {
      at++;
    }
    if (at >= window || (at == line.size() && !chunks.hasNext())) {
      return null;
    }
    if (at == line.size()) {
      line.add(new Slot(chunks.next()));
    }
    Slot slot = line.get(at);
    slot.taken = true;
    cut(slot, paces.computeIfAbsent(slot.task.chunk().cell(), guess::apply).trialsInSlice());
    return slot;
  }

  private void cut(Slot slot, int trials) {
    Chunk chunk = slot.task.chunk();
    if (trials < chunk.trials()) {
      slot.task = new Task(chunk.first(trials), slot.task.crossCheck());
      line.add(line.indexOf(slot) + 1, new Slot(new Task(chunk.after(trials), false)));
    }
  }

  void finish(Slot slot, TaskResult finished) {
    slot.finished = finished;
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
    boolean ended =
        !line.isEmpty() && (line.get(0).finished != null || line.get(0).failure != null);
    return ended ? line.remove(0) : null;
  }
}
