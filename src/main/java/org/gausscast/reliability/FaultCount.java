package org.gausscast.reliability;

import java.io.Serializable;
import java.util.Arrays;
import org.gausscast.fault.FaultPlan;
import org.gausscast.scenario.Cell;
import umontreal.ssj.probdist.BinomialDist;

/** How many faults a cell has: a fixed number, or as many as fail with a probability. */
record FaultCount(int elements, int count, double probability) implements Serializable {
  /** Counts farther above the mean than this, in standard deviations, weigh nothing. */
  private static final double DEVIATIONS = 12;

  static FaultCount of(Cell cell) {
    FaultPlan.Placed plan = (FaultPlan.Placed) cell.faults();
    return new FaultCount(
        FaultSets.elements(cell),
        plan.nodeCount() + plan.linkCount(),
        plan.nodeProbability() + plan.linkProbability());
  }

  /** The greatest count that matters. */
  int most() {
    double mean = elements * probability;
    return probability == 0
        ? count
        : (int) Math.min(elements, mean + DEVIATIONS * Math.sqrt(mean) + 60);
  }

  /** The chance of each count, up to {@link #most}. */
  double[] chances() {
    double[] chances = new double[most() + 1];
    if (probability == 0 || probability == 1) {
      chances[most()] = 1;
      return chances;
    }
    Arrays.setAll(chances, faults -> BinomialDist.prob(elements, probability, faults));
    return chances;
  }
}
