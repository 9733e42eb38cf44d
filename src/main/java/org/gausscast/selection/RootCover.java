package org.gausscast.selection;

import static java.util.Comparator.comparingLong;
import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import org.apiguardian.api.API;
import org.gausscast.topology.Arithmetic;
import org.gausscast.topology.Components;
import org.gausscast.topology.Gaussian;
import org.gausscast.topology.Link;
import org.gausscast.topology.Topology;
import org.gausscast.topology.Tree;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a few roots whose plain broadcasts together reach every healthy node, for faults that
 * leave no single valid root. The greedy rule is in docs/multi-root.md.
 *
 * @param roots in the order chosen; the tree of each reaches the source
 * @param complete whether they reach every node that is still connected to the source
 */
@API(status = INTERNAL)
public record RootCover(List<Integer> roots, boolean complete) {
  /** Work for more faults than this is capped, not grown with their square. */
  private static final int MOST_FAULTS_PAIRED = 24;

  private static final int MOST_NODES_SAMPLED = 256;
  private static final int SPREAD_CANDIDATES = 24;

  /** About the most steps that weighing one list of candidates may take. */
  private static final double EFFORT = 2e7;

  /**
   * With at most {@code most} roots. The source must be healthy. Where the search fails or needs a
   * third root, the closed form's pair stands in if there is one.
   */
  public static RootCover of(Topology topology, int source, int[] nodes, long[] links, int most) {
    RootCover greedy = new Search(topology, source, nodes, links).cover(most);
    return greedy.complete && greedy.roots.size() <= 2
        ? greedy
        : byClosedForm(topology, source, nodes, links, most).orElse(greedy);
  }

  /** The arithmetic of a network that {@link ClosedFormCover} is for. */
  public static Optional<Gaussian> closedFormOf(Topology topology) {
    return topology.pinwheel().flatMap(Topology::closedForm).flatMap(Arithmetic::diamond);
  }

  /**
   * By {@link ClosedFormCover}; empty where that does not apply, or needs more than {@code most}
   * roots.
   */
  public static Optional<RootCover> byClosedForm(
      Topology topology, int source, int[] nodes, long[] links, int most) {
    Gaussian network = closedFormOf(topology).orElse(null);
    if (network == null || nodes.length + links.length > ClosedFormCover.MOST_FAULTS) {
      return Optional.empty();
    }
    long[] labels = new long[nodes.length];
    Arrays.setAll(labels, i -> nodes[i]);
    long[][] ends = new long[links.length][];
    Arrays.setAll(ends, i -> new long[] {Link.low(links[i]), Link.high(links[i])});
    List<Long> roots = ClosedFormCover.roots(network, source, labels, ends);
    return roots.isEmpty() || roots.size() > most
        ? Optional.empty()
        : Optional.of(new RootCover(List.copyOf(Lists.transform(roots, Long::intValue)), true));
  }

  @SuppressWarnings("ArrayRecordComponent") // It is never compared or hashed.
  private record Search(Topology topology, int source, int[] nodes, long[] links) {
    RootCover cover(int most) {
      List<MissedSubtrees> candidates = shadows(firstCandidates());
      Tree first = Collections.min(candidates, comparingLong(MissedSubtrees::size)).tree();
      List<Integer> roots = new ArrayList<>(List.of(first.root()));
      int[] heads = MissedSubtrees.heads(first, nodes, links);
      int[] failed = nodes.clone();
      Arrays.sort(failed);
      int[] below = new ListedSubtrees(first, topology.maxDegree(), heads).nodes();
      int[] missed = keep(below, node -> Arrays.binarySearch(failed, node) < 0);
      boolean checked = false;
      while (missed.length > 0) {
        MissedSubtrees next = roots.size() < most ? mostHelpful(candidates, missed) : null;
        if (next == null && !checked) {
          // Only now is a whole search worth its cost: nothing can reach a node that is cut off.
          missed = keep(missed, Components.reachable(topology, source, nodes, links)::get);
          checked = true;
          continue;
        }
        if (next == null && roots.size() < most) {
          next = mostHelpful(shadows(widerCandidates(missed)), missed);
        }
        if (next == null) {
          break;
        }
        roots.add(next.tree().root());
        missed = keep(missed, next::covers);
      }
      return new RootCover(List.copyOf(roots), missed.length == 0);
    }

    private static int[] keep(int[] all, IntPredicate test) {
      int[] kept = new int[all.length];
      int count = 0;
      for (int node : all) {
        kept[count] = node;
        count += test.test(node) ? 1 : 0;
      }
      return Arrays.copyOf(kept, count);
    }

