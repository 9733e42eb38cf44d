package org.gausscast.kernel;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import java.util.function.Supplier;
import org.apiguardian.api.API;

/** Sees everything that happens in a trial, and changes nothing. */
public interface Observer {
  /** A trial begins. */
  void begin(int source, Faults faults);

  /** A node hands a message to a port. {@code arrival} is when it would come, whatever its fate. */
  void sent(int from, int to, MessageKind kind, double departure, double arrival, Fate fate);

  /** The message of the next call to {@link #sent} waits this long before it leaves. */
  @API(status = STABLE, since = "0.2.0")
  default void queued(double wait) {}

  /** The payload comes to a live node. */
  void payloadArrived(int node, double time, boolean first);

  default void reportArrived(int node, double time) {}

  /** See {@link Node#announceRound}. */
  void roundBegan(int root, double time);

  /** See {@link Node#announceRelocation}. */
  void relocated(double duration);

  /** See {@link Node#announceRootSearch}. */
  @API(status = STABLE, since = "0.2.0")
  default void rootSought(RootSearch result) {}

  /** The header of the payload that has just arrived. */
  @API(status = STABLE, since = "0.2.0")
  default void headerArrived(int node, long header) {}

  /** See {@link Node#narrate}. */
  @API(status = STABLE, since = "0.2.0")
  default void narrated(double time, Supplier<String> sentence) {}

  /** A lone broadcast on routers is over. */
  @API(status = INTERNAL)
  default void channelsUsed(ChannelUse use) {}
}
