package org.gausscast.protocol;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.gausscast.kernel.RootSearch;
import org.gausscast.topology.Link;
import org.gausscast.topology.Topology;
import org.gausscast.topology.Tree;

/**
 * One round: the payload climbs {@code tree} from the source to its root, and then spreads along
 * it. The plan travels with the payload, so nodes act on what the source knew when it made it.
 *
 * @param rootless whether it stays at the source for want of a valid root, with no other remedy
 * @param takesAnyShortestWay whether every shortest way to the root is healthy, as it is to a valid
 *     root when no link has failed
 */
@API(status = INTERNAL)
public record Plan(
    Tree tree, Repairs repairs, RootSearch search, boolean rootless, boolean takesAnyShortestWay) {
  Plan(Tree tree, Repairs repairs, RootSearch search, boolean rootless) {
    this(tree, repairs, search, rootless, false);
  }

  /** Where the payload goes next on its way to the root; −1 once it is there. */
  int towardsRoot(Topology topology, int node) {
    int parent = tree.parent(node);
    return parent >= 0 && takesAnyShortestWay
        ? topology.rowFirstStep(node, tree.root()).orElse(parent)
        : parent;
  }

  /** Whether the way from the source to the root leaves the tree by a link. */
  boolean detoursOver(long link, Topology topology, int source) {
    for (int node = source; takesAnyShortestWay && node != tree.root(); ) {
      int next = towardsRoot(topology, node);
      if (Link.of(node, next) == link && tree.childEnd(link) < 0) {
        return true;
      }
      node = next;
    }
    return false;
  }

  static Plan along(Tree tree, RootSearch search) {
    return new Plan(tree, Repairs.NONE, search, false);
  }
}
