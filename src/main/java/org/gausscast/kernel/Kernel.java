package org.gausscast.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.gausscast.kernel.TrialRandom.Purpose;
import org.gausscast.topology.Circulant;
import org.gausscast.topology.Topology;
import org.jspecify.annotations.Nullable;

/**
 * Runs trials, one after another, on one thread. Nodes and links are bit sets and arrays that are
 * reused, so a message allocates nothing.
 *
 * <p>At one instant faults strike first, then messages arrive in the order sent, then timers and
 * detections fire in the order set. A message is dropped if its link or receiver is down by the
 * time it would arrive; since a trial's faults are drawn beforehand, that is settled as it is sent.
 */
public final class Kernel {
  final Topology topology;
  final LinkModel links;
  final Detection detection;
  final long eventLimit;
  final int @Nullable [] stepsBack;
  final long[] holders;
  final Outages outages;
  final double[] portFreeAt;
  final FifoBuckets buckets = new FifoBuckets();
  final @Nullable Calendar calendar;
  long[] outbox = new long[64];
  final Clock clock = new Clock();
  final TrialRandom linkRandom = new TrialRandom();
  final TrialRandom protocolRandom = new TrialRandom();

  /** {@code eventLimit} bounds the messages and timers of each trial. */
  public Kernel(Topology topology, LinkModel links, Detection detection, long eventLimit) {
    this.topology = topology;
    this.links = links;
    this.detection = detection;
    this.eventLimit = eventLimit;
    stepsBack =
        topology instanceof Circulant
            ? IntStream.range(0, topology.maxDegree())
                .map(port -> topology.neighbour(0, port) - topology.nodes())
                .toArray()
            : null;
    holders = NodeBits.none(topology.nodes());
    outages = new Outages(topology.nodes());
    portFreeAt = new double[links.singlePort() ? topology.nodes() : 0];
    calendar =
        keepsOrder(links)
            ? null
            : new Calendar(links.delay().quantile(0.995) + (links.singlePort() ? 4 : 0));
  }

  private static boolean keepsOrder(LinkModel links) {
    return links.delay() instanceof TimeLaw.Constant && !links.singlePort();
  }

  /** About the most heap that a kernel takes with this many messages in flight. */
  public static long bytesNeeded(Topology topology, LinkModel links, long inFlight) {
    long perMessage = keepsOrder(links) ? 64 : 160;
    return topology.nodes() / 4
        + (links.singlePort() ? 8L * topology.nodes() : 0)
        + perMessage * inFlight;
  }

  /**
   * Runs one trial until nothing is left to happen.
   *
   * @throws EventLimitException if the protocol does not stop
   */
  public void run(Protocol protocol, int source, Faults faults, long seed, Observer observer) {
    clock.init();

    Arrays.fill(holders, 0);
    NodeBits.add(holders, source);
    outages.reset(faults);
    Arrays.fill(portFreeAt, 0);
    if (!links.isLockstep()) {
      linkRandom.restart(seed, Purpose.TRANSMISSIONS);
    }
    observer.begin(source, faults);
    outbox = new Dispatcher(this, protocol, observer, seed).run(source, faults);
  }
}
