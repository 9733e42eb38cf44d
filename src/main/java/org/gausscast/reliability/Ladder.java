package org.gausscast.reliability;

import java.util.List;
import java.util.stream.IntStream;
import org.gausscast.reliability.Splitting.Descent;
import org.gausscast.reliability.Splitting.Rung;

/**
 * The counts at which a search's descents stop, from the top down, and what they have found there.
 */
final class Ladder {
  /**
   * What descents find is skewed: its mean and its spread are usually far too low until about this
   * many have found anything.
   */
  static final int ENOUGH_FINDERS = 20;

  final List<Counts> rungs;

  /** How many sets a descent tries on each rung. */
  final int size;

  /** A set to find is one of these, with any of {@link #sources}. */
  private final Counts elements;

  private final int sources;
  private final double[] shares;
  private final double[] survivors;
  private final int[] descents;

  /** The descents that found any failing set there. */
  private final int[] arrivals;

  /** On the rungs of an exploration. With none, every stratum is sampled plainly. */
  Ladder(List<Rung> explored, int size, Counts elements, int sources) {
    rungs = explored.stream().map(Rung::counts).toList();
    this.size = size;
    this.elements = elements;
    this.sources = sources;
    shares = explored.stream().mapToDouble(Rung::share).toArray();
    survivors = new double[rungs.size()];
    descents = new int[rungs.size()];
    arrivals = new int[rungs.size()];
  }

  /** A descent that was to visit the first {@code depth} rungs. */
  void add(Descent descent, int depth) {
    for (int rung = 0; rung < depth; rung++) {
      descents[rung]++;
    }
    for (int rung = 0; rung < descent.rungs().size(); rung++) {
      shares[rung] += descent.rungs().get(rung).share();
      survivors[rung] += descent.rungs().get(rung).survivors();
      arrivals[rung]++;
    }
  }

  /** The lowest rung that covers some counts, or {@link Splitting#PLAIN}. */
  int rungOver(Counts counts) {
    return (int) rungs.stream().takeWhile(rung -> rung.covers(counts)).count() - 1;
  }

  /** The share that fails on a rung, or if none has, on the last above it where any did. */
  double share(int rung) {
    int seen = rung;
    while (seen >= 0 && shares[seen] == 0) {
      seen--;
    }
    // The exploration counts as one more descent.
    return seen < 0 ? 1 : shares[seen] / (descents[seen] + 1);
  }

  /**
   * The lowest rung, at or above one, whose share is known well enough to bound those below; or
   * {@link Splitting#PLAIN}.
   */
  int trustedOver(int rung) {
    int trusted = rung;
    while (trusted >= 0 && arrivals[trusted] < ENOUGH_FINDERS) {
      trusted--;
    }
    return trusted;
  }

  /**
   * The share that fails on the highest rung within some counts, which is about the least that
   * fails at them.
   */
  double shareWithin(Counts counts) {
    return IntStream.range(0, rungs.size())
        .filter(rung -> counts.covers(rungs.get(rung)))
        .limit(1)
        .mapToDouble(rung -> shares[rung] / (descents[rung] + 1))
        .sum();
  }

  /**
   * The chance that a descent would find one given set, were it the only one of its size to fail.
   * Each set that holds it has its share of a rung's tries, and each of those may keep it.
   *
   * @param samples how many sets of that size are made from those on {@code rung}
   */
  double chanceToFind(Counts set, int rung, double samples) {
    double chance = 1;
    Counts below = set;
    double tries = samples;
    for (int at = rung; at >= 0; at--) {
      double rivals = survivors[at] / Math.max(1, descents[at]);
      chance = anyOf(tries / (rivals + 1), chance * rungs.get(at).chanceToKeep(set, below));
      below = rungs.get(at);
      tries = size;
    }
    return anyOf(tries, chance * elements.chanceToKeep(set, below) / sources);
  }

  /** The share that one set is of all those of its size. */
  double shareOfOne(Counts set) {
    return elements.chanceToKeep(set, set) / sources;
  }

  private static double anyOf(double tries, double chance) {
    return tries < 1 ? tries * chance : -StrictMath.expm1(tries * StrictMath.log1p(-chance));
  }
}
