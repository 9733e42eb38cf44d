package org.gausscast.protocol;

import java.util.List;
import org.gausscast.kernel.Fault;
import org.gausscast.kernel.Node;
import org.gausscast.kernel.Protocol;

/**
 * Forwards the first copy on every other port: the bound on reach and on steps for any protocol.
 */
final class Flood implements Protocol {
  @Override
  public void start(Node source, List<Fault> known) {
    receive(source, -1, 0, true);
  }

  @Override
  public void receive(Node node, int sender, long header, boolean first) {
    if (first) {
      node.sendToAllBut(sender, 0);
    }
  }
}
