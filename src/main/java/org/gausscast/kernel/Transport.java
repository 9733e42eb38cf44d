package org.gausscast.kernel;

/** Carries the messages that nodes offer to their ports. A kernel has one. */
interface Transport {
  /**
   * The acting node of a broadcast hands over a message. It is shown to {@link Broadcast#transmit}
   * once its departure is known.
   */
  void offer(Broadcast broadcast, int port, int to, long header, MessageKind kind);

  /** What is offered from now until the next arrival, a node sends of its own accord. */
  default void beginOwnCall() {}
}
