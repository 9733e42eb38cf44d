package org.gausscast.experiment;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The units that are still to be saved, in order. It is not thread-safe. */
class WorkQueue<U extends Unit<R>, R> {
  /** A worker that can hand back the rest of its work does so after this long. */
  static final long MOST_NANOS = 1_000_000_000;

  /** A unit that waits, runs or has ended. */
  final class Slot {
    U unit;
    boolean taken;

    /** Null until it has ended. It throws what the unit did. */
    @Nullable Supplier<R> finished;

    Slot(U unit) {
      this.unit = unit;
    }

    R result() {
      return requireNonNull(finished).get();
    }
  }

  final List<Slot> line = new ArrayList<>();
  private final Iterator<U> units;

  WorkQueue(Iterator<U> units) {
    this.units = units;
  }

  final boolean isDone() {
    return line.isEmpty() && !units.hasNext();
  }

  /** The earliest work that nobody has, if it is within {@code window} slots of the front. */
  @Nullable Slot take(int window) {
    for (int at = 0; at < window && reaches(at); at++) {
      Slot slot = line.get(at);
      if (!slot.taken && isNeeded(slot.unit)) {
        slot.taken = true;
        return slot;
      }
    }
    return null;
  }

  /** Lengthens the line to a place, if any work is left. */
  private boolean reaches(int place) {
    while (place >= line.size() && units.hasNext()) {
      U unit = units.next();
      if (isNeeded(unit)) {
        add(unit);
      }
    }
    return place < line.size();
  }

  void add(U unit) {
    line.add(new Slot(unit));
  }

  boolean isNeeded(U unit) {
    return true;
  }

  void finish(Slot slot, R result) {
    slot.finished = () -> result;
  }

  /** Takes the front slot out of the line, if it has ended. */
  final @Nullable Slot poll() {
    line.removeIf(slot -> !isNeeded(slot.unit));
    return reaches(0) && line.get(0).finished != null ? line.remove(0) : null;
  }
}