    /** The source, and the roots that would be valid if only two of the faults were there. */
    private Set<Integer> firstCandidates() {
      Set<Integer> candidates = new LinkedHashSet<>(List.of(source));
      int[] marks = Arrays.copyOf(nodes, Math.min(MOST_FAULTS_PAIRED, nodes.length + links.length));
      for (int i = nodes.length; i < marks.length; i++) {
        marks[i] = Link.low(links[i - nodes.length]);
      }
      if (topology.closedForm().isPresent()) {
        addRootsOfPairs(topology.closedForm().get(), marks, candidates);
        return candidates;
      }
      // Elsewhere a pair seldom has a valid root, so a node as far as can be from each must do.
      for (int mark : marks) {
        Tree around = topology.tree(mark);
        candidates.add(around.level(around.height())[0]);
      }
      spreadOut(SPREAD_CANDIDATES, candidates);
      return candidates;
    }

    private void addRootsOfPairs(Arithmetic arithmetic, int[] marks, Set<Integer> candidates) {
      if ((long) marks.length * marks.length > arithmetic.k()
          && topology.nodes() <= mostCandidates()) {
        // None will be left out, so their order is of no account, and one walk round each boundary
        // finds them.
        BitSet onSome = new BitSet();
        for (int mark : marks) {
          ValidRoots.of(arithmetic, mark, mark)
              .forEach(
                  root -> {
                    if (onSome.get((int) root)) {
                      candidates.add((int) root);
                    }
                    onSome.set((int) root);
                  });
        }
        return;
      }
      for (int i = 0; i < marks.length; i++) {
        for (int j = 0; j < i; j++) {
          ValidRoots.of(arithmetic, marks[j], marks[i]).forEach(root -> candidates.add((int) root));
        }
      }
    }

    /** Steps of the golden ratio spread evenly, whatever the length of a grid's rows. */
    private void spreadOut(int count, Set<Integer> candidates) {
      for (int i = 1; i <= count; i++) {
        candidates.add(
            (source + (int) (i * 0.6180339887 % 1 * topology.nodes())) % topology.nodes());
      }
    }

    /** Nodes round one that is missed, nearest first, in turn with nodes from all over. */
    private Set<Integer> widerCandidates(int[] missed) {
      Set<Integer> candidates = new LinkedHashSet<>();
      Tree around = topology.tree(missed[0]);
      for (int depth = 0;
          depth <= around.height() && candidates.size() < mostCandidates();
          depth++) {
        candidates.addAll(Ints.asList(around.level(depth)));
        spreadOut(4 * depth, candidates);
      }
      return candidates;
    }

    private int mostCandidates() {
      double faults = nodes.length + links.length;
      double each =
          topology.pinwheel().isPresent()
              ? faults * Math.min(faults, MOST_NODES_SAMPLED)
              : topology.searchesForTrees()
                  ? 20.0 * (double) topology.links()
                  : 40 * faults * Math.sqrt(topology.nodes());
      return (int) Math.max(SPREAD_CANDIDATES, Math.min(5000, EFFORT / each));
    }

    /** Of those whose trees reach the source: nearest first, and then by their offset from it. */
    private List<MissedSubtrees> shadows(Set<Integer> candidates) {
      Tree fromSource = topology.tree(source);
      int count = Math.min(candidates.size(), mostCandidates());
      long[] ranked = new long[count];
      Iterator<Integer> each = candidates.iterator();
      for (int i = 0; i < count; i++) {
        int root = each.next();
        ranked[i] =
            (long) fromSource.depth(root) << 32 | Math.floorMod(root - source, topology.nodes());
      }
      Arrays.sort(ranked);
      List<MissedSubtrees> shadows = new ArrayList<>(count);
      for (long rank : ranked) {
        int root = (source + (int) rank) % topology.nodes();
        if (rank >= 0 && !Ints.contains(nodes, root)) {
          MissedSubtrees shadow = MissedSubtrees.of(topology, root, nodes, links);
          if (!shadow.covers(source)) {
            shadows.add(shadow);
          }
        }
      }
      return shadows;
    }

    /** The first that reaches the most of the missed nodes; null if none reaches any. */
    private static @Nullable MissedSubtrees mostHelpful(
        List<MissedSubtrees> candidates, int[] missed) {
      int stride = (missed.length - 1) / MOST_NODES_SAMPLED + 1;
      MissedSubtrees best = null;
      int fewestLeft = (missed.length - 1) / stride + 1;
      for (MissedSubtrees candidate : candidates) {
        int left = 0;
        for (int i = 0; i < missed.length && left < fewestLeft; i += stride) {
          left += candidate.covers(missed[i]) ? 1 : 0;
        }
        if (left < fewestLeft) {
          best = candidate;
          fewestLeft = left;
        }
      }
      return best;
    }
  }
}
