package org.gausscast.fault;

import static org.apiguardian.api.API.Status.STABLE;

import com.google.common.primitives.Ints;
import java.util.List;
import org.apiguardian.api.API;
import org.gausscast.option.Options;
import org.gausscast.text.Words;
import org.gausscast.topology.Components;

/** The placement modes of docs/model.md. */
public final class BuiltInMode implements FaultMode {
  public static final FaultMode RANDOM =
      new BuiltInMode("random", Pools::allNodes, Pools::allLinks);
  public static final FaultMode NEAR_SOURCE =
      new BuiltInMode("near-source", Pools::nearNodes, Pools::nearLinks);
  public static final FaultMode CRITICAL =
      new BuiltInMode("critical", Pools::criticalNodes, Pools::criticalLinks);
  public static final FaultMode CLOSE_PAIR =
      new BuiltInMode("close-pair", Pools::allNodes, Pools::allLinks);

  @API(status = STABLE, since = "0.2.0")
  public static final FaultMode BLOCK = new BuiltInMode("block", Pools::allNodes, Pools::allLinks);

  public static final List<FaultMode> ALL =
      List.of(RANDOM, NEAR_SOURCE, CRITICAL, CLOSE_PAIR, BLOCK);

  private interface Pool {
    Subsets at(Site site, int count);
  }

  private final String name;
  private final Pool nodePool;
  private final Pool linkPool;

  private BuiltInMode(String name, Pool nodePool, Pool linkPool) {
    this.name = name;
    this.nodePool = nodePool;
    this.linkPool = linkPool;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Picker nodes(Site site, int count, Options options) {
    checkRoom(site, count, site.topology().nodes() - 1L, "node");
    return picker(site, nodePool.at(site, count), false);
  }

  @Override
  public Picker links(Site site, int count, Options options) {
    checkRoom(site, count, site.topology().links(), "link");
    return picker(site, linkPool.at(site, count), true);
  }

  private Picker picker(Site site, Subsets pool, boolean ofLinks) {
    int count = pool.count();
    checkRoom(site, count, pool.poolSize(), ofLinks ? "link" : "node");
    if (this == BLOCK) {
      return new Blocks(site, count, ofLinks);
    }
    if (this != CLOSE_PAIR || count == 1) {
      return pool;
    }
    // No one node cuts a dense network in two.
    if (!ofLinks && site.topology().closedForm().isEmpty()) {
      checkRoom(site, count, Ints.max(Components.sizes(site.topology(), site.source())), "node");
    }
    return count == 2 && !ofLinks
        ? new AdjacentPairs(site, pool)
        : new Clusters(site, pool, ofLinks);
  }

  private void checkRoom(Site site, int count, long room, String noun) {
    if (count > room) {
      throw new IllegalArgumentException(
          "the mode '%s' has room for at most %s on %s, not %s"
              .formatted(name, Words.count(room, noun + " fault"), site.topology().title(), count));
    }
  }
}
