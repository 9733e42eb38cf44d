package org.gausscast.protocol;

import org.gausscast.topology.Tree;

/**
 * One round: the payload climbs {@code tree} from the source to its root, and then spreads along
 * it. The plan travels with the payload, so nodes act on what the source knew when it made it.
 *
 * @param rootless whether a valid root was sought and none found
 */
record Plan(Tree tree, Repairs repairs, boolean rootless) {
  static Plan along(Tree tree) {
    return new Plan(tree, Repairs.NONE, false);
  }
}
