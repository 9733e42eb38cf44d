package org.gausscast.kernel;

import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A message in the routers, from its offer until its slot is free. Each is used again and again.
 */
final class Message extends Occupant {
  /** With the call that may have sent it. */
  static final long BYTES = 110;

  /** Its place among all those of its kernel. */
  final int id;

  Broadcast broadcast;

  /** The one that it waits for, or has a slot of. */
  Channel channel;

  long header;
  MessageKind kind = MessageKind.PAYLOAD;
  boolean isLost;
  boolean arrives;

  /** Only if delays are random. */
  double delay;

  double offered;

  /** The lower, the longer it has waited for its link. */
  long order;

  /** Twice its layer, and one more if it has crossed a dateline. */
  int state;

  /** That of its direction. */
  int rank;

  /** Whose slot it waits in; null once it has left that. */
  @Nullable Occupant cause;

  /** Behind it in its queue, among those that left at one instant, or among those not in use. */
  @Nullable Message next;

  Message(int id, Broadcast broadcast, Channel channel) {
    this.id = id;
    this.channel = channel;
    this.broadcast = broadcast;
  }

  /** The one that it waits for, or has a slot of. */
  @Override
  Buffer buffer() {
    return channel;
  }

  /** One, and all that are behind it. */
  static Stream<Message> chain(@Nullable Message first) {
    return Stream.iterate(first, Objects::nonNull, message -> message.next);
  }
}
