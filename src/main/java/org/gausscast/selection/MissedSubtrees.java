package org.gausscast.selection;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.gausscast.topology.Topology;
import org.gausscast.topology.Tree;

/** The nodes that one root's plain broadcast misses: the subtrees that its faults head. */
@API(status = INTERNAL)
public interface MissedSubtrees {
  Tree tree();

  /** The nodes in those subtrees. On a pinwheel, one that is in two counts twice. */
  long size();

  /** Whether the broadcast misses this node. */
  boolean covers(int node);

  static MissedSubtrees of(Topology topology, int root, int[] nodes, long[] links) {
    Tree tree = topology.tree(root);
    int[] heads = heads(tree, nodes, links);
    if (topology.pinwheel().isPresent()) {
      return new PinwheelSubtrees(topology.pinwheel().get(), tree, heads);
    }
    return tree.comb().isPresent() && heads.length <= CombSubtrees.MOST_HEADS
        ? new CombSubtrees(tree.comb().get(), heads)
        : new ListedSubtrees(tree, topology.maxDegree(), heads);
  }

  /** The failed nodes, and then the lower end of each failed link in the tree. They may repeat. */
  static int[] heads(Tree tree, int[] nodes, long[] links) {
    int[] heads = Arrays.copyOf(nodes, nodes.length + links.length);
    int count = nodes.length;
    for (long link : links) {
      heads[count] = tree.childEnd(link);
      count += heads[count] >= 0 ? 1 : 0;
    }
    return count == heads.length ? heads : Arrays.copyOf(heads, count);
  }
}
