package org.gausscast.bench;

import static com.google.common.base.Preconditions.checkState;

import java.util.Arrays;
import umontreal.ssj.probdist.ExponentialDist;
import umontreal.ssj.rng.LFSR113;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.simevents.eventlist.EventList;

/**
 * The peer under load: pinwheel broadcasts that arrive at random and queue on the links, with one
 * SSJ event for each message. Like {@link SsjPeer} it is written for speed alone.
 */
final class QueuePeer {
  private final int k;
  private final int nodes;
  private final int[] steps;
  private final long[] failed;
  private final double[] freeAt;
  private final long[] offered;
  private final Simulator simulator;
  private final LFSR113 random = new LFSR113();
  private long messages;
  private long whole;

  QueuePeer(int k, EventList list) {
    this.k = k;
    nodes = 2 * k * k + 2 * k + 1;
    steps = new int[] {k, k + 1, nodes - k, nodes - k - 1};
    failed = new long[nodes / 64 + 1];
    freeAt = new double[4 * nodes];
    offered = new long[4 * nodes];
    simulator = new Simulator(list);
  }

  private final class Cast extends Event {
    private final long[] holders = new long[nodes / 64 + 1];
    private int reach = 1;

    Cast() {
      super(simulator);
    }

    @Override
    public void actions() {
      int source = random.nextInt(0, nodes - 1);
      for (int port = 0; port < 4; port++) {
        send(this, source, port, k - 1, true);
      }
    }
  }

  private final class Message extends Event {
    private final Cast cast;
    private final int to;
    private final int port;
    private final int hopsLeft;
    private final boolean onAxis;

    Message(Cast cast, int to, int port, int hopsLeft, boolean onAxis) {
      super(simulator);
      this.cast = cast;
      this.to = to;
      this.port = port;
      this.hopsLeft = hopsLeft;
      this.onAxis = onAxis;
    }

    @Override
    public void actions() {
      if ((failed[to >>> 6] & 1L << to) != 0) {
        return;
      }
      if ((cast.holders[to >>> 6] & 1L << to) == 0) {
        cast.holders[to >>> 6] |= 1L << to;
        whole += ++cast.reach == nodes ? 1 : 0;
      }
      if (hopsLeft > 0) {
        send(cast, to, port, hopsLeft - 1, onAxis);
        if (onAxis) {
          send(cast, to, (port + 1) & 3, hopsLeft - 1, false);
        }
      }
    }
  }

  private void send(Cast cast, int from, int port, int hopsLeft, boolean onAxis) {
    int to = from + steps[port] - nodes;
    int arc = 4 * from + port;
    double now = simulator.time();
    freeAt[arc] = (freeAt[arc] > now ? freeAt[arc] : now) + 1;
    offered[arc]++;
    messages++;
    new Message(cast, to + (nodes & to >> 31), port, hopsLeft, onAxis).schedule(freeAt[arc] - now);
  }

  /** One trial, with arrivals for so long; returns its messages. */
  long trial(double load, double time) {
    simulator.init();
    Arrays.fill(freeAt, 0);
    messages = 0;
    whole = 0;
    new Event(simulator) {
      @Override
      public void actions() {
        new Cast().actions();
        if (simulator.time() < time) {
          schedule(ExponentialDist.inverseF(load * 4 * nodes / (nodes - 1), random.nextDouble()));
        }
      }
    }.schedule(0);
    simulator.start();
    checkState(messages == whole * (nodes - 1));
    return messages;
  }
}
