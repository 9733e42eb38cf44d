package org.gausscast.kernel;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/**
 * How every link behaves.
 *
 * @param delay from a message's leaving to its arriving, in steps
 * @param loss the chance that a transmission is lost
 * @param singlePort whether a node sends only one message a step
 * @param occupancy the steps for which a message holds its direction of a link, while others wait
 */
public record LinkModel(
    TimeLaw delay,
    double loss,
    boolean singlePort,
    @API(status = STABLE, since = "0.2.0") double occupancy) {
  /** One step a hop, nothing lost, all ports at once. */
  public static final LinkModel IDEAL = new LinkModel(new TimeLaw.Constant(1), 0, false);

  @API(status = STABLE, since = "0.2.0")
  public LinkModel {}

  /** With no occupancy. */
  public LinkModel(TimeLaw delay, double loss, boolean singlePort) {
    this(delay, loss, singlePort, 0);
  }

  public boolean isRandom() {
    return !(delay instanceof TimeLaw.Constant) || (loss > 0 && loss < 1);
  }

  /** Whether every message to a live node arrives exactly one fixed delay after it is sent. */
  public boolean isLockstep() {
    return delay instanceof TimeLaw.Constant && loss == 0 && !hasQueues();
  }

  /** Whether a message can have to wait for another. */
  @API(status = STABLE, since = "0.2.0")
  public boolean hasQueues() {
    return singlePort || occupancy > 0;
  }

  /** The time for which a message holds the slower of its link and its single port. */
  @API(status = INTERNAL)
  public double serviceTime() {
    return Math.max(occupancy, singlePort ? 1 : 0);
  }
}
