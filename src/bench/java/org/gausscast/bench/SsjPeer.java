package org.gausscast.bench;

import static com.google.common.base.Preconditions.checkState;

import java.util.Arrays;
import umontreal.ssj.randvar.RandomVariateGen;
import umontreal.ssj.randvar.UniformGen;
import umontreal.ssj.rng.LFSR113;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.simevents.eventlist.EventList;

/**
 * The peer: the pinwheel broadcast with one SSJ event for each message, written for speed alone. It
 * has no interfaces, no failed links and no other protocol, and keeps the same counts as the
 * kernel.
 */
final class SsjPeer {
  private final int k;
  private final int nodes;
  private final int[] steps;
  private final long[] failed;
  private final long[] holders;
  private final Simulator simulator;
  private final RandomVariateGen delay;
  private long messages;
  private long duplicates;
  private int reach;
  private double lastArrival;

  SsjPeer(int k, EventList list, boolean randomDelay) {
    this.k = k;
    nodes = 2 * k * k + 2 * k + 1;
    steps = new int[] {k, k + 1, nodes - k, nodes - k - 1};
    failed = new long[nodes / 64 + 1];
    holders = new long[nodes / 64 + 1];
    simulator = new Simulator(list);
    delay = randomDelay ? new UniformGen(new LFSR113(), 0.5, 1.5) : null;
  }

  private final class Message extends Event {
    private final int to;
    private final int port;
    private final int hopsLeft;
    private final boolean onAxis;

    Message(int to, int port, int hopsLeft, boolean onAxis) {
      super(simulator);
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
      if ((holders[to >>> 6] & 1L << to) == 0) {
        holders[to >>> 6] |= 1L << to;
        reach++;
        lastArrival = eventTime;
      } else {
        duplicates++;
      }
      if (hopsLeft > 0) {
        send(to, port, hopsLeft - 1, onAxis);
        if (onAxis) {
          send(to, (port + 1) & 3, hopsLeft - 1, false);
        }
      }
    }
  }

  private void send(int from, int port, int hopsLeft, boolean onAxis) {
    int to = from + steps[port] - nodes;
    messages++;
    new Message(to + (nodes & to >> 31), port, hopsLeft, onAxis)
        .schedule(delay == null ? 1 : delay.nextDouble());
  }

  /** One broadcast with no fault; returns its time. */
  double broadcast() {
    simulator.init();
    Arrays.fill(holders, 0);
    holders[0] = 1;
    reach = 1;
    messages = 0;
    duplicates = 0;
    for (int port = 0; port < 4; port++) {
      send(0, port, k - 1, true);
    }
    simulator.start();
    checkState(reach == nodes && messages == nodes - 1 && duplicates == 0);
    return lastArrival;
  }
}
