package org.gausscast.metrics;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Optional;
import org.apiguardian.api.API;
import org.gausscast.kernel.ChannelUse;

/**
 * What one trial's traffic did to the network.
 *
 * @param throughput NaN if no broadcast is offered
 */
@API(status = INTERNAL)
public record TrialLoad(
    Offer offer,
    double throughput,
    double busiestLink,
    int longestQueue,
    Steadiness steadiness,
    Optional<Packets> packets,
    Optional<ChannelUse> channels) {
  /** What its window shows. */
  @API(status = INTERNAL)
  public enum Steadiness {
    STEADY,
    /** Its busiest queue is so nearly full that the window cannot tell. */
    UNDECIDED,
    SATURATED
  }

  /**
   * The unicast packets that started in the window.
   *
   * @param ticks the time that those delivered took together
   * @param throughput those that arrived in the window, for each source and step
   */
  @API(status = INTERNAL)
  public record Packets(
      long sent, long delivered, long ticks, Histogram times, double throughput) {}
}
