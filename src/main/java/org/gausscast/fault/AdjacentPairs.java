package org.gausscast.fault;

import com.google.common.base.Suppliers;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import org.gausscast.topology.Link;
import org.gausscast.topology.Topology;

/**
 * Close pairs of nodes are the links that spare the source, so any number of them can be listed.
 */
final class AdjacentPairs implements Picker.Enumerable {
  private final Topology topology;
  private final Clusters clusters;
  private final Supplier<long[]> sourceLinks;
  private final int sourceDegree;

  AdjacentPairs(Site site, Clusters clusters) {
    this.topology = site.topology();
    this.clusters = clusters;
    sourceDegree = topology.degree(site.source());
    LongPredicate touchesSource =
        link -> Link.low(link) == site.source() || Link.high(link) == site.source();
    sourceLinks =
        Suppliers.memoize(
            () ->
                LongStream.range(0, site.topology().links())
                    .filter(i -> touchesSource.test(site.topology().link(i)))
                    .toArray());
  }

  @Override
  public long[] draw(RandomGenerator random) {
    return clusters.draw(random);
  }

  @Override
  public boolean isUniform() {
    return clusters.isUniform();
  }

  @Override
  public long choices() {
    return topology.links() - sourceDegree;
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
