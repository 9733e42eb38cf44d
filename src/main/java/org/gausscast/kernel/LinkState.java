package org.gausscast.kernel;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.gausscast.kernel.TrialRandom.Purpose;
import org.gausscast.topology.Adjacency;
import org.gausscast.topology.Topology;
import org.jspecify.annotations.Nullable;

/**
 * The links: when a message can leave, whether it is lost, and when it arrives. A first-come,
 * first-served queue needs no list: it is enough to know when its last message will be gone.
 */
final class LinkState implements Transport {
  private final Topology topology;
  private final LinkModel links;
  private final TrialRandom random = new TrialRandom();

  /** NaN if the delay is random. */
  private final double fixedDelay;

  private final double occupancy;
  private final double loss;
  private final int stride;

  /** Null where each node's arcs start {@link #stride} after the last's. */
  private final @Nullable Adjacency table;

  private final double[] portFreeAt;
  private final double[] arcFreeAt;

  private @Nullable LinkMeter meter;

  LinkState(Topology topology, LinkModel links) {
    this.topology = topology;
    this.links = links;
    fixedDelay = links.delay() instanceof TimeLaw.Constant constant ? constant.value() : Double.NaN;
    occupancy = links.occupancy();
    loss = links.loss();
    stride = topology.maxDegree();
    table = topology.adjacency().orElse(null);
    portFreeAt = new double[links.singlePort() ? topology.nodes() : 0];
    arcFreeAt = new double[occupancy > 0 ? Math.toIntExact(arcs(topology)) : 0];
  }

  static long arcs(Topology topology) {
    return topology.adjacency().isPresent()
        ? 2 * topology.links()
        : (long) topology.nodes() * topology.maxDegree();
  }

  int arc(int node, int port) {
    return (table == null ? node * stride : table.firstArc(node)) + port;
  }

  void reset(long seed) {
    Arrays.fill(portFreeAt, 0);
    Arrays.fill(arcFreeAt, 0);
    meter = null;
    if (!links.isLockstep()) {
      random.restart(seed, Purpose.TRANSMISSIONS);
    }
  }

  /** Starts a meter, which lasts for this trial. */
  LinkMeter meter(double from, double until) {
    meter = new LinkMeter(this, topology, links, from, until);
    return meter;
  }

  /** Tells the meter of a message that a router has for a link. */
  void countOffer(int arc, double now) {
    if (meter != null) {
      meter.queued(arc, now, now);
    }
  }

  /** Tells the meter how many messages wait in a router for one link. */
  void countWaiting(int messages, double now) {
    if (meter != null) {
      meter.waiting(messages, now);
    }
  }

  /**
   * How long each queue will take to empty: those of the single ports if there are any, and those
   * of the links.
   */
  List<DoubleSummaryStatistics> waits(double now) {
    return Stream.of(portFreeAt, arcFreeAt)
        .filter(queues -> queues.length > 0)
        .map(
            queues ->
                Arrays.stream(queues).map(freeAt -> Math.max(0, freeAt - now)).summaryStatistics())
        .toList();
  }

  /** Whether a message arrives just as it frees its link, and nothing else delays or loses it. */
  boolean isPlain() {
    return links.router().isEmpty()
        && occupancy > 0
        && occupancy == fixedDelay
        && loss == 0
        && portFreeAt.length == 0;
  }

  /** Queues a message on {@link #isPlain} links, and returns when it will arrive. */
  double carry(int from, int port, double now) {
    int arc = arc(from, port);
    return hold(arc, now, latest(now, arcFreeAt[arc]));
  }

  /** With no bound on the queues, a message's departure is known at once. */
  @Override
  public void offer(Broadcast broadcast, int port, int to, long header, MessageKind kind) {
    int from = broadcast.acting;
    double departure = depart(from, port, broadcast.now);
    boolean isLost = drawLoss();
    double arrival =
        Double.isNaN(fixedDelay) ? departure + drawDelay() : TimeLaw.later(departure, fixedDelay);
    if (broadcast.transmit(from, to, kind, broadcast.now, departure, arrival, isLost, Clock.LAST)) {
      broadcast.pending++;
      broadcast.enqueue(arrival, broadcast.tag | Broadcast.ends(from, to, kind), header);
    }
  }

  /** Queues a message, and returns when it will leave. */
  @CanIgnoreReturnValue
  double depart(int from, int port, double now) {
    double portFree = portFreeAt.length > 0 ? latest(now, portFreeAt[from]) : now;
    double departure = portFree;
    int arc = arc(from, port);
    if (occupancy > 0) {
      departure = latest(departure, arcFreeAt[arc]);
      hold(arc, now, departure);
    }
    if (portFreeAt.length > 0) {
      portFreeAt[from] = TimeLaw.later(departure, 1);
      if (meter != null) {
        meter.queuedAtPort(from, arc, now, departure, portFreeAt[from] - portFree);
      }
    }
    return departure;
  }

  /** Takes a link from a message's departure, and returns when it is free again. */
  @CanIgnoreReturnValue
  private double hold(int arc, double now, double departure) {
    if (meter != null) {
      meter.queued(arc, now, departure);
    }
    double freeAt = TimeLaw.later(departure, occupancy);
    arcFreeAt[arc] = freeAt;
    return freeAt;
  }

  /** With no branch, which {@code Math.max} may have. Times order as their bits do. */
  private static double latest(double a, double b) {
    long lead = Double.doubleToRawLongBits(a) - Double.doubleToRawLongBits(b);
    return Double.longBitsToDouble(Double.doubleToRawLongBits(a) - (lead & lead >> 63));
  }

  boolean drawLoss() {
    return loss > 0 && random.nextDouble() < loss;
  }

  /** Of a delay that is random. */
  double drawDelay() {
    return links.delay().quantile(random.nextDouble());
  }
}
