package org.gausscast.selection;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.gausscast.topology.Shifts;
import org.gausscast.topology.Topology;
import org.gausscast.topology.Tree;

/**
 * Where one shifted tree serves every root, the roots that a fault rules out are always the same
 * set, shifted to that fault. Striking them out takes O(N / 64) for each fault.
 */
final class ShiftSieve implements RootSieve {
  /** The most bits in the tables for links. Beyond it, links are checked root by root. */
  private static final long MOST_LINK_BITS = 1L << 25;

  /** Trying one root takes about as long as sieving this number of them. */
  private static final int SIEVED_PER_TRY = 256;

  /**
   * The roots under which node 0 has a child.
   *
   * @param fewOthers all the other roots if it is quicker to try them than to sieve; else none
   */
  private record ByNode(RuledOutRoots ruledOut, long count, List<Integer> fewOthers) {}

  private final Topology topology;
  private final Shifts shifts;
  private final Supplier<ByNode> byNode = Suppliers.memoize(this::tabulateNode);

  /** For each port, the roots under which node 0 hangs from it. */
  private final Supplier<List<RuledOutRoots>> byPort = Suppliers.memoize(this::tabulatePorts);

  ShiftSieve(Topology topology) {
    this.topology = topology;
    shifts = Shifts.of(topology);
  }

  /** On a large plane torus, trying a root in each row is quicker than sieving every node. */
  static boolean suits(Topology topology) {
    return topology.shifts().isPresent()
        && (topology.sides().size() != 2 || topology.nodes() <= 1 << 18);
  }

  private ByNode tabulateNode() {
    int nodes = topology.nodes();
    Tree tree = topology.tree(0);
    BitSet set = new BitSet(nodes);
    for (int node = 0; node < nodes; node++) {
      set.set(shifts.subtract(0, node), tree.childCount(node) == 0);
    }
    List<Integer> few =
        set.cardinality() < nodes / SIEVED_PER_TRY ? set.stream().boxed().toList() : List.of();
    set.flip(0, nodes);
    return new ByNode(new RuledOutRoots(nodes, shifts, set), set.cardinality(), few);
  }

  private List<RuledOutRoots> tabulatePorts() {
    List<BitSet> sets = Stream.generate(BitSet::new).limit(topology.maxDegree()).toList();
    for (int root = 0; root < topology.nodes(); root++) {
      int parent = topology.tree(root).parent(0);
      if (parent >= 0) {
        sets.get(topology.portTo(0, parent)).set(root);
      }
    }
    return sets.stream().map(set -> new RuledOutRoots(topology.nodes(), shifts, set)).toList();
  }

  @Override
  public int best(BestRoot contest) {
    if (!contest.byLabel && contest.isValid(contest.source())) {
      return contest.source();
    }
    boolean sievesLinks = 2 * topology.links() <= MOST_LINK_BITS;
    if (contest.nodes.length == 0 ? !sievesLinks : sparesMany(contest)) {
      return contest.firstOf(root -> true);
    }
    if (contest.nodes.length > 0 && !byNode.get().fewOthers.isEmpty()) {
      byNode.get().fewOthers.forEach(root -> contest.offer(shifts.add(root, contest.nodes[0])));
      return contest.winner();
    }
    long[] left = new long[topology.nodes() / Long.SIZE + 1];
    Arrays.fill(left, -1);
    left[left.length - 1] = (1L << topology.nodes()) - 1;
    for (int node : contest.nodes) {
      byNode.get().ruledOut.strike(left, node);
    }
    if (sievesLinks) {
      contest.forEachBarredArc(
          (parent, child) -> byPort.get().get(topology.portTo(child, parent)).strike(left, child));
    }
    BitSet survivors = BitSet.valueOf(left);
    if (survivors.cardinality() > topology.nodes() / 16) {
      return contest.firstOf(survivors::get);
    }
    survivors.stream().forEach(contest::offer);
    return contest.winner();
  }

  /** Whether an eighth of the roots are sure to be valid, so that a plain search soon meets one. */
  private boolean sparesMany(BestRoot contest) {
    return contest.links.length == 0
        && 8L * contest.nodes.length * byNode.get().count < 7L * topology.nodes();
  }
}
