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

    Action(double time, Runnable body) {
      // The constructor with no argument would bind to SSJ's static simulator.
      super(Clock.this);
      this.body = body;
      eventTime = time;
    }

    @Override
    public void actions() {
      body.run();
    }
  }

  private double nextAction = Double.POSITIVE_INFINITY;

  /** Actions at the same time run in the order added, after that instant's messages. */
  void at(double time, Runnable body) {
    eventList.add(new Action(time, body));
    nextAction = Math.min(nextAction, time);
  }

  @Override
  public void init() {
    super.init();
    nextAction = Double.POSITIVE_INFINITY;
  }

  /**
   * The event loop. It returns when no action or message is left, or an action has called {@link
   * #stop}.
   */
  void run(MessageQueue queue, MessageQueue.Receiver receiver) {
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
