package org.gausscast.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.gausscast.kernel.TrialRandom.Purpose;
import org.gausscast.topology.Link;
import org.gausscast.topology.Topology;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;

/**
 * The model written out plainly, as the real kernel's oracle: every strike, departure, arrival and
 * timer is an SSJ event, and nothing looks ahead. It counts its own measures.
 */
final class PlainKernel implements Node {
  private static final int STRIKE = 0;
  private static final int DEPARTURE = 1;
  private static final int ARRIVAL = 2;
  private static final int TIMER = 3;

  private final Simulator simulator = new Simulator();
  private final Topology topology;
  private final LinkModel links;
  private final Detection detection;
  private final Protocol protocol;
  private final Set<Long> down = new HashSet<>();
  private final Map<Integer, Double> portFreeAt = new HashMap<>();
  private final TrialRandom linkRandom = new TrialRandom();
  private final TrialRandom protocolRandom = new TrialRandom();
  private long order;
  private int acting;

  final Map<Integer, Double> firstArrivals = new HashMap<>();
  long messages;
  long duplicates;
  long reports;

  PlainKernel(Topology topology, LinkModel links, Detection detection, Protocol protocol) {
    this.topology = topology;
    this.links = links;
    this.detection = detection;
    this.protocol = protocol;
  }

  void run(int source, Faults faults, long seed) {
    simulator.init();
    linkRandom.restart(seed, Purpose.TRANSMISSIONS);
    protocolRandom.restart(seed, Purpose.PROTOCOL);
    firstArrivals.put(source, 0.0);
    List<Fault> known = new ArrayList<>();
    for (int i = 0; i < faults.size(); i++) {
      Fault fault = faults.get(i);
      at(fault.time(), STRIKE, order++, () -> down.add(fault.key()));
      if (!detection.reported() && fault.time() + detection.delay() == 0) {
        known.add(fault);
      } else if (!detection.reported()) {
        act(
            TimeLaw.later(fault.time(), detection.delay()),
            TIMER,
            order++,
            source,
            () -> protocol.detect(this, fault));
      }
    }
    act(0, DEPARTURE, order++, source, () -> protocol.start(this, known));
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

  private void act(double time, int phase, long rank, int node, Runnable action) {
    at(
        time,
        phase,
        rank,
        () -> {
          if (!down.contains(Link.of(node, node))) {
            acting = node;
            action.run();
          }
        });
  }

  @Override
  public void send(int port, long header, MessageKind kind) {
    int from = acting;
    int to = neighbour(port);
    long rank = order++;
    double departure =
        links.singlePort() ? Math.max(time(), portFreeAt.getOrDefault(from, 0.0)) : time();
    portFreeAt.put(from, TimeLaw.later(departure, 1));
    boolean lost = links.loss() > 0 && linkRandom.nextDouble() < links.loss();
    double delay = links.delay().draw(linkRandom);
    double arrival =
        links.delay() instanceof TimeLaw.Constant
            ? TimeLaw.later(departure, delay)
            : departure + delay;
    Runnable depart =
        () -> {
          messages += kind == MessageKind.REPORT ? 0 : 1;
          reports += kind == MessageKind.REPORT ? 1 : 0;
          if (!meetsFault(from, to, departure, rank)) {
            at(
                arrival,
                ARRIVAL,
                rank,
                () -> {
                  if (!meetsFault(from, to, departure, rank) && !lost) {
                    arrive(from, to, header, kind);
                  }
                });
          }
        };
    if (departure > time()) {
      act(departure, DEPARTURE, rank, from, depart);
    } else {
      depart.run();
    }
  }

  private boolean meetsFault(int from, int to, double departure, long rank) {
    long key = down.contains(Link.of(from, to)) ? Link.of(from, to) : Link.of(to, to);
    if (down.contains(key) && detection.reported()) {
      double learnt = Math.max(time(), TimeLaw.later(departure, detection.delay()));
      act(learnt, TIMER, rank, from, () -> protocol.detect(this, Fault.of(key, 0)));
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
    act(TimeLaw.later(time(), delay), TIMER, order++, acting, () -> protocol.timer(this, tag));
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
    return simulator.time();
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
