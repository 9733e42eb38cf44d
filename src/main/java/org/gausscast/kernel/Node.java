package org.gausscast.kernel;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.apiguardian.api.API;

/**
 * A protocol's view of the node that is acting. It is valid only during the call that passes it.
 */
public interface Node {
  int id();

  int ports();

  int neighbour(int port);

  double time();

  /** Sends the payload. The header arrives with it, and means what the protocol makes it mean. */
  default void send(int port, long header) {
    send(port, header, MessageKind.PAYLOAD);
  }

  void send(int port, long header, MessageKind kind);

  /** Sends the payload on each port in turn, but that of one neighbour; −1 spares none. */
  @API(status = STABLE, since = "0.2.0")
  default void sendToAllBut(int neighbour, long header) {
    for (int port = 0, ports = ports(); port < ports; port++) {
      if (neighbour(port) != neighbour) {
        send(port, header);
      }
    }
  }

  /**
   * Takes the message that has just arrived out of the network, as a new root does. With buffers,
   * what this call sends from now on does not keep that message's slot, and starts again on the
   * first channel.
   */
  @API(status = STABLE, since = "0.4.0")
  default void eject() {}

  /** Calls {@link Protocol#timer} here after a finite delay of zero or more, if this node lives. */
  void setTimer(double delay, long tag);

  /** The only source of chance with which a trial can be repeated. */
  RandomGenerator random();

  /**
   * Tells the collector that the source starts a broadcast from {@code root}; −1 means that it
   * sought a root and found none. A protocol that never calls this has one round, from the source.
   */
  void announceRound(int root);

  /** Tells the collector that the payload, sent off at {@code since}, has come to a new root. */
  void announceRelocation(double since);

  /** Tells the collector that a valid root was sought, for {@code valid_root_rate}. */
  @API(status = STABLE, since = "0.2.0")
  default void announceRootSearch(RootSearch result) {}

  /**
   * Tells {@code replay -vv} what this node has decided, and why. A run never asks for the text.
   */
  @API(status = STABLE, since = "0.2.0")
  default void narrate(Supplier<String> sentence) {}
}
