package org.gausscast.kernel;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;

/**
 * Messages that wait for each other's slots.
 *
 * @param time from which none of them could move
 * @param cycle full channels, each with a message that waits for the next; the last waits for the
 *     first
 */
@API(status = INTERNAL)
public record Deadlock(double time, List<Held> cycle, boolean isOfPackets) {
  /** One channel, counted from 0, of one direction of a link. */
  @API(status = INTERNAL)
  public record Held(int from, int to, int channel) {}
}
