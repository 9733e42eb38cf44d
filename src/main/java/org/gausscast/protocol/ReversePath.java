package org.gausscast.protocol;

/** For each node, the neighbour that first gave it the payload in the latest round to reach it. */
final class ReversePath {
  static final long BYTES_PER_NODE = Integer.BYTES + Long.BYTES;

  private final int[] senders;
  private final long[] stamps;
  private long firstStamp;
  private long lastStamp;

  ReversePath(int nodes) {
    senders = new int[nodes];
    stamps = new long[nodes];
  }

  /** Stamps keep rising from trial to trial, so nothing needs clearing. */
  void beginTrial() {
    firstStamp = ++lastStamp;
  }

  void note(int node, int sender, int round) {
    long stamp = firstStamp + round;
    if (stamp > stamps[node]) {
      stamps[node] = stamp;
      senders[node] = sender;
      lastStamp = Math.max(lastStamp, stamp);
    }
  }

  int from(int node) {
    return senders[node];
  }
}
