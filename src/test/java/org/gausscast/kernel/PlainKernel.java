package org.gausscast.kernel;

import com.google.common.primitives.Ints;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.TrialRandom.Purpose;
import org.gausscast.metrics.Collector;
import org.gausscast.protocol.Setting;
import org.gausscast.topology.Link;
import org.gausscast.topology.Topology;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;

/**
 * The model written out plainly, as the real kernel's oracle: every strike, departure, arrival and
 * timer is an SSJ event, queues are lists of messages, and nothing looks ahead. It counts its own
 * measures.
 */
public final class PlainKernel {
  private static final int STRIKE = 0;
  private static final int DEPARTURE = 1;
  private static final int ARRIVAL = 2;
  static final int FREED = 3;
  static final int CREDIT = 4;
  static final int CHOICE = 5;
  private static final int TIMER = 6;

  private record Waiting(List<Integer> arc, long rank, Runnable depart) {}

  private final Simulator simulator = new Simulator();
  private final Topology topology;
  private final LinkModel links;
  private final Detection detection;
  private final Set<Long> down = new HashSet<>();

  /** A queue for each direction of a link or, with one port, for each node. */
  private final Map<List<Integer>, Deque<Waiting>> queues = new HashMap<>();

  private final Map<List<Integer>, Double> busyUntil = new HashMap<>();
  private final TrialRandom linkRandom = new TrialRandom();
  private final List<Fault> told = new ArrayList<>();

  private final List<Cast> started = new ArrayList<>();
  private final boolean lone;
  private long order;

  /** Null if links have neither buffers nor channels. */
  final PlainRouters routers;

  /** A {@code lone} broadcast hears of faults even when it is long over. */
  PlainKernel(
      Topology topology,
      LinkModel links,
      Detection detection,
      int source,
      Faults faults,
      long seed,
      boolean lone) {
    this.topology = topology;
    this.links = links;
    this.detection = detection;
    this.lone = lone;
    simulator.init();
    routers =
        links.router().isEmpty()
            ? null
            : new PlainRouters(
                links, topology.directions(source), this::at, simulator::time, () -> order++);
    linkRandom.restart(seed, Purpose.TRANSMISSIONS);
    for (int i = 0; i < faults.size(); i++) {
      Fault fault = faults.get(i);
      at(
          fault.time(),
          STRIKE,
          order++,
          () -> {
            down.add(fault.key());
            if (routers != null && fault.isNode()) {
              routers.fail(fault.node());
            }
          });
      if (!detection.reported() && fault.time() + detection.delay() == 0) {
        told.add(fault);
      } else if (!detection.reported()) {
        at(TimeLaw.later(fault.time(), detection.delay()), TIMER, order++, () -> tell(fault));
      }
    }
  }

  /**
   * Starts a broadcast from every healthy node, here and on the real kernel, and returns the
   * latter's account of the channels once the two agree.
   */
  public static ChannelUse checkAllToAll(
      Setting setting, Trial trial, Supplier<Protocol> protocols) {
    Topology topology = setting.topology();
    ConcurrentBroadcasts network =
        new Kernel(topology, setting.links(), setting.detection(), 1_000_000)
            .concurrent(trial.source(), trial.faults(), trial.seed());
    PlainKernel oracle =
        new PlainKernel(
            topology,
            setting.links(),
            setting.detection(),
            trial.source(),
            trial.faults(),
            trial.seed(),
            false);
    IntStream.range(0, topology.nodes())
        .filter(node -> !Ints.contains(trial.faults().nodes(), node))
        .forEach(
            node -> {
              network.at(
                  0,
                  () ->
                      network.start(
                          protocols.get(), node, node, new Collector(topology.nodes()), end -> {}));
              oracle.start(protocols.get(), node, 0, node);
            });
    network.run();
    oracle.run();
    ChannelUse use = network.channelUse().orElseThrow();
    oracle.routers.assertAgrees(use);
    return use;
  }

  private void tell(Fault fault) {
    told.add(fault);
    for (Cast cast : started) {
      cast.over |= !lone && cast.events == 0 && fault.time() > cast.lastBusy;
      if (!cast.over) {
        cast.actOfItsOwn(cast.source);
        cast.protocol.detect(cast, cast.sinceStart(fault));
      }
    }
  }

  Cast start(Protocol protocol, int source, double time, long seed) {
    Cast cast = new Cast(protocol, source, time, seed);
    at(
        time,
        lone ? DEPARTURE : TIMER,
        order++,
        () -> {
          started.add(cast);
          cast.actOfItsOwn(source);
          protocol.start(cast, told.stream().map(cast::sinceStart).toList());
        });
    return cast;
  }

  /**
   * Has a protocol that never ends act as some node at each of some times, with the channels of
   * unicast.
   */
  void background(Protocol protocol, Map<Double, Integer> nodes, long tag) {
    Cast cast = new Cast(protocol, 0, 0, 0);
    cast.isUnicast = true;
    nodes.forEach(
        (time, node) ->
            at(
                time,
                TIMER,
                order++,
                () -> {
                  cast.actOfItsOwn(node);
                  protocol.timer(cast, tag);
                }));
  }

  void run() {
    simulator.start();
  }

  private void at(double time, int phase, long rank, Runnable action) {
    Event event =
        new Event(simulator) {
          {
            eventTime = time;
            priority = phase * 1e12 + (double) rank;
          }

          @Override
          public void actions() {
            action.run();
          }
        };
    simulator.getEventList().add(event);
  }

