package org.gausscast.fault;

import static org.apiguardian.api.API.Status.STABLE;

import com.google.common.primitives.Ints;
import java.util.List;
import org.apiguardian.api.API;
import org.gausscast.option.Options;
import org.gausscast.text.Words;
import org.gausscast.topology.Components;
import org.gausscast.topology.Topology;

/** The placement modes of docs/model.md. */
public final class BuiltInMode implements FaultMode {
  public static final FaultMode RANDOM =
      new BuiltInMode("random", Pools::allNodes, Pools::allLinks, false);
  public static final FaultMode NEAR_SOURCE =
      new BuiltInMode("near-source", Pools::nearNodes, Pools::nearLinks, false);
  public static final FaultMode CRITICAL =
      new BuiltInMode("critical", Pools::criticalNodes, Pools::criticalLinks, false);
  public static final FaultMode CLOSE_PAIR =
      new BuiltInMode("close-pair", Pools::allNodes, Pools::allLinks, true);

  @API(status = STABLE, since = "0.2.0")
  public static final FaultMode BLOCK =
      new BuiltInMode("block", Pools::allNodes, Pools::allLinks, true);

  public static final List<FaultMode> ALL =
      List.of(RANDOM, NEAR_SOURCE, CRITICAL, CLOSE_PAIR, BLOCK);

  private interface Pool {
    Subsets at(Site site, int count);
  }

  private final String name;
  private final Pool nodePool;
  private final Pool linkPool;
  private final boolean clustered;

  private BuiltInMode(String name, Pool nodePool, Pool linkPool, boolean clustered) {
    this.name = name;
    this.nodePool = nodePool;
    this.linkPool = linkPool;
    this.clustered = clustered;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Picker nodes(Site site, int count, Options options) {
    Topology topology = site.topology();
    checkRoom(site, count, topology.nodes() - 1L, "node");
    Subsets pool = nodePool.at(site, count);
    checkRoom(site, count, pool.poolSize(), "node");
    if (this == BLOCK) {
      return new Blocks(site, count, false);
    }
    if (!clustered || count == 1) {
      return pool;
    }
    // No one node cuts a dense network in two.
    if (topology.closedForm().isEmpty()) {
      checkRoom(site, count, Ints.max(Components.sizes(topology, site.source())), "node");
    }
    Clusters clusters =
        new Clusters(
            pool, node -> Pools.nodesBeside(topology, node), site.source(), isUniform(site, count));
    return count == 2 ? new AdjacentPairs(site, clusters) : clusters;
  }

  @Override
  public Picker links(Site site, int count, Options options) {
    Topology topology = site.topology();
    checkRoom(site, count, topology.links(), "link");
    Subsets pool = linkPool.at(site, count);
    checkRoom(site, count, pool.poolSize(), "link");
    if (this == BLOCK) {
      return new Blocks(site, count, true);
    }
    if (!clustered || count == 1) {
      return pool;
    }
    return new Clusters(
        pool, link -> Pools.linksBeside(topology, link), -1, isUniform(site, count));
  }

  /** Compact clusters, and those at nodes of low degree, can be drawn in more ways than others. */
  private static boolean isUniform(Site site, int count) {
    return count == 2 && site.topology().isSymmetric();
  }

  private void checkRoom(Site site, int count, long room, String noun) {
    if (count > room) {
      throw new IllegalArgumentException(
          "the mode '%s' has room for at most %s on %s, not %s"
              .formatted(name, Words.count(room, noun + " fault"), site.topology().title(), count));
    }
  }
}
