package org.gausscast.reliability;

import com.google.common.collect.Lists;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gausscast.fault.Trial;

/**
 * Generalized splitting (after Botev and Kroese, 2012). A descent follows failing sets down a
 * ladder of counts, from one at which they are common. It estimates without bias the share of the
 * sets that fail on each rung, and in any stratum beside it.
 *
 * @param size how many sets it tries on each rung
 */
record Splitting(FaultSets sets, int size, RandomGenerator random) {
  /** In place of a rung: the sets are drawn afresh. */
  static final int PLAIN = -1;

  /** Up to this count every one is a rung, since a ladder's foot decides the rarest failures. */
  static final int NONE_SKIPPED = 10;

  /** A third of the sets that fail by a cut of four survive such a step, which is near the best. */
  static final double LONGEST_STEP = 0.25;

  /** A step that fewer survive is shortened, as it must be where cuts are large. */
  private static final double FEWEST_SURVIVORS = 0.15;

  /** What a descent found on one rung: the share of its sets that fail, and how many it saw. */
  record Rung(Counts counts, double share, int survivors) {}

  /** Asks for about {@code samples} sets of a stratum, made from those that fail on a rung. */
  record Probe(Stratum stratum, int rung, double samples) implements Serializable {}

  /**
   * What a descent found.
   *
   * @param rungs down to the last on which any set failed
   * @param found by a probe's place, the failing share of its stratum times its samples, unless
   *     that is 0
   */
  record Descent(List<Rung> rungs, Map<Integer, Double> found) {
    double share(int rung) {
      return rung < rungs.size() ? rungs.get(rung).share : 0;
    }
  }

  /**
   * Goes down once to choose the rungs, each as far from the last as enough sets survive. It stops
   * once it has run {@code budget} broadcasts.
   */
  Descent explore(Counts top, long budget) {
    List<Trial> kept = sets.failing(size, unused -> sets.draw(top, random));
    List<Rung> rungs = Lists.newArrayList(new Rung(top, (double) kept.size() / size, kept.size()));
    double step = LONGEST_STEP;
    for (int count = top.greater(); count > 0 && sets.broadcasts < budget; ) {
      List<Trial> parents = kept;
      int gap = Math.max(1, Math.min(count - NONE_SKIPPED, (int) (step * count)));
      Counts next = top.upTo(count - gap);
      List<Trial> survivors =
          sets.failing(
              parents.isEmpty() ? 0 : size,
              i -> sets.resized(parents.get(i % parents.size()), next, random));
      if (gap > 1 && !parents.isEmpty() && survivors.size() < FEWEST_SURVIVORS * size) {
        step = gap / 2.0 / count;
        continue;
      }
      double share = rungs.get(rungs.size() - 1).share * survivors.size() / size;
      rungs.add(new Rung(next, share, survivors.size()));
      kept = survivors;
      count -= gap;
    }
    return new Descent(rungs, Map.of());
  }

  /** The counts of {@code ladder} fall. */
  Descent descend(List<Counts> ladder, List<Probe> probes) {
    Map<Integer, Double> found = new TreeMap<>();
    List<Rung> rungs = new ArrayList<>();
    List<Sample> fresh = samples(probes, PLAIN);
    sets.run(
        fresh.size(),
        i -> sets.draw(fresh.get(i).counts, random),
        (trial, i) -> found.merge(fresh.get(i).probe, 1.0, Double::sum));
    List<Trial> kept =
        sets.failing(ladder.isEmpty() ? 0 : size, unused -> sets.draw(ladder.get(0), random));
    double[] weights = DoubleStream.generate(() -> 1).limit(kept.size()).toArray();
    double share = 1;
    for (int rung = 0; !kept.isEmpty(); rung++) {
      share *= Arrays.stream(weights).sum() / size;
      rungs.add(new Rung(ladder.get(rung), share, kept.size()));
      List<Trial> parents = resampled(kept, weights);
      stepAside(samples(probes, rung), parents, share, found);
      if (rung + 1 == ladder.size()) {
        break;
      }
      Counts next = ladder.get(rung + 1);
      kept = sets.failing(size, i -> sets.resized(parents.get(i), next, random));
      weights = triesToFailAgain(kept, ladder.get(rung));
    }
    return new Descent(rungs, found);
  }

  /** One set to try for the probe at some place. */
  private record Sample(int probe, Counts counts) {}

  /** For the probes from one rung. Each one's number is rounded up or down at random. */
  private List<Sample> samples(List<Probe> probes, int rung) {
    List<Sample> samples = new ArrayList<>();
    for (int place = 0; place < probes.size(); place++) {
      Probe probe = probes.get(place);
      int count = probe.rung == rung ? (int) (probe.samples + random.nextDouble()) : 0;
      if (count > 0) {
        Supplier<Counts> sampler = probe.stratum.sampler(random);
        for (int i = 0; i < count; i++) {
          samples.add(new Sample(place, sampler.get()));
        }
      }
    }
    return samples;
  }

  private void stepAside(
      List<Sample> batch, List<Trial> parents, double share, Map<Integer, Double> found) {
    List<Trial> failed = new ArrayList<>();
    List<Integer> probes = new ArrayList<>();
    sets.run(
        batch.size(),
        i -> sets.resized(parents.get(random.nextInt(size)), batch.get(i).counts, random),
        (trial, i) -> {
          failed.add(trial);
          probes.add(batch.get(i).probe);
        });
    double[] weights = triesToFailAgain(failed, Counts.of(parents.get(0)));
    for (int i = 0; i < weights.length; i++) {
      found.merge(probes.get(i), share * weights[i], Double::sum);
    }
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
  private double[] triesToFailAgain(List<Trial> kept, Counts above) {
    double[] tries = new double[kept.size()];
    List<Integer> waiting = IntStream.range(0, kept.size()).boxed().toList();
    for (int attempt = 1; !waiting.isEmpty(); attempt++) {
      List<Integer> these = waiting;
      int now = attempt;
      sets.run(
          these.size(),
          i -> sets.resized(kept.get(these.get(i)), above, random),
          (trial, i) -> tries[these.get(i)] = now);
      waiting = these.stream().filter(i -> tries[i] == 0).toList();
    }
    return tries;
  }
}
