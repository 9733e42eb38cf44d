package org.gausscast.fault;

import com.google.common.math.LongMath;
import java.util.HashSet;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import java.util.random.RandomGenerator;

/**
 * Picks a subset of a pool, each as likely as any other. The pool is a function, not a list.
 *
 * @param radius how far the pool extends from the source, if it is a ball; else 0
 */
record Subsets(long poolSize, LongUnaryOperator pool, int count, int radius)
    implements Picker.Enumerable {
  private static final int SHORT_ENOUGH_TO_SCAN = 32;

  Subsets(long poolSize, LongUnaryOperator pool, int count) {
    this(poolSize, pool, count, 0);
  }

  static Subsets of(long[] pool, int count) {
    return new Subsets(pool.length, index -> pool[(int) index], count);
  }

  /**
   * Floyd's algorithm (Bentley and Floyd, 1987): one draw for each member, however full the pool.
   */
  @Override
  public long[] draw(RandomGenerator random) {
    long[] chosen = new long[count];
    Set<Long> seen = count > SHORT_ENOUGH_TO_SCAN ? new HashSet<>() : null;
    for (int i = 0; i < count; i++) {
      long newest = poolSize - count + i;
      long member = pool.applyAsLong(random.nextLong(newest + 1));
      boolean taken = seen == null ? isAmongFirst(chosen, i, member) : seen.contains(member);
      chosen[i] = taken ? pool.applyAsLong(newest) : member;
      if (seen != null) {
        seen.add(chosen[i]);
      }
    }
    return chosen;
  }

  private static boolean isAmongFirst(long[] values, int length, long value) {
    for (int i = 0; i < length; i++) {
      if (values[i] == value) {
        return true;
      }
    }
    return false;
  }

  @Override
  public long choices() {
    return binomial(poolSize, count);
  }

  /** The combinatorial number system: the index is a sum of binomials, found greedily. */
  @Override
  public long[] choice(long index) {
    long[] chosen = new long[count];
    long rest = index;
    long high = poolSize - 1;
    for (int size = count; size > 0; size--) {
      long low = size == 1 ? rest : size - 1;
      while (size > 1 && low < high) {
        long middle = (low + high + 1) / 2;
        if (binomial(middle, size) <= rest) {
          low = middle;
        } else {
          high = middle - 1;
        }
      }
      chosen[size - 1] = pool.applyAsLong(low);
      rest -= binomial(low, size);
      high = low - 1;
    }
    return chosen;
  }

  /** Saturates at {@code Long.MAX_VALUE}. */
  private static long binomial(long n, int r) {
    if (r > n) {
      return 0;
    }
    if (r <= 2) {
      return r == 0 ? 1 : r == 1 ? n : n > 3_000_000_000L ? Long.MAX_VALUE : n * (n - 1) / 2;
    }
    return n > Integer.MAX_VALUE ? Long.MAX_VALUE : LongMath.binomial((int) n, r);
  }
}
