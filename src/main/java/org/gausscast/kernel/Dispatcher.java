package org.gausscast.kernel;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.gausscast.kernel.TrialRandom.Purpose;
import org.gausscast.topology.Link;
import org.gausscast.topology.Topology;
import org.jspecify.annotations.Nullable;

/**
 * Runs one trial, and doubles as the view of whichever node is acting. What each delivery touches
 * is held in fields of its own, since every further reference slows it.
 */
final class Dispatcher implements Node, MessageQueue.Receiver {
  /** A message's ends are this flag, its sender and its receiver. */
  private static final long REPORT_BIT = 1L << 63;

  private final Topology topology;
  private final int nodes;

  /** A circulant's steps, less N; null on other networks. */
  private final int @Nullable [] stepsBack;

  private final LinkModel links;
  private final Detection detection;
  private final Outages outages;
  private final long[] touched;
  private final long[] holders;
  private final double[] portFreeAt;
  private final FifoBuckets buckets;
  private final @Nullable Calendar calendar;
  private final Clock clock;
  private final TrialRandom linkRandom;
  private final TrialRandom protocolRandom;
  private final long eventLimit;
  private final Protocol protocol;
  private final Observer observer;
  private final long seed;
  private final boolean lockstep;
  private boolean protocolRandomSeeded;
  private long events;
  private int acting;
  private double now;
  // With a constant delay, the messages sent at this instant. They all arrive together.
  private long[] outbox;
  private int outboxSize;
  private double outboxArrival;

  Dispatcher(Kernel kernel, Protocol protocol, Observer observer, long seed) {
    topology = kernel.topology;
    nodes = topology.nodes();
    stepsBack = kernel.stepsBack;
    links = kernel.links;
    detection = kernel.detection;
    outages = kernel.outages;
    touched = outages.touched();
    holders = kernel.holders;
    portFreeAt = kernel.portFreeAt;
    buckets = kernel.buckets;
    calendar = kernel.calendar;
    outbox = kernel.outbox;
    clock = kernel.clock;
    linkRandom = kernel.linkRandom;
    protocolRandom = kernel.protocolRandom;
    eventLimit = kernel.eventLimit;
    lockstep = links.isLockstep();
    this.protocol = protocol;
    this.observer = observer;
    this.seed = seed;
  }

  /** Returns the outbox, which may have grown, for the next trial. */
  long[] run(int source, Faults faults) {
    MessageQueue queue = calendar == null ? buckets : calendar;
    queue.clear();
    advanceTo(0);
    acting = source;
    protocol.start(this, detection.reported() ? List.of() : tell(source, faults));
    while (true) {
      if (outboxSize > 0) {
        spendEvents(outboxSize / 2);
        outbox = buckets.exchange(outboxArrival, outbox, outboxSize);
        outboxSize = 0;
      }
      double action = clock.nextActionTime();
      double arrival = queue.nextArrival();
      if (action < arrival) {
        advanceTo(action);
        clock.runNextAction();
      } else if (arrival < Double.POSITIVE_INFINITY) {
        queue.deliverNext(this);
      } else {
        return outbox;
      }
    }
  }

  /** Schedules the news of each fault, and returns those known before the first send. */
  private List<Fault> tell(int source, Faults faults) {
    List<Fault> known = new ArrayList<>(faults.size());
    for (int i = 0; i < faults.size(); i++) {
      Fault fault = faults.get(i);
      double time = TimeLaw.later(fault.time(), detection.delay());
      if (time == 0) {
        known.add(fault);
      } else {
        actAt(time, source, () -> protocol.detect(this, fault));
      }
    }
    return known;
  }

  private void actAt(double time, int node, Runnable action) {
    clock.at(
        time,
        () -> {
          if (outages.ofNode(node) > time) {
            acting = node;
            action.run();
          }
        });
  }

  @Override
  public void advanceTo(double time) {
    now = time;
    clock.advanceTo(time);
    if (calendar == null) {
      outboxArrival = TimeLaw.later(time, links.delay().max());
    }
  }

  @Override
  public void deliver(long ends, long header) {
    int node = (int) ends;
    acting = node;
    if (ends < 0) {
      observer.reportArrived(node, now);
      protocol.receiveReport(this, (int) (ends >>> 32) & Integer.MAX_VALUE, header);
    } else {
      boolean first = NodeBits.add(holders, node);
      observer.payloadArrived(node, now, first);
      protocol.receive(this, (int) (ends >>> 32), header, first);
    }
  }

