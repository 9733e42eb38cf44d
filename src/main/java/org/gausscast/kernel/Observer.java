package org.gausscast.kernel;

/** Sees everything that happens in a trial, and changes nothing. */
public interface Observer {
  /** A trial begins. */
  void begin(int source, Faults faults);

  /** A node hands a message to a port. {@code arrival} is when it would come, whatever its fate. */
  void sent(int from, int to, MessageKind kind, double departure, double arrival, Fate fate);

  /** The payload comes to a live node. */
  void payloadArrived(int node, double time, boolean first);

  default void reportArrived(int node, double time) {}

  /** See {@link Node#announceRound}. */
  void roundBegan(int root, double time);

  /** See {@link Node#announceRelocation}. */
  void relocated(double duration);
}
