package org.gausscast.kernel;

import org.gausscast.topology.Directions;
import org.jspecify.annotations.Nullable;

/** One direction of a link. It is its own arbiter, unless its node has a single port. */
final class Wire extends Arbiter {
  final int arc;
  final int from;
  final int port;
  final int to;
  final int rank;
  final int rankClimbing;
  final boolean wraps;
  final Arbiter arbiter;

  /**
   * Those that have been asked for: of broadcasts at the even places, and of packets at the odd.
   */
  @Nullable Channel[] channels = new Channel[4];

  /** The messages in its channels' queues. */
  int waiting;

  Wire(int arc, int from, int port, int to, Directions directions, @Nullable Arbiter singlePort) {
    this.arc = arc;
    this.from = from;
    this.port = port;
    this.to = to;
    rank = directions.rank(from, port);
    rankClimbing = directions.rankClimbing(from, port);
    wraps = directions.wraps(from, port);
    arbiter = singlePort == null ? this : singlePort;
  }
}
