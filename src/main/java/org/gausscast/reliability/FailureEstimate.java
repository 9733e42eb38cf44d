package org.gausscast.reliability;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gausscast.metrics.Estimate;
import org.gausscast.reliability.Splitting.Descent;
import org.gausscast.reliability.Splitting.Probe;

/**
 * One cell's chance of failure: the sum over its strata of each one's chance and its share of
 * failing sets.
 */
final class FailureEstimate {
  /** No failure in n tries leaves a chance of up to this over n, at 97.5%: −ln 0.025. */
  private static final double UNSEEN = 3.69;

  /** The 97.5% point of the normal distribution. */
  private static final double NORMAL = 1.96;

  /** Smaller chances are lost in a double's underflow. */
  static final double SMALLEST = 1e-300;

  /**
   * A stratum that could add less to the error, as a share of the value, is left to its upper
   * bound.
   */
  private static final double NEGLIGIBLE = 1e-5;

  /** A stratum, and all that descents have found in it. */
  private final class Tally {
    final Stratum stratum;
    final double chance;

    /** Whether it is itself a rung, so that every descent that deep samples it. */
    final boolean isRung;

    /** Its sets are made from those that fail on this rung. */
    final int parent;

    double samples;
    double found;

    /** The descents that found any failure in it. */
    int finders;

    /**
     * The independent tries. Those of one descent come from the same few sets, and count as one.
     */
    double tries;

    /** How often one given failing set would have been found by now. */
    double findsOfOneSet;

    Tally(Stratum stratum, double chance) {
      this.stratum = stratum;
      this.chance = chance;
      int over = ladder.rungOver(stratum.most());
      isRung = stratum.isSingle() && over >= 0 && ladder.rungs.get(over).equals(stratum.most());
      parent = isRung ? over - 1 : over;
    }

    boolean isKnown() {
      return stratum.isSingle() && known.containsKey(stratum.most());
    }

    /** What each failure that is found adds to the cell's chance. */
    double weight() {
      return isKnown() || samples == 0 ? 0 : chance / samples;
    }

    /**
     * The most that can fail in it unseen: where nothing has failed, or few descents have seen it.
     * {@code byCounting} allows that this is less than one set.
     */
    double ceiling(boolean byCounting) {
      boolean isMeasured = parent == Splitting.PLAIN || finders >= Ladder.ENOUGH_FINDERS;
      if (isKnown() || (found > 0 ? isMeasured : byCounting && findsOfOneSet > UNSEEN)) {
        return 0;
      }
      // A small set that was never met is missing from the share of the rung above, too.
      double hidden =
          found == 0 && findsOfOneSet > 0
              ? ladder.shareOfOne(stratum.most()) * UNSEEN / findsOfOneSet
              : 0;
      return Math.min(
          1,
          Math.max(
              hidden,
              ladder.share(tries > 0 ? ladder.trustedOver(parent) : parent)
                  * Math.min(1, UNSEEN / tries)));
    }
  }

  /** Some descents that gave each stratum the same number of samples. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared or hashed.
  private record Round(double[] samples, List<Map<Integer, Double>> found) {}

  private final Ladder ladder;
  private final Map<Counts, Double> known;
  private final boolean isFixed;
  private final List<Tally> tallies = new ArrayList<>();
  private final List<Round> rounds = new ArrayList<>();

  /**
   * Cuts a cell's counts into strata at {@code ends}.
   *
   * @param known a view of the shares that need no sampling
   */
  FailureEstimate(
      Stratum whole, NavigableSet<Integer> ends, Ladder ladder, Map<Counts, Double> known) {
    this.ladder = ladder;
    this.known = known;
    isFixed = whole.isFixed();
    whole.cutAt(ends).forEach((stratum, chance) -> tallies.add(new Tally(stratum, chance)));
  }

  /**
   * For each stratum, about the error that one sample of it leaves, as a share of the value. One in
   * which nothing has failed counts for 1 at most, or a doubt that cannot be lifted would take
   * every sample.
   */
  private double[] needs() {
    double value = rounds.isEmpty() ? guess() : knownPart() + sampledPart();
    return tallies.stream()
        .mapToDouble(
            tally -> {
              double share =
                  tally.found > 0 && !tally.isKnown()
                      ? tally.found / tally.samples
                      : tally.ceiling(value > 0);
              double need =
                  share == 0
                      ? 0
                      : tally.chance
                          * Math.sqrt(share)
                          * Math.sqrt(ladder.share(tally.parent))
                          / value;
              return tally.found > 0 || need < 1 ? need : 1;
            })
        .toArray();
  }

  /** From the exploration, before any descent. */
  private double guess() {
    return tallies.stream()
        .mapToDouble(tally -> tally.chance * ladder.shareWithin(tally.stratum.most()))
        .sum();
  }

  /** How many rungs its descents must visit. */
  int depth() {
    double[] needs = needs();
    return IntStream.range(0, needs.length)
        .filter(i -> needs[i] > NEGLIGIBLE)
        .mapToObj(tallies::get)
        .mapToInt(tally -> tally.parent + (tally.isRung ? 2 : 1))
        .max()
        .orElse(0);
  }

  /**
   * What it asks of each descent besides the rungs: up to about twice {@code size} samples in all.
   */
  List<Probe> probes(int size) {
    double[] needs = needs();
    List<Probe> probes = new ArrayList<>();
    double all =
        IntStream.range(0, needs.length)
            .filter(i -> !tallies.get(i).isRung)
            .mapToDouble(i -> needs[i])
            .sum();
    for (int i = 0; i < needs.length; i++) {
      Tally tally = tallies.get(i);
      if (!tally.isRung && needs[i] > NEGLIGIBLE) {
        probes.add(new Probe(tally.stratum, tally.parent, size * needs[i] * Math.min(1, 2 / all)));
      }
    }
    return probes;
  }

