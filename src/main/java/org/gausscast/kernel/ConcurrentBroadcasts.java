package org.gausscast.kernel;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;
import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * One trial with any number of broadcasts, which share the links and nothing else. A broadcast ends
 * when nothing of it is in flight and it has heard of each fault that struck before then.
 */
@API(status = INTERNAL)
public final class ConcurrentBroadcasts implements MessageQueue.Receiver {

  private final class SharingBroadcast extends Broadcast {
    final int slot;
    final DoubleConsumer onEnd;
    private final MessageQueue queue = kernel.queue;
    private final boolean anyFaults = kernel.failures.any();

    /** Null unless plain payloads need only be counted. */
    private final @Nullable CountingObserver counter;

    SharingBroadcast(
        int slot, Protocol protocol, Observer observer, long seed, DoubleConsumer onEnd) {
      super(kernel, kernel.slots.get(slot), protocol, observer, seed);
      this.slot = slot;
      this.onEnd = onEnd;
      counter =
          linkState.isPlain() && observer instanceof CountingObserver counting ? counting : null;
    }

    /** A special case for speed; on G_25 at load 0.5 it saves 7% of a message's time. */
    @Override
    public void send(int port, long header, MessageKind kind) {
      int from = acting;
      int to = neighbour(port);
      if (counter == null
          || kind != MessageKind.PAYLOAD
          || (anyFaults && (failures.touches(from) || failures.touches(to)))) {
        super.send(port, header, kind);
        return;
      }
      spendEvents(1);
      counter.payloadsSent(1);
      pending++;
      queue.add(linkState.carry(from, port, now), tag | (long) from << 32 | to, header);
    }

    @Override
    void becameIdle() {
      busyUntil = Math.max(busyUntil, now);
      if (told == knownFaults.size() || knownFaults.get(told).time() > busyUntil) {
        live.remove(this);
        bySlot[slot] = null;
        freeSlots.push(slot);

        onEnd.accept(busyUntil);
      }
    }
  }

  private final Kernel kernel;
  private final Faults faults;
  private final int labelBits;
  private final long tagMask;
  private final Set<SharingBroadcast> live = new LinkedHashSet<>();
  private final Deque<Integer> freeSlots = new ArrayDeque<>();
  private @Nullable SharingBroadcast[] bySlot = new SharingBroadcast[16];
  private int slotsUsed;

  /**
   * Under known detection, the faults in order of time. Sources know of the first {@link #told}.
   */
  private final List<Fault> knownFaults;

  private int told;

  ConcurrentBroadcasts(Kernel kernel, Faults faults) {
    this.kernel = kernel;
    this.faults = faults;
    labelBits = Integer.SIZE - Integer.numberOfLeadingZeros(kernel.topology.nodes() - 1);
    long label = (1L << labelBits) - 1;
    tagMask = ~(Broadcast.REPORT_BIT | label << 32 | label);
    knownFaults =
        kernel.detection.reported()
            ? List.of()
            : faults.toList().stream().sorted(Comparator.comparingDouble(Fault::time)).toList();
    for (Fault fault : knownFaults) {
      double time = TimeLaw.later(fault.time(), kernel.detection.delay());
      if (time == 0) {
        told++;
      } else {
        at(time, () -> tell(fault, time));
      }
    }
  }

  private void tell(Fault fault, double time) {
    told++;
    for (SharingBroadcast broadcast : List.copyOf(live)) {
      broadcast.tell(fault, time);
      if (broadcast.pending == 0) {
        // A fault that starts no round must not make the broadcast end later.
        broadcast.now = broadcast.busyUntil;
        broadcast.becameIdle();
      }
    }
  }

  /** Runs an action at a time, after that instant's messages. */
  public void at(double time, Runnable action) {
    kernel.clock.at(time, action);
  }

