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
    int from = acting;
    int to = neighbour(port);
    double departure = linkState.depart(from, port, now);
    Fate fate = linkState.drawLoss() ? Fate.LOST : Fate.ARRIVES;
    double arrival = linkState.drawArrival(departure);
    spendEvents(1);
    // Under load half the messages wait, so that is tested last: it cannot be predicted.
    if ((watchesQueues || failures.touches(from)) && departure > now) {
      if (failures.ofNode(from) <= departure) {
        busyUntil = Math.max(busyUntil, departure);
        return;
      }
      observer.queued(departure - now);
    }
    if (failures.touches(to)) {
      fate = meetFaults(to, departure, arrival, fate);
    }
    observer.sent(from, to, kind, departure - start, arrival - start, fate);
    if (fate == Fate.ARRIVES) {
      pending++;
      enqueue(
          arrival,
          (kind == MessageKind.REPORT ? REPORT_BIT : 0) | tag | (long) from << 32 | to,
          header);
    } else {
      busyUntil = Math.max(busyUntil, arrival);
    }
  }

  void enqueue(double arrival, long ends, long header) {
    kernel.queue.add(arrival, ends, header);
  }

  private Fate meetFaults(int to, double departure, double arrival, Fate otherwise) {
    double linkFails = failures.ofLink(acting, to);
    double struck = Math.min(linkFails, failures.ofNode(to));
    if (struck > arrival) {
      return otherwise;
    }
    // A fault that strikes in mid-flight cannot show before the message meets it.
    double met = struck <= departure ? departure : arrival;
    boolean linkDown = linkFails <= met;
    if (kernel.detection.reported()) {
      Fault fault = Fault.of(Link.of(linkDown ? acting : to, to), 0);
      actAt(
          Math.max(met, TimeLaw.later(departure, kernel.detection.delay())),
          () -> protocol.detect(this, fault));
    }
    return linkDown ? Fate.FAILED_LINK : Fate.FAILED_NODE;
  }

  private void actAt(double time, Runnable action) {
    int node = acting;
    pending++;
    kernel.clock.at(
        time,
        () -> {
          now = time;
          if (failures.ofNode(node) > time) {
            acting = node;
            action.run();
          }
          if (--pending == 0) {
            becameIdle();
          }
        });
  }

  /** Nothing of it is left in flight or on the clock. */
  void becameIdle() {}

  @Override
  public final void setTimer(double delay, long timerTag) {
    checkArgument(delay >= 0 && delay < 1e18, "a timer's delay must be finite and not negative");
    spendEvents(1);
    actAt(TimeLaw.later(now, delay), () -> protocol.timer(this, timerTag));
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
