package org.gausscast.experiment.bitparallel;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gausscast.fault.Trial;
import org.gausscast.metrics.Outcome;
import org.gausscast.protocol.IndependentTrees;
import org.gausscast.topology.BreadthFirstTree;
import org.gausscast.topology.Pinwheel;
import org.gausscast.topology.StoredTree;
import org.gausscast.topology.Topology;

/** {@code independent-trees}: a pass down each tree, and then one through time over all four. */
final class IndependentTreesEngine implements BitParallelEngine {
  private final Pinwheel network;
  private final HopTimes times;
  private final List<TreeLanes> trees;

  /** By node, with each trial's source moved to node 0. */
  private final long[] holders;

  private final LaneCounter reach = new LaneCounter();

  IndependentTreesEngine(Topology topology, HopTimes times) {
    network = IndependentTrees.geometryOf(topology);
    this.times = times;
    trees =
        IntStream.range(0, IndependentTrees.TREES)
            .mapToObj(tree -> new TreeLanes(IndependentTrees.table(network, tree)))
            .toList();
    holders = new long[network.nodes() + LaneCounter.BLOCK];
  }

  @Override
  public void run(Trial[] trials, int count, Outcome[] into) {
    for (TreeLanes tree : trees) {
      tree.clear();
      for (int lane = 0; lane < count; lane++) {
        tree.add(
            StoredTree.moved(network, tree.table, trials[lane].source()), trials[lane].faults());
      }
      tree.spread();
    }
    int[] lastFirstCopy = overlay();
    for (int lane = 0; lane < count; lane++) {
      long arrivals = 0;
      long drops = 0;
      for (TreeLanes tree : trees) {
        arrivals += tree.reached(lane) - 1;
        drops += tree.drops(lane).length;
      }
      double steps = times.after(lastFirstCopy[lane]);
      into[lane] =
          BitParallelEngine.unplanned(
              network, trials[lane], reach.get(lane), steps, arrivals, drops);
    }
  }

  /** Counts the holders, and returns each lane's hops to its last. */
  private int[] overlay() {
    Arrays.fill(holders, 0);
    int[] last = new int[LANES];
    int height = trees.stream().mapToInt(tree -> tree.table.height()).max().orElseThrow();
    for (int depth = 0; depth <= height; depth++) {
      long news = 0;
      for (TreeLanes tree : trees) {
        news |= depth <= tree.table.height() ? deliver(tree, depth) : 0;
      }
      for (; news != 0; news &= news - 1) {
        last[Long.numberOfTrailingZeros(news)] = depth;
      }
    }
    reach.clear();
    reach.add(holders, network.nodes());
    return last;
  }

  /** Returns the lanes in which a node gets its first copy. */
  private long deliver(TreeLanes tree, int depth) {
    BreadthFirstTree table = tree.table;
    long news = 0;
    for (int slot = table.levelStart(depth), end = table.levelStart(depth + 1);
        slot < end;
        slot++) {
      news |= tree.word(slot) & ~holders[table.node(slot)];
      holders[table.node(slot)] |= tree.word(slot);
    }
    return news;
  }
}
