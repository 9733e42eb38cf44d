package org.gausscast.fault;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.primitives.Longs;
import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.apiguardian.api.API;
import org.gausscast.kernel.Faults;
import org.gausscast.topology.Link;
import org.gausscast.topology.Topology;

/** Small changes to a placement that keep to its mode, for a search. One thread uses it. */
@API(status = INTERNAL)
public final class PlacementMoves {
  private static final int ATTEMPTS = 8;

  private final Topology topology;
  private final FaultInjector injector;

  public PlacementMoves(Topology topology, FaultInjector injector) {
    this.topology = topology;
    this.injector = injector;
  }

  /** A placement near this one; empty if a few tries find none that the mode allows. */
  public Optional<Trial> near(Trial trial, RandomGenerator random) {
    for (int attempt = 0; attempt < ATTEMPTS && trial.faults().size() > 0; attempt++) {
      int[] ends = ends(trial.faults());
      int nodeCount = trial.faults().nodes().length;
      move(trial, ends, random);
      long[] nodes = new long[nodeCount];
      long[] links = new long[trial.faults().links().length];
      Arrays.setAll(nodes, i -> ends[2 * i]);
      Arrays.setAll(links, i -> Link.of(ends[2 * (nodeCount + i)], ends[2 * (nodeCount + i) + 1]));
      if (!Longs.contains(nodes, trial.source())
          && Arrays.stream(links)
              .allMatch(link -> topology.portTo(Link.low(link), Link.high(link)) >= 0)
          && isAllowed(trial, nodes, false)
          && isAllowed(trial, links, true)) {
        return Optional.of(injector.with(trial.source(), nodes, links));
      }
    }
    return Optional.empty();
  }

  private boolean isAllowed(Trial trial, long[] members, boolean links) {
    return members.length == 0
        || (Arrays.stream(members).distinct().count() == members.length
            && injector.allows(trial.source(), members, links));
  }

  /** Two for each fault; a node's are the same. */
  private static int[] ends(Faults faults) {
    int[] ends = new int[2 * faults.size()];
    Arrays.setAll(ends, i -> i % 2 == 0 ? faults.get(i / 2).node() : faults.get(i / 2).other());
    return ends;
  }

  private void move(Trial trial, int[] ends, RandomGenerator random) {
    int fault = random.nextInt(ends.length / 2);
    int kind = random.nextInt(10);
    if (kind < 3) {
      shiftTogether(ends, kind == 0 ? fault : -1, random);
      return;
    }
    // One fault takes a short walk: from where it is, from another fault or the source, or from
    // anywhere.
    int from =
        kind < 6
            ? ends[2 * fault]
            : kind < 8
                ? ends[random.nextInt(ends.length)]
                : kind < 9 ? trial.source() : random.nextInt(topology.nodes());
    for (int steps = 1 + random.nextInt(3); steps > 0; steps--) {
      from = anyNeighbour(from, random);
    }
    ends[2 * fault] = from;
    ends[2 * fault + 1] = fault < trial.faults().nodes().length ? from : anyNeighbour(from, random);
  }

  /** Moves all faults but {@code still} through one port, so that a cluster keeps its shape. */
  private void shiftTogether(int[] ends, int still, RandomGenerator random) {
    int port = random.nextInt(topology.maxDegree());
    for (int steps = 1 << random.nextInt(3); steps > 0; steps--) {
      for (int i = 0; i < ends.length; i++) {
        if (i / 2 != still && port < topology.degree(ends[i])) {
          ends[i] = topology.neighbour(ends[i], port);
        }
      }
    }
  }

  private int anyNeighbour(int node, RandomGenerator random) {
    return topology.degree(node) == 0
        ? node
        : topology.neighbour(node, random.nextInt(topology.degree(node)));
  }
}
