package org.gausscast.selection;

import static com.google.common.base.Preconditions.checkArgument;
import static org.apiguardian.api.API.Status.STABLE;

import com.google.common.primitives.Longs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apiguardian.api.API;
import org.gausscast.topology.Gaussian;
import org.gausscast.topology.Point;

/**
 * One or two roots of G_k whose pinwheel broadcasts together reach every healthy node, for up to
 * three faults. It takes constant time, for k up to 10^9. For three failed nodes it is proved for
 * every k from 2; with failed links it is only checked. docs/multi-root.md has the rule.
 */
@API(status = STABLE, since = "0.4.0")
public final class ClosedFormCover {
  /** Four faults can cut a node off. */
  public static final int MOST_FAULTS = 3;

  /** A root, and the subtrees in which it misses healthy nodes. */
  record Candidate(long root, List<Subtree> missed) {
    boolean passes(Candidate other, Gaussian network) {
      for (Subtree own : missed) {
        for (Subtree theirs : other.missed) {
          if (!own.passes(theirs, network)) {
            return false;
          }
        }
      }
      return true;
    }
  }

  private record Usable(Candidate candidate, long distance) {}

  private final Gaussian network;
  private final long[] nodes;
  private final long[][] links;

  private ClosedFormCover(Gaussian network, long[] nodes, long[][] links) {
    this.network = network;
    this.nodes = nodes;
    this.links = links;
  }

  /**
   * The roots for up to three failed nodes, the nearer to the source first. Each reaches the
   * source. All nodes are labels.
   *
   * @throws IllegalArgumentException if there are more faults, a label is out of range, or the
   *     source has failed
   */
  public static List<Long> roots(Gaussian network, long source, long... nodes) {
    return roots(network, source, nodes, new long[0][]);
  }

  /**
   * The same for nodes and links in any mix, a link being the labels of its two ends. It is empty
   * if no pair passes, which has never been seen from k = 2 on.
   */
  public static List<Long> roots(Gaussian network, long source, long[] nodes, long[][] links) {

    Selector.checkLabel(network, source);
    for (long node : nodes) {
      Selector.checkLabel(network, node);
      checkArgument(node != source, "the source never fails");
    }
    for (long[] link : links) {
      checkArgument(link.length == 2, "a link has two ends");
      Selector.checkLabel(network, link[0]);
      Selector.checkLabel(network, link[1]);
      checkArgument(
          network.distance(link[0], link[1]) == 1,
          "%s and %s are not neighbours",
          link[0],
          link[1]);
    }
    ClosedFormCover rule =
        nodes.length + links.length > MOST_FAULTS
            ? withoutRepeats(network, nodes, links)
            : new ClosedFormCover(network, nodes, links);
    return rule.choose(
        source,
        nodes.length + links.length == 0 ? List.of(rule.candidate(source)) : rule.candidates());
  }

  /** A link that ends at a failed node is no further fault. */
  private static ClosedFormCover withoutRepeats(Gaussian network, long[] nodes, long[][] links) {
    long[] distinct = Arrays.stream(nodes).distinct().toArray();
    long[][] others =
        Arrays.stream(links)
            .map(link -> Set.of(link[0], link[1]))
            .filter(ends -> Collections.disjoint(ends, Longs.asList(distinct)))
            .distinct()
            .map(ends -> Longs.toArray(new TreeSet<>(ends)))
            .toArray(long[][]::new);
    checkArgument(
        distinct.length + others.length <= MOST_FAULTS, "the rule is for at most three faults");
    return new ClosedFormCover(network, distinct, others);
  }

  /** For three nodes: R(a,b), R(b,a), R(b,c), R(c,b), R(c,a) and R(a,c). */
  static List<Candidate> candidates(Gaussian network, long... nodes) {
    return new ClosedFormCover(network, nodes, new long[0][]).candidates();
  }

  private List<Candidate> candidates() {
    int faults = nodes.length + links.length;
    List<Candidate> all = new ArrayList<>();
    for (int fault = 0; fault < faults; fault++) {
      for (long p : ends(fault)) {
        for (long q : ends((fault + 1) % faults)) {
          addRoots(p, q, all);
          addRoots(q, p, all);
        }
      }
    }
    return all;
  }

  private long[] ends(int fault) {
    return fault < nodes.length ? new long[] {nodes[fault]} : links[fault - nodes.length];
  }

  /** R(p, q), and where links have failed its mirror image too. */
  private void addRoots(long p, long q, List<Candidate> into) {
    into.add(candidate(closedForm(p, q)));
    if (links.length > 0) {
      into.add(candidate(negated(closedForm(negated(p), negated(q)))));
    }
  }

  private long closedForm(long p, long q) {
    return Selector.CLOSED_FORM.selectForPair(network, 0, p, q);
  }

  private long negated(long label) {
    return network.subtract(0, label);
  }

  private Candidate candidate(long root) {
    List<Subtree> missed = new ArrayList<>(MOST_FAULTS);
    for (long node : nodes) {
      Subtree subtree = Subtree.of(network, root, node, true);
      if (!subtree.isHarmless()) {
        missed.add(subtree);
      }
    }
    for (long[] link : links) {
      Subtree one = Subtree.of(network, root, link[0], false);
      Subtree other = Subtree.of(network, root, link[1], false);
      Subtree lower = one.depth() < other.depth() ? one : other;
      Subtree upper = one.depth() < other.depth() ? other : one;
      // The link is in the tree if its lower end hangs from the other. A failed end has a subtree
      // already.
      if (upper.holds(lower.seen()) && !Longs.contains(nodes, lower.head())) {
        missed.add(lower);
      }
    }
    return new Candidate(root, missed);
  }

  /**
   * The nearest that misses nothing; failing that, the pair that passes whose farther root is
   * nearest.
   */
  private List<Long> choose(long source, List<Candidate> candidates) {
    List<Usable> usable = new ArrayList<>(candidates.size());
    for (Candidate candidate : candidates) {
      Point place = network.point(network.subtract(source, candidate.root));
      if (!misses(candidate, place)) {
        usable.add(new Usable(candidate, Math.abs(place.x()) + Math.abs(place.y())));
      }
    }
    usable.sort(Comparator.comparingLong(Usable::distance));
    for (Usable each : usable) {
      if (each.candidate.missed.isEmpty()) {
        return List.of(each.candidate.root);
      }
    }
    for (int far = 1; far < usable.size(); far++) {
      for (int near = 0; near < far; near++) {
        if (usable.get(near).candidate.passes(usable.get(far).candidate, network)) {
          return List.of(usable.get(near).candidate.root, usable.get(far).candidate.root);
        }
      }
    }
    return List.of();
  }

  private static boolean misses(Candidate candidate, Point place) {
    for (Subtree subtree : candidate.missed) {
      if (subtree.holds(place)) {
        return true;
      }
    }
    return false;
  }
}
