package org.gausscast.kernel;

import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;

/**
 * SSJ's clock and event list, which hold the sparse events: detections, timers and arrivals of
 * traffic. It is stepped by hand, so that messages can arrive between them without being events.
 */
final class Clock extends Simulator {
  private final class Action extends Event {
    private final Runnable body;

    Action(double time, long order, Runnable body) {
      // The constructor with no argument would bind to SSJ's static simulator.
      super(Clock.this);
      this.body = body;
      eventTime = time;
      priority = (double) order;
    }

    @Override
    public void actions() {
      body.run();
    }
  }

  /** In place of an order: after all that has been set so far. */
  static final long LAST = -1;

  private long orders;
  private double nextAction = Double.POSITIVE_INFINITY;

  /** Actions at the same time run in the order added, after that instant's messages. */
  void at(double time, Runnable body) {
    at(time, LAST, body);
  }

  /** The same, as if it had been added when {@link #nextOrder} gave {@code order}. */
  void at(double time, long order, Runnable body) {
    eventList.add(new Action(time, order == LAST ? nextOrder() : order, body));
    nextAction = Math.min(nextAction, time);
  }

  long nextOrder() {
    return orders++;
  }

  @Override
  public void init() {
    super.init();
    orders = 0;
    nextAction = Double.POSITIVE_INFINITY;
  }

  /**
   * The event loop. It returns when no action or message is left, or an action has called {@link
   * #stop}.
   */
  void run(MessageSource queue, MessageQueue.Receiver receiver) {
    while (true) {
      double arrival = queue.nextArrival();
      if (nextAction < arrival) {
        currentTime = nextAction;
        Event action = eventList.removeFirst();
        nextAction = eventList.isEmpty() ? Double.POSITIVE_INFINITY : eventList.getFirst().time();
        action.actions();
        if (stopped) {
          return;
        }
      } else if (arrival < Double.POSITIVE_INFINITY) {
        queue.deliverNext(receiver);
      } else {
        return;
      }
    }
  }
}
