package org.gausscast.kernel;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** Chooses the next message for one link or, with a single port, for all of a node's. */
sealed class Arbiter permits Wire {
  /** Added to the order of a message that yields to those in transit. */
  private static final long YIELDS = 1L << 62;

  /** When its link or port can take another message. */
  double freeAt;

  /** Whether it is among those that are to choose at this instant. */
  boolean isAwake;

  /** The first of its channels that have a queue. */
  private @Nullable Channel wanted;

  boolean hasQueue() {
    return wanted != null;
  }

  /** A channel whose queue is empty is about to get a message. */
  void want(Channel channel) {
    channel.nextWanted = wanted;
    wanted = channel;
  }

  /** Of its channels that have a slot, the one whose message has waited longest; null if none. */
  @Nullable Channel choose() {
    Channel best = null;
    for (Channel channel = wanted; channel != null; channel = channel.nextWanted) {
      if (channel.credits > 0 && (best == null || rank(channel) < rank(best))) {
        best = channel;
      }
    }
    return best;
  }

  private static long rank(Channel channel) {
    return requireNonNull(channel.first).order + (channel.startsWithTransit() ? 0 : YIELDS);
  }

  /** The most messages that wait for any one of its links. */
  int longestQueue() {
    int longest = 0;
    for (Channel channel = wanted; channel != null; channel = channel.nextWanted) {
      longest = Math.max(longest, channel.wire.waiting);
    }
    return longest;
  }

  Message take(Channel channel) {
    Message message = channel.removeFirst();
    if (channel.first != null) {
      return message;
    }
    if (wanted == channel) {
      wanted = channel.nextWanted;
    } else {
      Channel before = requireNonNull(wanted);
      while (before.nextWanted != channel) {
        before = requireNonNull(before.nextWanted);
      }
      before.nextWanted = channel.nextWanted;
    }
    return message;
  }
}