  /** Lets messages leave the head of a queue until one finds its link or port busy. */
  private void serve(Deque<Waiting> queue) {
    while (!queue.isEmpty()) {
      Waiting head = queue.element();
      List<Integer> port = head.arc.subList(0, 1);
      double free =
          Math.max(busyUntil.getOrDefault(head.arc, 0.0), busyUntil.getOrDefault(port, 0.0));
      if (free > simulator.time()) {
        at(free, DEPARTURE, head.rank, () -> serve(queue));
        return;
      }
      busyUntil.put(head.arc, TimeLaw.later(simulator.time(), links.occupancy()));
      busyUntil.put(port, links.singlePort() ? TimeLaw.later(simulator.time(), 1) : 0);
      queue.remove().depart.run();
    }
  }

  /** One broadcast. */
  final class Cast implements Node {
    final Map<Integer, Double> firstArrivals = new HashMap<>();
    long messages;
    long duplicates;
    long reports;

    private final Protocol protocol;
    private final int source;
    private final double start;
    private final TrialRandom protocolRandom = new TrialRandom();
    private int acting;
    private int events;
    private double lastBusy;
    private boolean over;
    private boolean isUnicast;

    private Cast(Protocol protocol, int source, double start, long seed) {
      this.protocol = protocol;
      this.source = source;
      this.start = start;
      acting = source;
      lastBusy = start;
      protocolRandom.restart(seed, Purpose.PROTOCOL);
      firstArrivals.put(source, 0.0);
    }

    private double sinceStart(double time) {
      return start == 0 ? time : Math.rint((time - start) * 1e9) / 1e9;
    }

    private Fault sinceStart(Fault fault) {
      return new Fault(fault.node(), fault.other(), Math.max(0, sinceStart(fault.time())));
    }

    private void later(double time, int phase, long rank, Runnable action) {
      events++;
      at(
          time,
          phase,
          rank,
          () -> {
            events--;
            lastBusy = simulator.time();
            action.run();
          });
    }

    private void actOfItsOwn(int node) {
      acting = node;
      eject();
    }

    @Override
    public void eject() {
      if (routers != null) {
        routers.beginOwnCall();
      }
    }

    private void act(double time, long rank, int node, Runnable action) {
      later(
          time,
          TIMER,
          rank,
          () -> {
            if (!down.contains(Link.of(node, node))) {
              actOfItsOwn(node);
              action.run();
            }
          });
    }

    @Override
    public void send(int port, long header, MessageKind kind) {
      int from = acting;
      int to = neighbour(port);
      boolean lost = links.loss() > 0 && linkRandom.nextDouble() < links.loss();
      double delay = links.delay().draw(linkRandom);
      events++;
      Runnable over =
          () -> {
            events--;
            lastBusy = simulator.time();
          };
      Runnable[] answering = {() -> {}};
      PlainRouters.Departure leave =
          (rank, sequence, arrived) -> {
            over.run();
            if (down.contains(Link.of(from, from))) {
              arrived.run();
              return;
            }
            double departure = simulator.time();
            messages += kind == MessageKind.REPORT ? 0 : 1;
            reports += kind == MessageKind.REPORT ? 1 : 0;
            boolean dropped = meetsFault(from, to, departure, rank);
            later(
                links.delay() instanceof TimeLaw.Constant
                    ? TimeLaw.later(departure, delay)
                    : departure + delay,
                ARRIVAL,
                sequence,
                () -> {
                  if (!dropped && !meetsFault(from, to, departure, rank) && !lost) {
                    answering[0].run();
                    arrive(from, to, header, kind);
                  }
                  arrived.run();
                });
          };
      if (routers != null) {
        answering[0] = routers.offer(from, port, to, isUnicast, leave, over);
        return;
      }
      long rank = order++;
      List<Integer> arc = List.of(from, to);
      Deque<Waiting> queue =
          queues.computeIfAbsent(
              links.singlePort() ? List.of(from) : arc, unused -> new ArrayDeque<>());
      queue.add(new Waiting(arc, rank, () -> leave.leave(rank, rank, () -> {})));
      if (queue.size() == 1) {
        serve(queue);
      }
    }

    private boolean meetsFault(int from, int to, double departure, long rank) {
      long key = down.contains(Link.of(from, to)) ? Link.of(from, to) : Link.of(to, to);
      if (down.contains(key) && detection.reported()) {
        double learnt = Math.max(simulator.time(), TimeLaw.later(departure, detection.delay()));
        act(learnt, rank, from, () -> protocol.detect(this, Fault.of(key, 0)));
      }
      return down.contains(key);
    }

    private void arrive(int from, int to, long header, MessageKind kind) {
      acting = to;
      if (kind == MessageKind.REPORT) {
        protocol.receiveReport(this, from, header);
      } else {
        boolean first = firstArrivals.putIfAbsent(to, time()) == null;
        duplicates += first ? 0 : 1;
        protocol.receive(this, from, header, first);
      }
    }

    @Override
    public void setTimer(double delay, long tag) {
      act(TimeLaw.later(simulator.time(), delay), order++, acting, () -> protocol.timer(this, tag));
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
      return sinceStart(simulator.time());
    }

    @Override
    public RandomGenerator random() {
      return protocolRandom;
    }

    @Override
    public void announceRound(int root) {}

    @Override
    public void announceRelocation(double since) {}
  }
}
