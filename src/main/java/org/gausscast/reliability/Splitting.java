package org.gausscast.reliability;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gausscast.fault.Trial;

/**
 * One descent by generalized splitting (after Botev and Kroese, 2012): it follows failing sets down
 * from a count at which they are common, and estimates without bias the share of the sets of each
 * smaller count that fail.
 *
 * @param size how many sets it tries at each count
 */
record Splitting(FaultSets sets, int size, RandomGenerator random) {
  /**
   * What a descent found.
   *
   * @param shares for each count, from the greatest
   * @param smallest the failing set with the fewest faults
   */
  record Descent(List<Double> shares, Optional<Trial> smallest) {}

  /** {@code counts} fall. */
  Descent descend(List<Integer> counts) {
    double[] shares = new double[counts.size()];
    List<Trial> kept = sets.failing(size, unused -> sets.draw(counts.get(0), random));
    double[] weights = DoubleStream.generate(() -> 1).limit(kept.size()).toArray();
    Optional<Trial> smallest = Optional.empty();
    for (int level = 0; !kept.isEmpty(); level++) {
      shares[level] = (level == 0 ? 1 : shares[level - 1]) * Arrays.stream(weights).sum() / size;
      smallest = Optional.of(kept.get(0));
      if (level + 1 == counts.size()) {
        break;
      }
      int gap = counts.get(level) - counts.get(level + 1);
      List<Trial> parents = resampled(kept, weights);
      kept = sets.failing(size, i -> sets.withFewer(parents.get(i), gap, random));
      weights = triesToFailAgain(kept, gap);
    }
    return new Descent(Doubles.asList(shares), smallest);
  }

  /** Systematic resampling: each comes as often as its weight deserves, to within one. */
  private List<Trial> resampled(List<Trial> kept, double[] weights) {
    double stride = Arrays.stream(weights).sum() / size;
    double next = random.nextDouble() * stride;
    List<Trial> parents = new ArrayList<>();
    double passed = 0;
    for (int i = 0; i < weights.length; i++) {
      passed += weights[i];
      for (; parents.size() < size && (next < passed || i == weights.length - 1); next += stride) {
        parents.add(kept.get(i));
      }
    }
    return parents;
  }

  /**
   * One more fault can save a broadcast, as when the node that was cut off fails itself. Such a set
   * is reached from above too rarely, by the chance that it fails again with the faults put back,
   * and the tries that this takes estimate one over that chance.
   */
  private double[] triesToFailAgain(List<Trial> kept, int gap) {
    double[] tries = new double[kept.size()];
    List<Integer> waiting = IntStream.range(0, kept.size()).boxed().toList();
    for (int attempt = 1; !waiting.isEmpty(); attempt++) {
      List<Integer> these = waiting;
      int now = attempt;
      sets.run(
          these.size(),
          i -> sets.withMore(kept.get(these.get(i)), gap, random),
          (trial, i) -> tries[these.get(i)] = now);
      waiting = these.stream().filter(i -> tries[i] == 0).toList();
    }
    return tries;
  }
}
