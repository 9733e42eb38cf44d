package org.gausscast.traffic;

import java.io.Serializable;
import org.gausscast.kernel.LinkModel;
import org.gausscast.topology.Topology;

/**
 * The traffic of one cell. Times are in steps.
 *
 * @param sources how many nodes start a batch, or {@link #ALL}; 0 for a stream
 * @param rate the broadcasts that each source of a stream starts in a step
 * @param load that rate as a share of the links' capacity
 * @param unicast the packets that each source sends in a step
 * @param splitsTies whether a packet that is half-way round a ring goes either way, by chance
 * @param warmUp when the measured window opens, or the batch starts
 */
public record Traffic(
    int sources,
    double rate,
    double load,
    double unicast,
    UnicastPattern pattern,
    double hotspotShare,
    boolean splitsTies,
    double warmUp,
    double duration)
    implements Serializable {

  public static final int ALL = -1;

  /** The load that one broadcast a step from every node offers. */
  public static double loadOfUnitRate(Topology topology, LinkModel links) {
    return topology.nodes()
        * (topology.nodes() - 1.0)
        * links.occupancy()
        / (2.0 * (double) topology.links());
  }

  /** About the time that one hop takes when nothing waits. */
  public static double hop(LinkModel links) {
    return Math.max(links.delay().quantile(0.6), links.serviceTime());
  }

  /** Long enough for queues to settle, unless they are all but saturated. */
  public static double usualWarmUp(int diameter, LinkModel links) {
    return Math.max(200, 10.0 * diameter) * hop(links);
  }

  public static double usualDuration(int diameter, LinkModel links) {
    return Math.max(1000, 20.0 * diameter) * hop(links);
  }

  public boolean isBatch() {
    return sources != 0;
  }

  public boolean isRandom() {
    return sources != ALL || unicast > 0;
  }

  /** About how many broadcasts a trial measures. */
  public double measured(Topology topology) {
    return isBatch()
        ? (sources == ALL ? topology.nodes() : sources)
        : rate * topology.nodes() * duration;
  }

  /** No broadcast or packet starts after this. */
  public double lastArrival() {
    return warmUp + 2 * duration;
  }
}
