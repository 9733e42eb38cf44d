package org.gausscast.selection;

import com.google.common.base.Suppliers;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.gausscast.topology.Topology;
import org.gausscast.topology.Tree;

/**
 * Where each root's tree takes a search. The nodes nearest the source are tried first, since they
 * are the same in every trial. After those, one {@link ParentSearch} from each fault rules out all
 * the roots that it would.
 */
final class SearchSieve implements RootSieve {
  private static final int TRIED_FIRST = 24;
  private static final int MOST_TRIED_FIRST = 512;

  /** The extra near roots to try after each search that those tried did not spare. */
  private static final int PAID_BY_A_SEARCH = 8;

  private static final long MOST_BITS_KEPT = 1L << 26;

  private final Topology topology;
  private final Supplier<ParentSearch> search;

  /** For each root that was tried lately, the nodes that have a child under it. */
  private final LoadingCache<Integer, BitSet> forwarders;

  private int lastSource = -1;
  private int moreTried;

  SearchSieve(Topology topology) {
    this.topology = topology;
    search = Suppliers.memoize(() -> new ParentSearch(topology));
    forwarders =
        CacheBuilder.newBuilder()
            .concurrencyLevel(1)
            .maximumSize(mostKept())
            .build(CacheLoader.from(this::forwarders));
  }

  private int mostKept() {
    return (int)
        Longs.constrainToRange(MOST_BITS_KEPT / topology.nodes(), TRIED_FIRST, MOST_TRIED_FIRST);
  }

  private BitSet forwarders(int root) {
    Tree tree = topology.tree(root);
    BitSet found = new BitSet(topology.nodes());
    IntStream.range(0, topology.nodes())
        .filter(node -> tree.childCount(node) > 0)
        .forEach(found::set);
    return found;
  }

  @Override
  public synchronized int best(BestRoot contest) {
    moreTried = contest.source() == lastSource ? moreTried : 0;
    lastSource = contest.source();

    int most = contest.nodes.length == 0 ? TRIED_FIRST : mostKept();
    int limit = contest.byLabel ? 0 : Math.min(most, TRIED_FIRST + moreTried);
    for (int depth = 0, count = 0; depth <= contest.fromSource.height(); depth++) {
      int[] level = contest.fromSource.level(depth);
      count += level.length;
      if (count > limit) {
        moreTried = Math.min(MOST_TRIED_FIRST, moreTried + PAID_BY_A_SEARCH);
        return bySearch(contest);
      }
      Arrays.sort(level);
      for (int root : level) {
        if (Arrays.stream(contest.nodes).noneMatch(forwarders.getUnchecked(root)::get)) {
          contest.offer(root);
        }
        if (contest.winner() != RootFinder.NONE) {
          return contest.winner();
        }
      }
    }
    return RootFinder.NONE;
  }

  private int bySearch(BestRoot contest) {
    BitSet left = new BitSet(topology.nodes());
    left.set(0, topology.nodes());
    for (int node : contest.nodes) {
      List<Integer> children =
          IntStream.range(0, topology.degree(node))
              .mapToObj(port -> topology.neighbour(node, port))
              .toList();
      for (List<Integer> some : Lists.partition(children, ParentSearch.MOST_CHILDREN)) {
        search.get().strike(Ints.toArray(some), node, left);
      }
    }
    contest.forEachBarredArc(
        (parent, child) -> search.get().strike(new int[] {child}, parent, left));
    return left.isEmpty() ? RootFinder.NONE : contest.firstOf(left::get);
  }
}
