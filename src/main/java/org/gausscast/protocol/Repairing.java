package org.gausscast.protocol;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.gausscast.kernel.RootSearch;
import org.gausscast.protocol.Repairs.Bridge;
import org.gausscast.selection.MissedSubtrees;
import org.gausscast.topology.Topology;
import org.gausscast.topology.Tree;

/**
 * Keeps the root, prunes its tree by the faults, and joins the c healthy pieces with c − 1 other
 * links (after arXiv 2606.17528). As in Prim's algorithm, it always joins next the piece, by the
 * link, that finishes soonest. Pieces with no healthy way to the root are left out.
 */
final class Repairing implements Planner {
  private static final int JOINED = -1;

  /** Entering the piece at {@code index} from the node {@code from}, at {@code time}. */
  private record Offer(int finish, int time, int index, int from) {}

  private static final Comparator<Offer> SOONEST =
      Comparator.comparingInt(Offer::finish)
          .thenComparingInt(Offer::time)
          .thenComparingInt(Offer::index);

  private final Topology topology;
  private final CutSubtrees pieces;
  private final PriorityQueue<Offer> offers = new PriorityQueue<>(SOONEST);
  private int[] bestFinish = new int[0];

  Repairing(Topology topology) {
    this.topology = topology;
    pieces = new CutSubtrees(topology);
  }

  @Override
  public List<Plan> plan(int source, int[] nodes, long[] links) {
    Tree tree = topology.tree(source);
    return List.of(
        new Plan(tree, mend(tree, new KnownFaults(nodes, links)), RootSearch.NOT_MADE, false));
  }

  Repairs mend(Tree tree, KnownFaults cuts) {
    pieces.cut(tree, cuts);
    bestFinish = new int[pieces.count()];
    Arrays.fill(bestFinish, Integer.MAX_VALUE);
    offerFromRootPiece(tree, cuts);
    List<Bridge> bridges = new ArrayList<>();
    int finish = 0;
    while (!offers.isEmpty()) {
      Offer offer = offers.remove();
      int piece = pieces.pieceOf(offer.index);
      if (bestFinish[piece] != JOINED) {
        bestFinish[piece] = JOINED;
        bridges.add(new Bridge(offer.from, pieces.node(offer.index)));
        finish = Math.max(finish, offer.finish);
        if (bridges.size() < pieces.count()) {
          pieces.enter(offer.index, offer.time);
          offerFrom(piece, cuts);
        }
      }
    }
    return new Repairs(topology.nodes(), cuts, bridges, aboveCuts(tree, cuts), finish);
  }

  /** Looks from the cut-off side, which is the smaller as a rule. */
  private void offerFromRootPiece(Tree tree, KnownFaults cuts) {
    for (int piece = 0; piece < pieces.count(); piece++) {
      int start = pieces.start(piece);
      int depth = tree.depth(pieces.node(start));
      for (int index = start, levelStart = start; index < pieces.start(piece + 1); index++) {
        if (pieces.parent(index) >= levelStart) {
          levelStart = index;
          depth++;
        }
        // No way in is shorter than the tree's own, which rules out most nodes unseen.
        if (depth + pieces.eccentricity(index) < bestFinish[piece]) {
          offerTo(index, tree, cuts);
        }
      }
    }
  }

  private void offerTo(int index, Tree tree, KnownFaults cuts) {
    int node = pieces.node(index);
    for (int port = 0, degree = topology.degree(node); port < degree; port++) {
      int from = topology.neighbour(node, port);
      if (pieces.indexOf(from) == CutSubtrees.ATTACHED && !cuts.hasLink(from, node)) {
        offer(from, index, tree.depth(from) + 1);
      }
    }
  }

  private void offerFrom(int piece, KnownFaults cuts) {
    int start = pieces.start(piece);
    int end = pieces.start(piece + 1);
    for (int index = start; index < end; index++) {
      int from = pieces.node(index);
      for (int port = 0, degree = topology.degree(from); port < degree; port++) {
        int to = topology.neighbour(from, port);
        int target = pieces.indexOf(to);
        if ((target >= end || (target >= 0 && target < start)) && !cuts.hasLink(from, to)) {
          offer(from, target, pieces.time(index) + 1);
        }
      }
    }
  }

  private void offer(int from, int index, int time) {
    int piece = pieces.pieceOf(index);
    int finish = time + pieces.eccentricity(index);
    if (finish < bestFinish[piece]) {
      bestFinish[piece] = finish;
      offers.add(new Offer(finish, time, index, from));
    }
  }

  private static int[] aboveCuts(Tree tree, KnownFaults cuts) {
    return Arrays.stream(MissedSubtrees.heads(tree, cuts.nodes(), cuts.links()))
        .map(tree::parent)
        .filter(node -> node >= 0)
        .toArray();
  }
}
