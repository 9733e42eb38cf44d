package org.gausscast.selection;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;
import org.gausscast.topology.Circulant;
import org.gausscast.topology.Link;
import org.gausscast.topology.Tree;

/**
 * On a circulant, the roots that one fault rules out are always the same set, turned round the ring
 * to that fault. Turning a set of bits strikes out 64 roots at a time.
 */
final class RingSieve implements RootSieve {
  private static final long MOST_BITS = 1L << 25;

  private final Circulant ring;

  /**
   * For each port, the roots under which node 0 hangs from it; last, those that give it a child.
   */
  private final Supplier<long[][]> ruledOut = Suppliers.memoize(this::tabulate);

  RingSieve(Circulant ring) {
    this.ring = ring;
  }

  /** The tables are small enough to need no place in the heap's budget. */
  static boolean suits(Circulant ring) {
    return (ring.maxDegree() + 1L) * ring.nodes() <= MOST_BITS;
  }

  /** Each set goes round the ring twice, so that any turn of it is one run of bits. */
  private long[][] tabulate() {
    int nodes = ring.nodes();
    long[][] sets = new long[ring.maxDegree() + 1][nodes / 32 + 3];
    for (int root = 0; root < nodes; root++) {
      Tree tree = ring.tree(root);
      int parent = tree.parent(0);
      for (int bit = root; bit < 2 * nodes; bit += nodes) {
        if (parent >= 0) {
          sets[ring.portTo(0, parent)][bit >>> 6] |= 1L << bit;
        }
        sets[ring.maxDegree()][bit >>> 6] |= (tree.childCount(0) > 0 ? 1L : 0) << bit;
      }
    }
    return sets;
  }

  @Override
  public int best(BestRoot contest) {
    if (!contest.byLabel && contest.isValid(contest.source())) {
      return contest.source();
    }
    long[][] sets = ruledOut.get();
    long[] left = new long[ring.nodes() / 64 + 1];
    Arrays.fill(left, -1);
    left[left.length - 1] = (1L << ring.nodes()) - 1;
    for (int node : contest.nodes) {
      strike(left, sets[ring.maxDegree()], node);
    }
    for (long link : contest.links) {
      for (int child : new int[] {Link.low(link), Link.high(link)}) {
        if (!contest.hasFailed(child)) {
          strike(left, sets[ring.portTo(child, Link.low(link) + Link.high(link) - child)], child);
        }
      }
    }
    BitSet survivors = BitSet.valueOf(left);
    if (survivors.cardinality() > ring.nodes() / 16) {
      return contest.firstOf(survivors::get);
    }
    survivors.stream().forEach(contest::offer);
    return contest.winner();
  }

  private void strike(long[] left, long[] set, int fault) {
    int start = ring.nodes() - fault;
    for (int i = 0, word = start >>> 6; i < left.length; i++, word++) {
      left[i] &= ~(set[word] >>> start | set[word + 1] << 1 << ~start);
    }
  }
}
