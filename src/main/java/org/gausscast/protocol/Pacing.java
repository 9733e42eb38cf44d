package org.gausscast.protocol;

import java.util.List;
import org.gausscast.option.Option;
import org.gausscast.option.Options;

/**
 * How often a source may start rounds.
 *
 * @param holdOff the least time between two rounds
 * @param giveUp no round starts after this time
 */
record Pacing(double holdOff, double giveUp) {
  private static final String HOLD_OFF = "hold_off";
  private static final String GIVE_UP = "give_up";
  private static final double LONGEST_TIME = 1e6;

  static final List<Option> OPTIONS =
      List.of(
          new Option.Real(HOLD_OFF, 0, 0, LONGEST_TIME),
          new Option.Real(GIVE_UP, Double.POSITIVE_INFINITY, 0, LONGEST_TIME));

  /** A program may have made its options by hand, without these. */
  static Pacing of(Options options) {
    return new Pacing(
        options.values().containsKey(HOLD_OFF) ? options.real(HOLD_OFF) : 0,
        options.values().containsKey(GIVE_UP) ? options.real(GIVE_UP) : Double.POSITIVE_INFINITY);
  }

  /** The most rounds after the first that can start when the last news comes by {@code horizon}. */
  double mostLaterRounds(double horizon) {
    if (holdOff == 0) {
      return giveUp == 0 ? 1 : Double.POSITIVE_INFINITY;
    }
    return Math.floor(Math.min(giveUp, horizon + holdOff) / holdOff);
  }
}
