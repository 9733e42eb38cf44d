package org.gausscast.kernel;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.gausscast.kernel.TrialRandom.Purpose;
import org.gausscast.topology.Link;
import org.gausscast.topology.Topology;

/**
 * Runs trials, one after another, on one thread. Nodes and links are bit sets and arrays that are
 * reused, so a message allocates nothing.
 *
 * <p>At one instant faults strike first, then messages arrive in the order sent, then timers and
 * detections fire in the order set. A message is dropped if its link or receiver is down by the
 * time it would arrive; since a trial's faults are drawn beforehand, that is settled as it is sent.
 */
public final class Kernel {
  private static final long REPORT_BIT = Long.MIN_VALUE;

  private final Topology topology;
  private final LinkModel links;
  private final Detection detection;
  private final long eventLimit;
  private final NodeSet holders;
  private final Outages outages;
  private final double[] portFreeAt;
  private final FifoBuckets buckets = new FifoBuckets();
  private final MessageQueue queue;
  private final Clock clock = new Clock();
  private final TrialRandom linkRandom = new TrialRandom();
  private final TrialRandom protocolRandom = new TrialRandom();

  /** {@code eventLimit} bounds the messages and timers of each trial. */
  public Kernel(Topology topology, LinkModel links, Detection detection, long eventLimit) {
    this.topology = topology;
    this.links = links;
    this.detection = detection;
    this.eventLimit = eventLimit;
    holders = new NodeSet(topology.nodes());
    outages = new Outages(topology.nodes());
    portFreeAt = new double[links.singlePort() ? topology.nodes() : 0];
    queue =
        keepsOrder(links)
            ? buckets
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
    queue.clear();
    holders.clear();
    holders.add(source);
    outages.reset(faults);
    Arrays.fill(portFreeAt, 0);
    if (!links.isLockstep()) {
      linkRandom.restart(seed, Purpose.TRANSMISSIONS);
    }
    observer.begin(source, faults);
    new Trial(protocol, observer, seed).run(source, faults);
  }

  /** One trial. It doubles as the view of whichever node is acting. */
  private final class Trial implements Node, MessageQueue.Receiver {
    private final Protocol protocol;
    private final Observer observer;
    private final long seed;
    private final boolean lockstep = links.isLockstep();
    private boolean protocolRandomSeeded;
    private long eventsLeft = eventLimit;
    private int acting;
    private double now;
    private double lockstepArrival;

    Trial(Protocol protocol, Observer observer, long seed) {
      this.protocol = protocol;
      this.observer = observer;
      this.seed = seed;
    }

    void run(int source, Faults faults) {
      advanceTo(0);
      acting = source;
      protocol.start(this, detection.reported() ? List.of() : tell(source, faults));
      while (true) {
        double action = clock.nextActionTime();
        double arrival = queue.nextArrival();
        if (action < arrival) {
          advanceTo(action);
          clock.runNextAction();
        } else if (arrival < Double.POSITIVE_INFINITY) {
          queue.deliverNext(this);
        } else {
          return;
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
      if (lockstep) {
        lockstepArrival = TimeLaw.later(time, links.delay().max());
        buckets.open(lockstepArrival);
      }
    }

    @Override
    public void deliver(long ends, long header) {
      int node = (int) ends;
      int sender = (int) (ends >>> 32) & Integer.MAX_VALUE;
      acting = node;
      if (ends < 0) {
        observer.reportArrived(node, now);
        protocol.receiveReport(this, sender, header);
      } else {
        boolean first = holders.add(node);
        observer.payloadArrived(node, now, first);
        protocol.receive(this, sender, header, first);
      }
    }

    @Override
    public void send(int port, long header, MessageKind kind) {
      spendEvent();
      int from = acting;
      int to = topology.neighbour(from, port);
      long ends = (kind == MessageKind.REPORT ? REPORT_BIT : 0) | (long) from << 32 | to;
      if (lockstep && !outages.touches(to)) {
        observer.sent(from, to, kind, now, lockstepArrival, Fate.ARRIVES);
        buckets.append(ends, header);
      } else {
        transmit(to, kind, ends, header);
      }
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
        return;
      }
      Fate fate = outages.touches(to) ? meetFaults(to, departure, arrival) : Fate.ARRIVES;
      if (lost && fate == Fate.ARRIVES) {
        fate = Fate.LOST;
      }
      observer.sent(from, to, kind, departure, arrival, fate);
      if (fate == Fate.ARRIVES) {
        queue.add(arrival, ends, header);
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
      spendEvent();
      actAt(TimeLaw.later(now, delay), acting, () -> protocol.timer(this, tag));
    }

    private void spendEvent() {
      if (--eventsLeft < 0) {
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
      return topology.neighbour(acting, port);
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
  }
}
