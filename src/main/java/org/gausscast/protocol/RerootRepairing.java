package org.gausscast.protocol;

import java.util.List;
import java.util.Optional;
import org.gausscast.kernel.RootSearch;
import org.gausscast.selection.RootFinder;
import org.gausscast.topology.Topology;
import org.gausscast.topology.Tree;

/**
 * Moves to a valid root if there is one. Otherwise it tries the source and a root for each of a few
 * pairs of faults, takes the one that leaves the fewest pieces, and repairs what is left (after
 * arXiv 2606.21134).
 */
final class RerootRepairing implements Planner {
  private static final int MAX_PAIRS = 8;

  private final Topology topology;
  private final RootFinder finder;
  private final Repairing repairing;

  RerootRepairing(Topology topology, RootFinder finder) {
    this.topology = topology;
    this.finder = finder;
    repairing = new Repairing(topology);
  }

  @Override
  public List<Plan> plan(int source, int[] nodes, long[] links) {
    int valid = finder.find(source, nodes, links);
    if (valid != RootFinder.NONE) {
      return List.of(Plan.along(topology.tree(valid), RootSearch.FOUND));
    }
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

  @Override
  public Optional<RootFinder> rootFinder() {
    return Optional.of(finder);
  }
}
