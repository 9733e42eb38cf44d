package org.gausscast.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.gausscast.topology.FileGraph;
import org.gausscast.topology.Link;

/**
 * On a file's graph each root to try costs a search. But the tree's path from any root to a node
 * takes the lowest port that leads nearer, so one search from that node finds its parent under all
 * roots at once. That is a search for each neighbour of a fault, and not for each node.
 */
record SearchSieve(FileGraph graph) implements RootSieve {
  /** So many are the same in every trial from one source, and the graph keeps their trees. */
  private static final int TRIED_FIRST = 24;

  /** A node, and the neighbour from which it must not hang. */
  private record Ban(int child, int parent) {}

  @Override
  public int best(BestRoot contest) {
    BitSet left = new BitSet(graph.nodes());
    int count = 0;
    for (int depth = 0; depth <= contest.fromSource.height(); depth++) {
      int[] level = contest.fromSource.level(depth);
      count += level.length;
      for (int root : level) {
        if (contest.byLabel || count > TRIED_FIRST) {
          left.set(root);
        } else {
          contest.offer(root);
        }
      }
      if (contest.winner() != RootFinder.NONE) {
        return contest.winner();
      }
    }
    List<Ban> bans = bans(contest);
    int[] marks = new int[graph.nodes()];
    int[] queue = new int[graph.nodes()];
    for (int i = 0; i < bans.size() && left.cardinality() > 1; i++) {
      strike(bans.get(i), left, marks, queue);
    }
    return left.isEmpty() ? RootFinder.NONE : contest.firstOf(left::get);
  }

  private List<Ban> bans(BestRoot contest) {
    List<Ban> bans = new ArrayList<>();
    for (int node : contest.nodes) {
      for (int port = 0; port < graph.degree(node); port++) {
        bans.add(new Ban(graph.neighbour(node, port), node));
      }
    }
    for (long link : contest.links) {
      for (Ban ban :
          List.of(
              new Ban(Link.low(link), Link.high(link)), new Ban(Link.high(link), Link.low(link)))) {
        if (!contest.hasFailed(ban.child)) {
          bans.add(ban);
        }
      }
    }
    return bans;
  }

  /** A node's mark is twice its distance from the child, plus one if its path ends as banned. */
  private void strike(Ban ban, BitSet left, int[] marks, int[] queue) {
    Arrays.fill(marks, -1);
    marks[ban.child] = 0;
    queue[0] = ban.child;
    for (int next = 0, found = 1; next < found; next++) {
      int node = queue[next];
      int distance = marks[node] >> 1;
      int banned = 0;
      // From the highest port down, so that the lowest is written last and wins.
      for (int arc = graph.firstArc(node + 1) - 1; arc >= graph.firstArc(node); arc--) {
        int neighbour = graph.head(arc);
        int mark = marks[neighbour];
        if (mark < 0) {
          marks[neighbour] = 2 * distance + 2;
          queue[found++] = neighbour;
        } else if (mark >> 1 < distance) {
          banned = mark & 1;
        }
      }
      if (banned == 1 || node == ban.parent) {
        marks[node] |= 1;
        left.clear(node);
      }
    }
  }
}