  @Override
  public void send(int port, long header, MessageKind kind) {
    int from = acting;
    int to = neighbour(port);
    long ends = (kind == MessageKind.REPORT ? REPORT_BIT : 0) | (long) from << 32 | to;
    if (lockstep && !NodeBits.contains(touched, to)) {
      observer.sent(from, to, kind, now, outboxArrival, Fate.ARRIVES);
      post(ends, header);
    } else {
      transmit(to, kind, ends, header);
    }
  }

  private void post(long ends, long header) {
    int size = outboxSize;
    if (size + 1 >= outbox.length) {
      growOutbox();
    }
    outbox[size] = ends;
    outbox[size + 1] = header;
    outboxSize = size + 2;
  }

  /**
   * Posted messages are counted as the outbox empties, so a send in an endless loop is caught here.
   */
  private void growOutbox() {
    if (outboxSize / 2 > eventLimit) {
      throw new EventLimitException(eventLimit);
    }
    outbox = Arrays.copyOf(outbox, 2 * outboxSize);
  }

  private void transmit(int to, MessageKind kind, long ends, long header) {
    int from = acting;
    double departure = now;
    if (links.singlePort()) {
      departure = Math.max(now, portFreeAt[from]);
      portFreeAt[from] = TimeLaw.later(departure, 1);
    }
    boolean lost = links.loss() > 0 && linkRandom.nextDouble() < links.loss();
    double arrival =
        links.delay() instanceof TimeLaw.Constant constant
            ? TimeLaw.later(departure, constant.value())
            : departure + links.delay().quantile(linkRandom.nextDouble());
    if (departure > now && outages.ofNode(from) <= departure) {
      spendEvents(1);
      return;
    }
    Fate fate = outages.touches(to) ? meetFaults(to, departure, arrival) : Fate.ARRIVES;
    if (lost && fate == Fate.ARRIVES) {
      fate = Fate.LOST;
    }
    observer.sent(from, to, kind, departure, arrival, fate);
    if (fate == Fate.ARRIVES && calendar == null) {
      post(ends, header);
      return;
    }
    spendEvents(1);
    if (fate == Fate.ARRIVES) {
      requireNonNull(calendar).add(arrival, ends, header);
    }
  }

  private Fate meetFaults(int to, double departure, double arrival) {
    double linkFails = outages.ofLink(acting, to);
    double struck = Math.min(linkFails, outages.ofNode(to));
    if (struck > arrival) {
      return Fate.ARRIVES;
    }
    // A fault that strikes in mid-flight cannot show before the message meets it.
    double met = struck <= departure ? departure : arrival;
    boolean linkDown = linkFails <= met;
    if (detection.reported()) {
      Fault fault = Fault.of(Link.of(linkDown ? acting : to, to), 0);
      double learnt = Math.max(met, TimeLaw.later(departure, detection.delay()));
      actAt(learnt, acting, () -> protocol.detect(this, fault));
    }
    return linkDown ? Fate.FAILED_LINK : Fate.FAILED_NODE;
  }

  @Override
  public void setTimer(double delay, long tag) {
    checkArgument(delay >= 0 && delay < 1e18, "a timer's delay must be finite and not negative");
    spendEvents(1);
    actAt(TimeLaw.later(now, delay), acting, () -> protocol.timer(this, tag));
  }

  private void spendEvents(int count) {
    events += count;
    if (events > eventLimit) {
      throw new EventLimitException(eventLimit);
    }
  }

  @Override
  public int id() {
    return acting;
  }

  @Override
  public int ports() {
    return topology.degree(acting);
  }

  @Override
  public int neighbour(int port) {
    if (stepsBack == null) {
      return topology.neighbour(acting, port);
    }
    int neighbour = acting + stepsBack[port];
    return neighbour + (nodes & neighbour >> 31);
  }

  @Override
  public double time() {
    return now;
  }

  @Override
  public RandomGenerator random() {
    if (!protocolRandomSeeded) {
      protocolRandom.restart(seed, Purpose.PROTOCOL);
      protocolRandomSeeded = true;
    }
    return protocolRandom;
  }

  @Override
  public void announceRound(int root) {
    checkArgument(root >= -1 && root < topology.nodes(), "no node has the label %s", root);
    observer.roundBegan(root, now);
  }

  @Override
  public void announceRelocation(double since) {
    checkArgument(since >= 0 && since <= now, "a relocation must have begun in the past");
    observer.relocated(now - since);
  }

  @Override
  public void announceRootSearch(boolean found) {
    observer.rootSought(found);
  }

  @Override
  public void narrate(Supplier<String> sentence) {
    observer.narrated(now, sentence);
  }
}
