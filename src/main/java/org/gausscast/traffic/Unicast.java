package org.gausscast.traffic;

import java.util.List;
import java.util.function.DoublePredicate;
import org.gausscast.kernel.CountingObserver;
import org.gausscast.kernel.Fate;
import org.gausscast.kernel.Fault;
import org.gausscast.kernel.Faults;
import org.gausscast.kernel.MessageKind;
import org.gausscast.kernel.Node;
import org.gausscast.kernel.Protocol;
import org.gausscast.metrics.Histogram;
import org.gausscast.metrics.Measures;
import org.gausscast.metrics.TrialLoad;

/** One trial's background packets, each of which climbs its destination's tree. */
public final class Unicast implements Protocol {
  // A header is the time at which the packet started, in ticks, and then its destination.
  private static final int DESTINATION_BITS = 22;
  public static final int MAX_NODES = 1 << DESTINATION_BITS;

  private final Routes routes;
  private final DoublePredicate isInWindow;
  private final BacklogGrowth backlog;
  private final Histogram times = new Histogram(Measures.TICKS);
  private long sent;
  private long delivered;
  private long arrivedInWindow;
  private long ticks;

  /** When the packet that is being handled started. */
  private double start;

  Unicast(Routes routes, DoublePredicate isInWindow, BacklogGrowth backlog) {
    this.routes = routes;
    this.isInWindow = isInWindow;
    this.backlog = backlog;
  }

  /** {@code sourceSteps} is the window's length times the sources. */
  TrialLoad.Packets packets(double sourceSteps) {
    return new TrialLoad.Packets(
        sent, delivered, ticks, times, (double) arrivedInWindow / sourceSteps);
  }

  void send(Node source, int destination) {
    if (destination != source.id()) {
      sent += isInWindow.test(source.time()) ? 1 : 0;
      receive(
          source,
          -1,
          Math.round(source.time() * Measures.TICKS) << DESTINATION_BITS | destination,
          true);
    }
  }

  @Override
  public void start(Node source, List<Fault> known) {
    throw new IllegalStateException("packets are started one by one");
  }

  @Override
  public void receive(Node node, int sender, long header, boolean first) {
    int destination = (int) header & (MAX_NODES - 1);
    start = (double) (header >>> DESTINATION_BITS) / Measures.TICKS;
    if (node.id() != destination) {
      int port = routes.portTowards(destination, node.id());
      if (port >= 0) {
        node.send(port, header);
      }
      return;
    }
    double now = node.time();
    backlog.underWay(start, now);
    arrivedInWindow += isInWindow.test(now) ? 1 : 0;
    if (isInWindow.test(start)) {
      long taken = Math.round(now * Measures.TICKS) - (header >>> DESTINATION_BITS);
      delivered++;
      ticks += taken;
      times.add((double) taken / Measures.TICKS);
    }
  }

  /** A packet that is dropped has waited in queues all the same, so the backlog must hear of it. */
  CountingObserver dropWatcher() {
    return new CountingObserver() {
      @Override
      public void sent(
          int from, int to, MessageKind kind, double departure, double arrival, Fate fate) {
        backlog.underWay(start, departure);
      }

      @Override
      public void begin(int source, Faults faults) {}

      @Override
      public void payloadArrived(int node, double time, boolean first) {}

      @Override
      public void roundBegan(int root, double time) {}

      @Override
      public void relocated(double duration) {}

      @Override
      public void payloadsSent(int count) {}

      @Override
      public void payloadsArrived(int firsts, int duplicates, double time) {}
    };
  }
}
