package org.gausscast.kernel;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.gausscast.kernel.TrialRandom.Purpose;
import org.gausscast.topology.Adjacency;
import org.gausscast.topology.Link;
import org.gausscast.topology.Stencil;
import org.gausscast.topology.Topology;
import org.jspecify.annotations.Nullable;

/**
 * One broadcast: its protocol, its holders, and the view of whichever node is acting for it. The
 * protocol and the observer are given times from its own start.
 */
class Broadcast implements Node, MessageQueue.Receiver {
  /** The top bit of a message's first word; docs/architecture.md shows the rest. */
  static final long REPORT_BIT = 1L << 63;

  private final Kernel kernel;
  private final Topology topology;
  private final int nodes;

  // Either finds a neighbour faster than the network does.
  final @Nullable Adjacency table;
  private final @Nullable Stencil stencil;

  /** The stencil's steps if it has one shape, which spares each message two reads of memory. */
  private final int @Nullable [] commonSteps;

  final LinkState linkState;
  private final Transport transport;
  final FailureTimes failures;
  final long tag;
  private final TrialRandom random;
  final long[] holders;
  final Protocol protocol;
  final Observer observer;
  private final boolean watchesQueues;
  private final long seed;
  private boolean randomSeeded;
  private long eventsLeft;

  /** Whether its messages are unicast packets, which have channels of their own. */
  boolean isUnicast;

  double start;
  int source;
  int acting;
  double now;

  /**
   * Its messages in flight, timers and detections. Only a {@link ConcurrentBroadcasts} counts
   * messages back.
   */
  int pending;

  /** When its last message so far arrives, or would have. */
  double busyUntil;

  Broadcast(Kernel kernel, Kernel.Slot slot, Protocol protocol, Observer observer, long seed) {
    this.kernel = kernel;
    topology = kernel.topology;
    nodes = topology.nodes();
    table = kernel.table;
    stencil = kernel.stencil;
    commonSteps = stencil != null && stencil.hasOneShape() ? stencil.stepsBack(0) : null;
    linkState = kernel.linkState;
    transport = kernel.transport;
    failures = kernel.failures;
    eventsLeft = kernel.eventLimit;
    tag = slot.tag;
    holders = slot.holders;
    random = slot.random;
    this.protocol = protocol;
    this.observer = observer;
    watchesQueues = !(observer instanceof CountingObserver);
    this.seed = seed;
  }

  final void begin(int from, double time, Faults faults, List<Fault> known) {
    source = from;
    acting = from;
    start = time;
    now = time;
    busyUntil = time;
    Arrays.fill(holders, 0);
    NodeBits.add(holders, from);
    observer.begin(from, faults);
    transport.beginOwnCall();
    protocol.start(this, time == 0 ? known : known.stream().map(this::sinceStart).toList());
  }

  private Fault sinceStart(Fault fault) {
    return new Fault(fault.node(), fault.other(), Math.max(0, sinceStart(fault.time())));
  }

  private double sinceStart(double time) {
    return start == 0 ? time : Math.rint((time - start) * 1e9) / 1e9;
  }

  /** The source learns of a fault, under known detection. */
  final void tell(Fault fault, double time) {
    now = time;
    acting = source;
    transport.beginOwnCall();
    protocol.detect(this, sinceStart(fault));
  }

  @Override
  public final void deliver(double time, long ends, long header) {
    int node = (int) ends;
    now = time;
    acting = node;
    if (ends < 0) {
      observer.reportArrived(node, time - start);
      protocol.receiveReport(this, (int) (ends >>> 32) & Integer.MAX_VALUE, header);
    } else {
      boolean first = NodeBits.add(holders, node);
      observer.payloadArrived(node, time - start, first);
      observer.headerArrived(node, header);
      protocol.receive(this, (int) (ends >>> 32), header, first);
    }
  }

  @Override
  public void send(int port, long header, MessageKind kind) {
    int to = neighbour(port);
    spendEvents(1);
    transport.offer(this, port, to, header, kind);
  }

  @Override
  public final void eject() {
    transport.beginOwnCall();
  }

