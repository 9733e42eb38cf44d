package org.gausscast.protocol;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.gausscast.kernel.RootSearch;
import org.gausscast.topology.Tree;

/**
 * One round: the payload climbs {@code tree} from the source to its root, and then spreads along
 * it. The plan travels with the payload, so nodes act on what the source knew when it made it.
 *
 * @param rootless whether it stays at the source for want of a valid root, with no other remedy
 */
@API(status = INTERNAL)
public record Plan(Tree tree, Repairs repairs, RootSearch search, boolean rootless) {
  static Plan along(Tree tree, RootSearch search) {
    return new Plan(tree, Repairs.NONE, search, false);
  }
}
