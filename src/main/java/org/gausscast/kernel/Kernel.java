package org.gausscast.kernel;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;
import org.gausscast.topology.Adjacency;
import org.gausscast.topology.Stencil;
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
  final @Nullable Stencil stencil;
  final @Nullable Adjacency table;
  final FailureTimes failures;
  final LinkState linkState;
  final MessageQueue queue;
  final Transport transport;

  /** The transport, if links have buffers or channels. */
  final @Nullable Routers routers;

  final Clock clock = new Clock();
  final Slot loneSlot;
  final List<Slot> slots = new ArrayList<>();
  final ArrayDeque<MessageBucket> spareBuckets = new ArrayDeque<>();

  /** The arrays of one broadcast under way, which the next reuses, and its tag in messages. */
  static final class Slot {
    final long tag;
    final long[] holders;
    final TrialRandom random = new TrialRandom();

    Slot(long tag, int nodes) {
      this.tag = tag;
      holders = NodeBits.none(nodes);
    }
  }

  /** {@code eventLimit} bounds the messages and timers of each broadcast. */
  public Kernel(Topology topology, LinkModel links, Detection detection, long eventLimit) {
    this.topology = topology;
    this.links = links;
    this.detection = detection;
    this.eventLimit = eventLimit;
    stencil = topology.stencil().orElse(null);
    table = topology.adjacency().orElse(null);
    loneSlot = new Slot(0, topology.nodes());
    slots.add(loneSlot);
    failures = new FailureTimes(topology.nodes());
    linkState = new LinkState(topology, links);
    TimeLaw delay = links.delay();
    queue =
        delay instanceof TimeLaw.Constant
            ? new TimeBucketQueue()
            : new CalendarQueue(Math.max(delay.quantile(0.04), delay.quantile(0.9) / 1000));
    routers = links.router().isPresent() ? new Routers(this, links.router().get()) : null;
    transport = routers == null ? linkState : routers;
  }

  private static boolean keepsOrder(LinkModel links) {
    return links.delay() instanceof TimeLaw.Constant
        && !links.hasQueues()
        && links.router().isEmpty();
  }

  /** About the most heap that a kernel takes with this many messages in flight. */
  public static long bytesNeeded(Topology topology, LinkModel links, long inFlight) {
    long perMessage = links.delay() instanceof TimeLaw.Constant ? 64 : 160;
    return topology.nodes() / 4
        + (links.singlePort() ? 8L * topology.nodes() : 0)
        + (links.occupancy() > 0 ? 16 * LinkState.arcs(topology) : 0)
        + (links.router().isPresent()
            ? Channels.BYTES_PER_ARC * LinkState.arcs(topology) + Message.BYTES * inFlight
            : 0)
        + perMessage * inFlight;
  }

  /**
   * Runs one trial until nothing is left to happen.
   *
   * @throws EventLimitException if the protocol does not stop
   */
  public void run(Protocol protocol, int source, Faults faults, long seed, Observer observer) {
    reset(source, faults, seed);
    Broadcast broadcast =
        keepsOrder(links)
            ? new LockstepBroadcast(this, protocol, observer, seed)
            : new Broadcast(this, loneSlot, protocol, observer, seed);
    List<Fault> known = new ArrayList<>(faults.size());
    for (int i = 0; i < faults.size() && !detection.reported(); i++) {
      Fault fault = faults.get(i);
      double time = TimeLaw.later(fault.time(), detection.delay());
      if (time == 0) {
        known.add(fault);
      } else {
        clock.at(time, () -> broadcast.tell(fault, time));
      }
    }
    broadcast.begin(source, 0, faults, known);
    MessageQueue messages = broadcast instanceof LockstepBroadcast own ? own : queue;
    clock.run(routers == null ? messages : routers, broadcast);
    messages.clear();
    if (routers != null) {
      observer.channelsUsed(routers.use());
    }
  }

  /**
   * Begins a trial with many broadcasts. A graph's links take their directions from {@code source}.
   */
  @API(status = INTERNAL)
  public ConcurrentBroadcasts concurrent(int source, Faults faults, long seed) {
    reset(source, faults, seed);
    return new ConcurrentBroadcasts(this, faults);
  }

  private void reset(int source, Faults faults, long seed) {
    clock.init();
    queue.clear();
    failures.reset(faults);
    linkState.reset(seed);
    if (routers != null) {
      routers.reset(source, faults);
    }
  }
}
