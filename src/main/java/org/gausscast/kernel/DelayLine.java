package org.gausscast.kernel;

import com.google.common.collect.ObjectArrays;
import com.google.common.primitives.Doubles;
import java.util.function.Consumer;

/** Things that each fall due a fixed time after they are added, and so in the order added. */
final class DelayLine<T> {
  private double[] times = {Double.POSITIVE_INFINITY, 0};
  private Object[] things = new Object[2];
  private int first;

  /** The free place after the last thing. Its time is infinite. */
  private int end;

  void add(double time, T thing) {
    times[end] = time;
    things[end] = thing;
    end = (end + 1) & (times.length - 1);
    if (end == first) {
      grow();
    }
    times[end] = Double.POSITIVE_INFINITY;
  }

  private void grow() {
    times = Doubles.concat(times, times);
    things = ObjectArrays.concat(things, things, Object.class);
    end = first + times.length / 2;
  }

  /** Infinite when empty. */
  double nextTime() {
    return times[first];
  }

  /** The earlier of its next time and another. */
  double before(double other) {
    return times[first] < other ? times[first] : other;
  }

  T remove() {
    T thing = get(first);
    first = (first + 1) & (times.length - 1);
    return thing;
  }

  void forEach(Consumer<T> action) {
    for (int at = first; at != end; at = (at + 1) & (times.length - 1)) {
      action.accept(get(at));
    }
  }

  @SuppressWarnings("unchecked") // Only add puts things in.
  private T get(int at) {
    return (T) things[at];
  }

  void clear() {
    first = end;
  }
}
