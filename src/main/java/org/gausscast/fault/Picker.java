package org.gausscast.fault;

import java.util.random.RandomGenerator;
import org.gausscast.topology.Link;

/** Chooses a fixed number of distinct nodes, or of distinct {@link Link}s. Used by one thread. */
@FunctionalInterface
public interface Picker {
  /** One choice, in a new array, made with no other source of chance. */
  long[] draw(RandomGenerator random);

  /** A picker that can also list every choice, which {@code trials: all} needs. */
  interface Enumerable extends Picker {
    /** The number of choices, or {@code Long.MAX_VALUE} if there are too many to list. */
    long choices();

    /** Each choice once, as {@code index} goes from 0 to {@code choices() - 1}. */
    long[] choice(long index);

    /** Whether {@link #draw} gives every choice equally often. */
    default boolean isUniform() {
      return true;
    }
  }
}