  /**
   * A message leaves, unless its sender has failed by then. Returns whether it will arrive.
   *
   * @param order the place on the clock of a detection that it causes
   */
  final boolean transmit(
      int from,
      int to,
      MessageKind kind,
      double offered,
      double departure,
      double arrival,
      boolean isLost,
      long order) {
    // Under load half the messages wait, so that is tested last: it cannot be predicted.
    if ((watchesQueues || failures.touches(from)) && departure > offered) {
      if (failures.ofNode(from) <= departure) {
        busyUntil = Math.max(busyUntil, departure);
        return false;
      }
      observer.queued(departure - offered);
    }
    Fate fate = isLost ? Fate.LOST : Fate.ARRIVES;
    if (failures.touches(to)) {
      fate = meetFaults(from, to, departure, arrival, order, fate);
    }
    observer.sent(from, to, kind, departure - start, arrival - start, fate);
    if (fate != Fate.ARRIVES) {
      busyUntil = Math.max(busyUntil, arrival);
    }
    return fate == Fate.ARRIVES;
  }

  /** A message's first word, without its broadcast's tag. */
  static long ends(int from, int to, MessageKind kind) {
    return (kind == MessageKind.REPORT ? REPORT_BIT : 0) | (long) from << 32 | to;
  }

  void enqueue(double arrival, long ends, long header) {
    kernel.queue.add(arrival, ends, header);
  }

  private Fate meetFaults(
      int from, int to, double departure, double arrival, long order, Fate otherwise) {
    double linkFails = failures.ofLink(from, to);
    double struck = Math.min(linkFails, failures.ofNode(to));
    if (struck > arrival) {
      return otherwise;
    }
    // A fault that strikes in mid-flight cannot show before the message meets it.
    double met = struck <= departure ? departure : arrival;
    boolean linkDown = linkFails <= met;
    if (kernel.detection.reported()) {
      Fault fault = Fault.of(Link.of(linkDown ? from : to, to), 0);
      actAt(
          from,
          order,
          Math.max(met, TimeLaw.later(departure, kernel.detection.delay())),
          () -> protocol.detect(this, fault));
    }
    return linkDown ? Fate.FAILED_LINK : Fate.FAILED_NODE;
  }

  private void actAt(int node, long order, double time, Runnable action) {
    pending++;
    kernel.clock.at(
        time,
        order,
        () -> {
          now = time;
          if (failures.ofNode(node) > time) {
            acting = node;
            transport.beginOwnCall();
            action.run();
          }
          settle();
        });
  }

  /** One of the things that were {@link #pending} is over. */
  final void settle() {
    if (--pending == 0) {
      becameIdle();
    }
  }

  /** Nothing of it is left in flight or on the clock. */
  void becameIdle() {}

  @Override
  public final void setTimer(double delay, long timerTag) {
    checkArgument(delay >= 0 && delay < 1e18, "a timer's delay must be finite and not negative");
    spendEvents(1);
    actAt(acting, Clock.LAST, TimeLaw.later(now, delay), () -> protocol.timer(this, timerTag));
  }

  final void spendEvents(int count) {
    eventsLeft -= count;
    if (eventsLeft < 0) {
      throw new EventLimitException(kernel.eventLimit);
    }
  }

  final void liftEventLimit() {
    eventsLeft = Long.MAX_VALUE;
  }

  @Override
  public final int id() {
    return acting;
  }

  @Override
  public final int ports() {
    int[] steps = stepsBack();
    return steps != null ? steps.length : topology.degree(acting);
  }

  @Override
  public final int neighbour(int port) {
    int[] steps = stepsBack();
    return steps != null
        ? after(steps[port])
        : table != null ? table.neighbour(acting, port) : topology.neighbour(acting, port);
  }

  /** Those of the acting node; null if there is no stencil. */
  final int @Nullable [] stepsBack() {
    return commonSteps != null || stencil == null ? commonSteps : stencil.stepsBack(acting);
  }

  final int after(int stepBack) {
    int neighbour = acting + stepBack;
    return neighbour + (nodes & neighbour >> 31);
  }

  @Override
  public final double time() {
    return sinceStart(now);
  }

  @Override
  public final RandomGenerator random() {
    if (!randomSeeded) {
      random.restart(seed, Purpose.PROTOCOL);
      randomSeeded = true;
    }
    return random;
  }

  @Override
  public final void announceRound(int root) {
    checkArgument(root >= -1 && root < nodes, "no node has the label %s", root);
    observer.roundBegan(root, time());
  }

  @Override
  public final void announceRelocation(double since) {
    checkArgument(since >= 0 && since <= time(), "a relocation must have begun in the past");
    observer.relocated(time() - since);
  }

  @Override
  public final void announceRootSearch(RootSearch result) {
    observer.rootSought(result);
  }

  @Override
  public final void narrate(Supplier<String> sentence) {
    observer.narrated(time(), sentence);
  }
}