  /**
   * Starts a broadcast from a node that never fails. Call it from an action.
   *
   * @param onEnd is given the time at which the broadcast's last message or timer came, which is
   *     infinite if it is stuck in a deadlock
   */
  public void start(
      Protocol protocol, int source, long seed, Observer observer, DoubleConsumer onEnd) {
    SharingBroadcast broadcast = slot(protocol, observer, seed, onEnd);
    live.add(broadcast);
    broadcast.begin(source, kernel.clock.time(), faults, List.copyOf(knownFaults.subList(0, told)));
    if (broadcast.pending == 0) {
      broadcast.becameIdle();
    }
  }

  /** Adds a protocol that never ends. The result gives an action any node to send from. */
  public IntFunction<Node> background(Protocol protocol, Observer observer) {
    SharingBroadcast broadcast = slot(protocol, observer, 0, time -> {});
    broadcast.pending++;
    broadcast.liftEventLimit();
    broadcast.isUnicast = true;
    return node -> {
      broadcast.acting = node;
      broadcast.now = kernel.clock.time();
      kernel.transport.beginOwnCall();
      return broadcast;
    };
  }

  private SharingBroadcast slot(
      Protocol protocol, Observer observer, long seed, DoubleConsumer onEnd) {
    int slot = freeSlots.isEmpty() ? slotsUsed++ : freeSlots.pop();
    if (slot == kernel.slots.size()) {
      // The slot's number goes in the bits that a message's sender and receiver leave free.
      long tag =
          Integer.toUnsignedLong(slot << labelBits)
              | (long) (slot >>> (32 - labelBits)) << (32 + labelBits);
      checkState(
          slotOf(tag & tagMask) == slot, "too many broadcasts at once for a network of this size");
      kernel.slots.add(new Kernel.Slot(tag, kernel.topology.nodes()));
    }
    if (slot == bySlot.length) {
      bySlot = Arrays.copyOf(bySlot, 2 * slot);
    }
    SharingBroadcast broadcast = new SharingBroadcast(slot, protocol, observer, seed, onEnd);
    bySlot[slot] = broadcast;
    return broadcast;
  }

  private int slotOf(long tag) {
    return (int) tag >>> labelBits | (int) (tag >>> (32 + labelBits)) << (32 - labelBits);
  }

  @Override
  public void deliver(double time, long ends, long header) {
    SharingBroadcast broadcast = requireNonNull(bySlot[slotOf(ends & tagMask)]);
    broadcast.deliver(time, ends & ~tagMask, header);
    broadcast.settle();
  }

  public LinkMeter meter(double from, double until) {
    return kernel.linkState.meter(from, until);
  }

  /**
   * How long the queues of each kind, ports and links, will take to empty. Call it from an action.
   */
  public List<DoubleSummaryStatistics> waits() {
    double now = kernel.clock.time();
    return kernel.routers == null ? kernel.linkState.waits(now) : kernel.routers.waits(now);
  }

  /**
   * For each router that has a queue outside it, how long its head has waited. Call it from an
   * action.
   */
  public double[] waitsOutside() {
    return kernel.routers == null
        ? new double[0]
        : kernel.routers.waitsOutside(kernel.clock.time()).toArray();
  }

  /** The longest that anything has waited outside a router before it entered. */
  public double longestWaitOutside() {
    return kernel.routers == null ? 0 : kernel.routers.longestWaitOutside;
  }

  /** When anything last happened in the routers, which there must be. */
  public double lastMovement() {
    return requireNonNull(kernel.routers).now;
  }

  /** Ends the trial after the present action, and abandons all that is under way. */
  public void stop() {
    kernel.clock.stop();
  }

  /**
   * Runs until nothing is left to happen.
   *
   * @throws EventLimitException if a broadcast does not stop
   */
  public void run() {
    kernel.clock.run(kernel.routers == null ? kernel.queue : kernel.routers, this);
    if (!kernel.clock.isStopped()) {
      live.forEach(stuck -> stuck.onEnd.accept(Double.POSITIVE_INFINITY));
    }
  }

  /** What the trial has done with the routers' channels, if it has any. */
  public Optional<ChannelUse> channelUse() {
    return Optional.ofNullable(kernel.routers).map(Routers::use);
  }
}
