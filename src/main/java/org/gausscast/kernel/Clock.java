package org.gausscast.kernel;

import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;

/**
 * SSJ's clock and event list, which hold the sparse events: detections and timers. The kernel steps
 * it by hand, so that messages can arrive between them without being events themselves.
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

  /** Actions at the same time run in the order added. */
  void at(double time, Runnable body) {
    eventList.add(new Action(time, body));
  }

  /** Infinite when nothing waits. */
  double nextActionTime() {
    return eventList.isEmpty() ? Double.POSITIVE_INFINITY : eventList.getFirst().time();
  }

  void advanceTo(double time) {
    currentTime = time;
  }

  /** The clock must have been advanced to its time. */
  void runNextAction() {
    eventList.removeFirst().actions();
  }
}
