package org.gausscast.reliability;

import com.google.common.math.LongMath;
import java.io.Serializable;
import org.gausscast.fault.Trial;

/** How many nodes and how many links have failed. */
record Counts(int nodes, int links) implements Serializable {
  static Counts of(Trial trial) {
    return new Counts(trial.faults().nodes().length, trial.faults().links().length);
  }

  int total() {
    return nodes + links;
  }

  /** With {@code most} of each kind, where it has more. */
  Counts upTo(int most) {
    return new Counts(Math.min(nodes, most), Math.min(links, most));
  }

  int greater() {
    return Math.max(nodes, links);
  }

  /** Whether taking faults away can lead from it to the other. */
  boolean covers(Counts other) {
    return nodes >= other.nodes && links >= other.links;
  }

  /** The ways to choose {@code part} of these, saturating at {@code Long.MAX_VALUE}. */
  long choose(Counts part) {
    return LongMath.saturatedMultiply(
        LongMath.binomial(nodes, part.nodes), LongMath.binomial(links, part.links));
  }

  /**
   * The chance that a given set of {@code part} is among {@code kept}, drawn at random from these.
   */
  double chanceToKeep(Counts part, Counts kept) {
    double chance = 1;
    for (int i = 0; i < part.nodes; i++) {
      chance *= (double) (kept.nodes - i) / (nodes - i);
    }
    for (int i = 0; i < part.links; i++) {
      chance *= (double) (kept.links - i) / (links - i);
    }
    return chance;
  }
}
