package org.gausscast.protocol;

import java.util.List;
import org.gausscast.kernel.RootSearch;
import org.gausscast.selection.RootFinder;
import org.gausscast.topology.Topology;
import org.gausscast.topology.Tree;

/**
 * For faults that leave no valid root. It tries the source and a root for each of a few pairs of
 * faults, takes the one that leaves the fewest pieces, and repairs what is left (after arXiv
 * 2606.21134).
 */
record RerootRepairing(Topology topology, RootFinder finder, Repairing repairing)
    implements Planner {
  private static final int MAX_PAIRS = 8;

  @Override
  public List<Plan> plan(int source, int[] nodes, long[] links) {
    KnownFaults cuts = new KnownFaults(nodes, links);
    Tree best = topology.tree(source);
    int fewest = cuts.heads(topology, best).length;
    int nearest = 0;
    for (int i = 0; i < Math.min(nodes.length, MAX_PAIRS); i++) {
      int root =
          finder.find(source, new int[] {nodes[i], nodes[(i + 1) % nodes.length]}, new long[0]);
      if (root == RootFinder.NONE) {
        continue;
      }
      Tree tree = topology.tree(root);
      int pieces = cuts.heads(topology, tree).length;
      boolean better = pieces < fewest || (pieces == fewest && tree.depth(source) < nearest);
      if (better && cuts.canClimb(tree, source)) {
        best = tree;
        fewest = pieces;
        nearest = tree.depth(source);
      }
    }
    return List.of(new Plan(best, repairing.mend(best, cuts), RootSearch.FAILED, false));
  }
}
