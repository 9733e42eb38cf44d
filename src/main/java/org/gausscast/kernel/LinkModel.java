package org.gausscast.kernel;

/**
 * How every link behaves.
 *
 * @param loss the chance that a transmission is lost
 * @param singlePort whether a node sends only one message a step
 */
public record LinkModel(TimeLaw delay, double loss, boolean singlePort) {
  /** One step a hop, nothing lost, all ports at once. */
  public static final LinkModel IDEAL = new LinkModel(new TimeLaw.Constant(1), 0, false);

  public boolean isRandom() {
    return !(delay instanceof TimeLaw.Constant) || (loss > 0 && loss < 1);
  }

  /** Whether every message to a live node arrives exactly one fixed delay after it is sent. */
  public boolean isLockstep() {
    return delay instanceof TimeLaw.Constant && loss == 0 && !singlePort;
  }
}
