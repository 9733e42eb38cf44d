package org.gausscast.bench;

import static com.google.common.base.Preconditions.checkState;

import java.util.Arrays;
import umontreal.ssj.probdist.ExponentialDist;
import umontreal.ssj.rng.LFSR113;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.simevents.eventlist.EventList;

/**
 * The peer on routers: {@link QueuePeer}'s broadcasts with four channels of some slots on each
 * link, and an input at each node. It keeps the router's rules with one SSJ event for each arrival,
 * one for each link that is freed, and one for all the choices of an instant.
 *
 * <p>With {@code cutsCorners} it has only the first. That needs delay to equal occupancy, and lets
 * a link choose before the instant's other credits are back.
 */
final class BufferPeer {
  private static final int CHANNELS = 4;

  private final int k;
  private final int nodes;
  private final int buffer;
  private final boolean cutsCorners;
  private final int[] awake;
  private int awakeCount;
  private final Event choice;
  private final int[] steps;
  private final boolean[] busy;
  private final long[] offered;

  /** For each channel, and then for each node's own input. */
  private final int[] credits;

  private final Message[] firsts;
  private final Message[] lasts;
  private final int[] outside;
  private final Simulator simulator;
  private final LFSR113 random = new LFSR113();
  private long order;
  private long whole;

  BufferPeer(int k, int buffer, boolean cutsCorners, EventList list) {
    this.cutsCorners = cutsCorners;
    this.k = k;
    this.buffer = buffer;
    nodes = 2 * k * k + 2 * k + 1;
    steps = new int[] {k, k + 1, nodes - k, nodes - k - 1};
    busy = new boolean[4 * nodes];
    offered = new long[4 * nodes];
    firsts = new Message[4 * nodes * CHANNELS];
    lasts = new Message[firsts.length];
    credits = new int[firsts.length + nodes];
    outside = new int[nodes];
    simulator = new Simulator(list);
    awake = new int[8 * firsts.length];
    choice =
        new Event(simulator) {
          @Override
          public void actions() {
            while (awakeCount > 0) {
              serve(awake[--awakeCount]);
            }
          }
        };
  }

  private void wake(int arc) {
    if (cutsCorners) {
      serve(arc);
    } else if (!busy[arc]) {
      if (awakeCount == 0) {
        choice.schedule(0);
      }
      awake[awakeCount++] = arc;
    }
  }

  private final class Cast {
    private final long[] holders = new long[nodes / 64 + 1];
    private int reach = 1;
  }

  private final class Message extends Event {
    private final Cast cast;
    private final Message cause;
    private final int lane;
    private final long rank = order++;
    private int to;
    private int hopsLeft;
    private boolean onAxis;
    private int holds;
    private Message next;

    Message(Cast cast, Message cause, int lane) {
      super(simulator);
      this.cast = cast;
      this.cause = cause;
      this.lane = lane;
    }

    @Override
    public void actions() {
      int arc = lane / CHANNELS;
      if ((cast.holders[to >>> 6] & 1L << to) == 0) {
        cast.holders[to >>> 6] |= 1L << to;
        whole += ++cast.reach == nodes ? 1 : 0;
      }
      if (hopsLeft > 0) {
        send(this, to, arc & 3, lane % CHANNELS, hopsLeft - 1, onAxis);
        if (onAxis) {
          send(this, to, (arc + 1) & 3, (arc & 3) == 3 ? 2 : 0, hopsLeft - 1, false);
        }
      }
      release(this);
      if (cutsCorners) {
        freeLink();
      }
    }

    void freeLink() {
      release(cause);
      release(this);
      busy[lane / CHANNELS] = false;
      wake(lane / CHANNELS);
    }
  }

  private void send(Message cause, int from, int port, int channel, int hopsLeft, boolean onAxis) {
    int to = from + steps[port] - nodes;
    to += nodes & to >> 31;
    int arc = 4 * from + port;
    Message message =
        new Message(
            cause.cast, cause, arc * CHANNELS + (channel | (port < 2 == to < from ? 1 : 0)));
    message.to = to;
    message.hopsLeft = hopsLeft;
    message.onAxis = onAxis;
    cause.holds++;
    offered[arc]++;
    if (firsts[message.lane] == null) {
      firsts[message.lane] = message;
    } else {
      lasts[message.lane].next = message;
    }
    lasts[message.lane] = message;
    wake(arc);
  }

  private void serve(int arc) {
    Message best = null;
    for (int lane = arc * CHANNELS; !busy[arc] && lane < (arc + 1) * CHANNELS; lane++) {
      Message first = firsts[lane];
      best =
          first != null && credits[lane] > 0 && (best == null || first.rank < best.rank)
              ? first
              : best;
    }
    if (best != null) {
      firsts[best.lane] = best.next;
      best.next = null;
      credits[best.lane]--;
      busy[arc] = true;
      best.holds = 2;
      best.schedule(1);
      if (!cutsCorners) {
        new Freed(best).schedule(1);
      }
    }
  }

  private final class Freed extends Event {
    private final Message message;

    Freed(Message message) {
      super(simulator);
      this.message = message;
    }

    @Override
    public void actions() {
      message.freeLink();
    }
  }

  private void release(Message message) {
    if (--message.holds == 0) {
      credits[message.lane]++;
      if (message.lane < firsts.length) {
        wake(message.lane / CHANNELS);
      } else {
        admit(message.lane - firsts.length);
      }
    }
  }

  private void admit(int source) {
    int lane = firsts.length + source;
    if (outside[source] > 0 && credits[lane] > 0) {
      outside[source]--;
      credits[lane]--;
      Message call = new Message(new Cast(), null, lane);
      for (int port = 0; port < 4; port++) {
        send(call, source, port, 0, k - 1, true);
      }
    }
  }

  /** One trial, with arrivals for {@code time} steps; returns its messages. */
  long trial(double load, double time) {
    simulator.init();
    Arrays.fill(credits, buffer);
    Arrays.fill(offered, 0);
    whole = 0;
    new Event(simulator) {
      @Override
      public void actions() {
        int source = random.nextInt(0, nodes - 1);
        outside[source]++;
        admit(source);
        if (simulator.time() < time) {
          schedule(ExponentialDist.inverseF(load * 4 * nodes / (nodes - 1), random.nextDouble()));
        }
      }
    }.schedule(0);
    simulator.start();
    long messages = Arrays.stream(offered).sum();
    checkState(messages == whole * (nodes - 1));
    return messages;
  }
}
