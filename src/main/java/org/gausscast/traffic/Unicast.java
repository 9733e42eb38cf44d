package org.gausscast.traffic;

import java.util.List;
import java.util.function.DoublePredicate;
import java.util.random.RandomGenerator;
import org.gausscast.kernel.CountingObserver;
import org.gausscast.kernel.Fate;
import org.gausscast.kernel.Fault;
import org.gausscast.kernel.Faults;
import org.gausscast.kernel.MessageKind;
import org.gausscast.kernel.Node;
import org.gausscast.kernel.Protocol;
import org.gausscast.kernel.TrialRandom;
import org.gausscast.kernel.TrialRandom.Purpose;
import org.gausscast.metrics.Histogram;
import org.gausscast.metrics.Measures;
import org.gausscast.metrics.TrialLoad;
import org.jspecify.annotations.Nullable;

/** One trial's background packets, each of which climbs its destination's tree. */
public final class Unicast implements Protocol {
  // A header is the time at which the packet started, in ticks, and then its destination.
  private static final int DESTINATION_BITS = 22;
  public static final int MAX_NODES = 1 << DESTINATION_BITS;

  private final Routes routes;
  private final DoublePredicate isInWindow;

  /** Null unless ties are split. */
  private final @Nullable RandomGenerator coin;

  /**
   * The bits of a start that a header has no room for; none unless a trial lasts millions of steps.
   */
  private final int droppedBits;

  private final Histogram times = new Histogram(Measures.TICKS);
  private long sent;
  private long delivered;
  private long arrivedInWindow;
  private long droppedInWindow;
  private long ticks;

  Unicast(Routes routes, Traffic traffic, DoublePredicate isInWindow, long seed) {
    this.routes = routes;
    this.isInWindow = isInWindow;
    coin =
        traffic.splitsTies()
            ? new TrialRandom().restart(TrialRandom.seedOf(seed, -1), Purpose.UNICAST)
            : null;
    droppedBits =
        Math.max(
            0,
            DESTINATION_BITS
                - Long.numberOfLeadingZeros(Math.round(traffic.lastArrival() * Measures.TICKS)));
  }

  /** The packets that arrived or were dropped in the window, for each that started in it. */
  double shareEnded() {
    return (double) (arrivedInWindow + droppedInWindow) / (double) sent;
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
          Math.round(source.time() * Measures.TICKS) >> droppedBits << DESTINATION_BITS
              | destination,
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

    if (node.id() != destination) {
      int port = routes.portTowards(destination, node.id());
      if (port < 0) {
        droppedInWindow += isInWindow.test(node.time()) ? 1 : 0;
        return;
      }
      int other = coin == null ? -1 : routes.tiedPort(destination, node.id(), port);
      node.send(other >= 0 && coin != null && coin.nextDouble() < 0.5 ? other : port, header);
      return;
    }
    double now = node.time();
    long start = header >>> DESTINATION_BITS << droppedBits;
    arrivedInWindow += isInWindow.test(now) ? 1 : 0;
    if (isInWindow.test((double) start / Measures.TICKS)) {
      long taken = Math.round(now * Measures.TICKS) - start;
      delivered++;
      ticks = Math.addExact(ticks, taken);
      times.add((double) taken / Measures.TICKS);
    }
  }

  /** Counts the packets that are lost, or meet a fault. */
  CountingObserver dropWatcher() {
    return new CountingObserver() {
      @Override
      public void sent(
          int from, int to, MessageKind kind, double departure, double arrival, Fate fate) {
        droppedInWindow += fate != Fate.ARRIVES && isInWindow.test(departure) ? 1 : 0;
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
