package org.gausscast.topology;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;

/** The translations of a symmetric network, each named by the node to which it takes node 0. */
@API(status = INTERNAL)
public interface Shifts {
  static Shifts of(Topology symmetric) {
    return symmetric.shifts().orElseThrow();
  }

  /** The length of the ring that each digit of a label goes round, the lowest digit first. */
  List<Integer> rings();

  /** Whether a shift is an addition of labels mod N. */
  default boolean isOneRing() {
    return rings().size() == 1;
  }

  default long subtractFromEnds(long link, int node) {
    return Link.of(subtract(Link.low(link), node), subtract(Link.high(link), node));
  }

  int add(int a, int b);

  int subtract(int a, int b);
}
