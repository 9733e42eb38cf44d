package org.gausscast.kernel;

/**
 * How faults become known.
 *
 * @param reported if true, a node learns of a fault {@code delay} after it sends into it; if false,
 *     the source learns of every fault {@code delay} after it strikes
 */
public record Detection(boolean reported, double delay) {
  /** The paper's setting. */
  public static final Detection AT_ONCE = new Detection(false, 0);
}
