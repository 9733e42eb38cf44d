package org.gausscast.kernel;

import java.util.List;

/**
 * What nodes do. One instance acts for every node, on one thread, trial after trial, so {@link
 * #start} must clear whatever it remembers.
 */
public interface Protocol {
  /** Begins a trial at the source, which holds the payload and knows of these faults. */
  void start(Node source, List<Fault> known);

  /** The payload arrives; {@code first} is false if the node already held it. */
  void receive(Node node, int sender, long header, boolean first);

  /** A {@link MessageKind#REPORT} arrives. It carries no payload. */
  default void receiveReport(Node node, int sender, long header) {}

  /** The node learns of a fault: the source under known detection, a sender under reported. */
  default void detect(Node node, Fault fault) {}

  default void timer(Node node, long tag) {}
}
