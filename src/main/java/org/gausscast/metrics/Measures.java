package org.gausscast.metrics;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * What one protocol did with one broadcast. Times are in steps from its start, to six decimals.
 *
 * @param root the last round's root, or −1 if re-rooting found none
 * @param healthy the nodes that never fail in the trial
 * @param reach the healthy nodes that hold the payload at the end, the source included
 * @param steps when the last of those first got it, relocation included
 * @param relocationSteps the time spent carrying the payload to new roots, summed over the rounds
 * @param rounds the broadcasts that the source started
 * @param messages transmissions of the payload, those lost or sent into a fault included
 * @param duplicates its arrivals at a live node that already held it
 * @param controlMessages transmissions of fault reports
 * @param repairLinks the distinct links outside the tree that repairs used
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
    steps = rounded(steps);
    relocationSteps = rounded(relocationSteps);
  }

  /** A time to the six decimals that results keep. */
  @API(status = INTERNAL)
  public static double rounded(double time) {
    return Math.rint(time * TICKS) / TICKS;
  }

  /** Whether every healthy node was reached. */
  public boolean success() {
    return reach == healthy;
  }
}