  /**
   * Adds descents of {@code depth} rungs, whose probes from the place {@code first} on were {@code
   * own}.
   */
  void add(List<Descent> descents, int depth, List<Probe> own, int first) {
    Map<Stratum, Integer> places = new HashMap<>();
    own.forEach(probe -> places.put(probe.stratum(), places.size()));
    Round round =
        new Round(
            new double[tallies.size()],
            Stream.<Map<Integer, Double>>generate(TreeMap::new).limit(descents.size()).toList());
    rounds.add(round);
    for (int i = 0; i < tallies.size(); i++) {
      Tally tally = tallies.get(i);
      Integer place = places.get(tally.stratum);
      double samples =
          place != null
              ? own.get(place).samples()
              : tally.isRung && tally.parent + 1 < depth ? ladder.size : 0;
      round.samples[i] = samples;
      for (int d = 0; d < descents.size() && samples > 0; d++) {
        Descent descent = descents.get(d);
        double found =
            place != null
                ? descent.found().getOrDefault(first + place, 0.0)
                : samples * descent.share(tally.parent + 1);
        if (found > 0) {
          round.found.get(d).put(i, found);
          tally.found += found;
          tally.finders++;
        }
      }
      tally.samples += samples * descents.size();
      tally.tries +=
          descents.size() * (tally.parent == Splitting.PLAIN ? samples : Math.min(1, samples));
      if (tally.stratum.isSingle() && tally.found == 0 && samples > 0 && !ladder.rungs.isEmpty()) {
        tally.findsOfOneSet +=
            descents.size() * ladder.chanceToFind(tally.stratum.most(), tally.parent, samples);
      }
    }
  }

  private double knownPart() {
    return tallies.stream()
        .filter(Tally::isKnown)
        .mapToDouble(tally -> tally.chance * known.getOrDefault(tally.stratum.most(), 0.0))
        .sum();
  }

  private double sampledPart() {
    return tallies.stream().mapToDouble(tally -> tally.weight() * tally.found).sum();
  }

  /**
   * With the error of the failures that were found, and no allowance for strata that showed none.
   */
  Estimate ofFailuresFound() {
    double exact = knownPart();
    double sampled = sampledPart();
    if (sampled == 0) {
      return Estimate.exactly(Math.min(1, exact));
    }
    // All is relative to the sampled part, since the squares of such small numbers could underflow.
    double[] deviations =
        rounds.stream().flatMapToDouble(this::deviations).map(each -> each / sampled).toArray();
    double oneFind =
        tallies.stream()
            .filter(tally -> tally.found > 0)
            .mapToDouble(tally -> tally.weight() * ladder.share(tally.parent) / sampled)
            .max()
            .orElseThrow();
    double oneDescent = Math.max(oneFind, Doubles.max(deviations));
    int count = deviations.length;
    double widening = Estimate.student(count) / NORMAL;
    double variance =
        Arrays.stream(deviations).map(each -> each * each).sum()
                * count
                / (count - 1)
                * widening
                * widening
            + 2 * oneFind * oneFind;
    double low = exact + sampled * gammaPoint(1 - oneFind, variance, -NORMAL);
    double high =
        exact + sampled * gammaPoint(1 + oneDescent, variance + oneDescent * oneDescent, NORMAL);
    return new Estimate(Math.min(1, exact + sampled), Math.min(1, low), Math.min(1, high));
  }

  /** How far each descent of a round pulls the value. */
  private DoubleStream deviations(Round round) {
    double expected = 0;
    for (int i = 0; i < tallies.size(); i++) {
      Tally tally = tallies.get(i);
      expected +=
          tally.found == 0 ? 0 : tally.weight() * tally.found * (round.samples[i] / tally.samples);
    }
    double centre = expected;
    return round.found.stream()
        .mapToDouble(
            found ->
                found.entrySet().stream()
                        .mapToDouble(each -> tallies.get(each.getKey()).weight() * each.getValue())
                        .sum()
                    - centre);
  }

  /**
   * A sum of rare finds is skewed, as a gamma distribution is (Fay and Feuer, 1997). This is its
   * point at a normal deviate, by Wilson and Hilferty's cube.
   */
  private static double gammaPoint(double mean, double variance, double deviate) {
    double ninth = variance / (9 * mean * mean);
    double root = 1 - ninth + deviate * Math.sqrt(ninth);
    return mean <= 0 || root <= 0 ? 0 : mean * root * root * root;
  }

  /**
   * With no value if no failure was found, unless none can be.
   *
   * @param isComplete whether every set of every size has been tried, and none failed
   */
  Estimate estimate(boolean isComplete) {
    Estimate found = ofFailuresFound();
    boolean hasValue = found.value() >= SMALLEST;
    double high =
        Math.min(
            1,
            found.high()
                + tallies.stream()
                    .mapToDouble(tally -> tally.chance * tally.ceiling(hasValue))
                    .sum());
    if (hasValue) {
      return new Estimate(found.value(), found.low(), high);
    }
    return isComplete || (isFixed && high == 0)
        ? Estimate.exactly(0)
        : new Estimate(Double.NaN, 0, Math.max(SMALLEST, high));
  }
}
