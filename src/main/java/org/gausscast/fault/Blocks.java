package org.gausscast.fault;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import org.gausscast.text.BadInputException;
import org.gausscast.topology.Tree;

/**
 * Picks the nodes or links nearest a uniform centre, which is its first draw. Ties are drawn at
 * random. A centre whose component is too small is drawn afresh.
 */
record Blocks(Site site, int count, boolean ofLinks) implements Picker {
  private static final int MAX_ATTEMPTS = 100_000;

  @Override
  public long[] draw(RandomGenerator random) {
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      Tree tree = site.topology().tree(random.nextInt(site.topology().nodes()));
      long[] picked = new long[count];
      int size = 0;
      // In half steps: a link is as far as its middle.
      for (int halves = ofLinks ? 1 : 0; halves <= 2 * tree.height(); halves += ofLinks ? 1 : 2) {
        long[] ring = ring(tree, halves);
        if (ring.length >= count - size) {
          System.arraycopy(
              Subsets.of(ring, count - size).draw(random), 0, picked, size, count - size);
          return picked;
        }
        System.arraycopy(ring, 0, picked, size, ring.length);
        size += ring.length;
      }
    }
    throw new BadInputException(
        "faults.mode: block found no room for " + count + " faults; ask for fewer");
  }

  private long[] ring(Tree tree, int halves) {
    int depth = (halves + 1) / 2;
    if (ofLinks) {
      return Pools.linksInward(site.topology(), tree, depth, other -> other == halves / 2);
    }
    LongStream level = Arrays.stream(tree.level(depth)).asLongStream();
    return level.filter(node -> node != site.source()).toArray();
  }
}
