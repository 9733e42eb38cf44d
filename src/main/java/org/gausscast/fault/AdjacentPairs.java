package org.gausscast.fault;

import com.google.common.base.Suppliers;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.gausscast.topology.Link;
import org.gausscast.topology.Topology;

/**
 * Close pairs of nodes are the links that spare the source, so any number of them can be listed.
 */
final class AdjacentPairs extends Clusters {
  private final Topology topology;
  private final int source;
  private final Supplier<long[]> sourceLinks = Suppliers.memoize(this::findSourceLinks);

  AdjacentPairs(Site site, Subsets firsts) {
    super(site, firsts, false);
    topology = site.topology();
    source = site.source();
  }

  private long[] findSourceLinks() {
    LongPredicate touchesSource = link -> Link.low(link) == source || Link.high(link) == source;
    return LongStream.range(0, topology.links())
        .filter(i -> touchesSource.test(topology.link(i)))
        .toArray();
  }

  @Override
  public long choices() {
    return topology.links() - topology.degree(source);
  }

  @Override
  public long[] choice(long index) {
    long at = index;
    for (long skipped : sourceLinks.get()) {
      at += skipped <= at ? 1 : 0;
    }
    long link = topology.link(at);
    return new long[] {Link.low(link), Link.high(link)};
  }
}
