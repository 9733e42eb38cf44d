package org.gausscast.metrics;

/**
 * What one protocol did in one trial; docs/results.md defines each measure. Times are kept to six
 * decimals.
 *
 * @param root the last round's root, or −1 if re-rooting found none
 */
public record Measures(
    int root,
    int healthy,
    int reach,
    double steps,
    double relocationSteps,
    int rounds,
    long messages,
    long duplicates,
    long controlMessages,
    int repairLinks) {
  /** The parts into which a step is divided. */
  public static final int TICKS = 1_000_000;

  public Measures {
    steps = Math.rint(steps * TICKS) / TICKS;
    relocationSteps = Math.rint(relocationSteps * TICKS) / TICKS;
  }

  public boolean success() {
    return reach == healthy;
  }
}
