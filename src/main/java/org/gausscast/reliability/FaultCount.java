package org.gausscast.reliability;

import com.google.common.math.IntMath;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.function.IntSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import umontreal.ssj.probdist.BinomialDist;

/**
 * How many of the nodes, or of the links, fail in a cell, as far as that is from {@code least} to
 * {@code most}.
 *
 * @param probability that each of the {@code elements} fails; 0 if their number is fixed
 */
record FaultCount(int elements, double probability, int least, int most) implements Serializable {
  /** It leaves out the counts whose chance is too small for a double. */
  static FaultCount of(int elements, int count, double probability) {
    if (probability == 0 || probability == 1) {
      int fixed = probability == 0 ? count : elements;
      return new FaultCount(elements, 0, fixed, fixed);
    }
    FaultCount all = new FaultCount(elements, probability, 0, elements);
    int likeliest = (int) Math.min(elements, (elements + 1.0) * probability);
    return all.within(all.lastPossible(likeliest, -1), all.lastPossible(likeliest, elements + 1));
  }

  /** By bisection, from a count that is possible towards one that is not. */
  private int lastPossible(int possible, int impossible) {
    if (Math.abs(impossible - possible) == 1) {
      return possible;
    }
    int middle = IntMath.mean(possible, impossible);
    return chance(middle) > 0 ? lastPossible(middle, impossible) : lastPossible(possible, middle);
  }

  private FaultCount within(int from, int to) {
    return new FaultCount(elements, probability, from, to);
  }

  /** In parts, each of which ends at one of {@code ends} or at its own end. */
  List<FaultCount> cutAt(NavigableSet<Integer> ends) {
    List<FaultCount> parts = new ArrayList<>();
    int from = least;
    for (int end : ends.subSet(least, most)) {
      parts.add(within(from, end));
      from = end + 1;
    }
    parts.add(within(from, most));
    return parts;
  }

  private double chance(int count) {
    return probability == 0 ? 1 : BinomialDist.prob(elements, probability, count);
  }

  double chance() {
    return IntStream.rangeClosed(least, most).mapToDouble(this::chance).sum();
  }

  /** Draws each of its counts as often as its chance deserves. */
  IntSupplier sampler(RandomGenerator random) {
    double[] upTo = IntStream.rangeClosed(least, most).mapToDouble(this::chance).toArray();
    for (int i = 1; i < upTo.length; i++) {
      upTo[i] += upTo[i - 1];
    }
    return () -> {
      int found = Arrays.binarySearch(upTo, random.nextDouble() * upTo[upTo.length - 1]);
      return Math.min(most, least + (found < 0 ? ~found : found));
    };
  }
}
