package org.gausscast.kernel;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import java.util.Optional;
import org.apiguardian.api.API;

/**
 * How every link behaves.
 *
 * @param delay from a message's leaving to its arriving, in steps
 * @param loss the chance that a transmission is lost
 * @param singlePort whether a node sends only one message a step
 * @param occupancy the steps for which a message holds its direction of a link, while others wait
 * @param router empty if links have neither buffers nor channels
 */
public record LinkModel(
    TimeLaw delay,
    double loss,
    boolean singlePort,
    @API(status = STABLE, since = "0.2.0") double occupancy,
    @API(status = STABLE, since = "0.4.0") Optional<Router> router) {
  /** One step a hop, nothing lost, all ports at once. */
  public static final LinkModel IDEAL = new LinkModel(new TimeLaw.Constant(1), 0, false);

  @API(status = STABLE, since = "0.4.0")
  public LinkModel {}

  /** With no router. */
  @API(status = STABLE, since = "0.2.0")
  public LinkModel(TimeLaw delay, double loss, boolean singlePort, double occupancy) {
    this(delay, loss, singlePort, occupancy, Optional.empty());
  }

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
    return singlePort || occupancy > 0 || hasBuffers();
  }

  /** Whether a message can have to wait for a slot. */
  @API(status = STABLE, since = "0.4.0")
  public boolean hasBuffers() {
    return router.isPresent() && router.get().buffer() < Router.UNLIMITED;
  }

  /** The time for which a message holds the slower of its link and its single port. */
  @API(status = INTERNAL)
  public double holdingTime() {
    return Math.max(occupancy, singlePort ? 1 : 0);
  }

  /** About the least time between the messages of one channel, which its slots may set. */
  @API(status = INTERNAL)
  public double serviceTime() {
    if (!hasBuffers()) {
      return holdingTime();
    }
    double slotTime = Math.max(delay.quantile(0.6), occupancy) + router.orElseThrow().creditDelay();
    return Math.max(holdingTime(), slotTime / router.orElseThrow().buffer());
  }
}
