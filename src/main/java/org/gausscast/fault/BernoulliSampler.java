package org.gausscast.fault;

import java.util.random.RandomGenerator;
import java.util.stream.LongStream;

/**
 * Picks each member of a pool independently. The work grows with those picked, not with the pool.
 */
record BernoulliSampler(Subsets all, double probability) implements Picker {
  /** Six standard deviations above the mean, and a few more for small means. */
  static long most(long poolSize, double probability) {
    double mean = (double) poolSize * probability;
    return probability == 0 ? 0 : Math.min(poolSize, (long) (mean + 6 * Math.sqrt(mean) + 4));
  }

  @Override
  public long[] draw(RandomGenerator random) {
    LongStream.Builder picked = LongStream.builder();
    double logOfMiss = StrictMath.log1p(-probability);
    // The gaps between picks are geometric.
    for (double next = -1; ; ) {
      next += 1 + Math.floor(StrictMath.log(random.nextDouble()) / logOfMiss);
      if (next >= (double) all.poolSize()) {
        return picked.build().toArray();
      }
      picked.add(all.pool().applyAsLong((long) next));
    }
  }
}
