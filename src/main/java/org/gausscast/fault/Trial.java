package org.gausscast.fault;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.gausscast.kernel.Faults;

/**
 * What every protocol meets in one trial.
 *
 * @param seed drives its links and its protocols
 * @param radius the radius within which {@code near-source} placed the faults; 0 in other modes
 */
public record Trial(
    long number,
    int source,
    Faults faults,
    long seed,
    @API(status = STABLE, since = "0.2.0") int radius) {
  @API(status = STABLE, since = "0.2.0")
  public Trial {}

  public Trial(long number, int source, Faults faults, long seed) {
    this(number, source, faults, seed, 0);
  }
}
