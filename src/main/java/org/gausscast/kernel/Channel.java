package org.gausscast.kernel;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A virtual channel: its slots at the receiver, and the messages at the sender that wait for one.
 */
final class Channel extends Buffer {
  final Wire wire;
  final int number;

  // The queue, in the order in which its messages are to leave.
  @Nullable Message first;
  private @Nullable Message last;

  /** The last of the queue that is not to yield to later ones; null if there is none. */
  private @Nullable Message lastInTransit;

  /** Another with a queue, for the same arbiter. */
  @Nullable Channel nextWanted;

  /** The channels that answers to its messages have asked for. */
  Collection<Channel> dependencies = List.of();

  /** A bit for each of the commonest of those, which spares a search. */
  long knownDependencies;

  Channel(Wire wire, int number, int slots) {
    super(slots);
    this.wire = wire;
    this.number = number;
  }

  void addLast(Message message) {
    message.next = null;
    if (last == null) {
      first = message;
    } else {
      last.next = message;
    }
    last = message;
  }

  /** Ahead of all that {@link #addLast} added. */
  void addInTransit(Message message) {
    if (lastInTransit == null) {
      message.next = first;
      first = message;
    } else {
      message.next = lastInTransit.next;
      lastInTransit.next = message;
    }
    lastInTransit = message;
    last = message.next == null ? message : last;
  }

  boolean startsWithTransit() {
    return lastInTransit != null;
  }

  Message removeFirst() {
    Message message = requireNonNull(first);
    first = message.next;
    if (first == null) {
      last = null;
    }
    if (message == lastInTransit) {
      lastInTransit = null;
    }
    return message;
  }
}
