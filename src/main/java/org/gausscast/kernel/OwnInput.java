package org.gausscast.kernel;

import java.util.ArrayDeque;

/** Where a node's own messages enter its router, and the queue of those that wait outside. */
final class OwnInput extends Buffer {
  final ArrayDeque<Message> outside = new ArrayDeque<>(0);

  OwnInput(int slots) {
    super(slots);
  }

  /** All that a node sends of its own accord at one time. */
  final class Call extends Occupant {
    @Override
    Buffer buffer() {
      return OwnInput.this;
    }
  }
}
