package org.gausscast.selection;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import org.gausscast.topology.Gaussian;

/** The ways to choose a valid root of G_k: a node at distance k from every failed node. */
public enum Selector {
  /** The paper's Algorithm 1: at most 144 cases. */
  DIRECT,
  /** One remainder; docs/model.md derives it. */
  CLOSED_FORM,
  /** The valid root nearest the source, ties going to the lowest label. O(1). */
  NEAREST,
  /** Tries the 4k boundary nodes of the first fault. */
  BOUNDARY_SCAN,
  /** Tries every node, so gives the valid root with the lowest label. */
  FULL_SCAN;

  /** The name in scenarios and on the command line. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Every {@link #id}. */
  public static List<String> ids() {
    return Arrays.stream(values()).map(Selector::id).toList();
  }

  /** The selector with this {@link #id}. */
  public static Selector withId(String id) {
    return valueOf(id.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  /**
   * A valid root, if there is one; for one or two faults there always is. With no fault it is the
   * source. All nodes are labels from 0 to N − 1.
   */
  public OptionalLong select(Gaussian network, long source, long... faults) {
    checkLabel(network, source);
    for (long fault : faults) {
      checkLabel(network, fault);
    }
    if (faults.length == 0) {
      return OptionalLong.of(source);
    }
    long root = pick(network, source, faults);
    return root < 0 ? OptionalLong.empty() : OptionalLong.of(root);
  }

  /** The same for exactly two faults, which may be equal: there is always a root, and no array. */
  public long selectForPair(Gaussian network, long source, long a, long b) {
    checkLabel(network, source);
    checkLabel(network, a);
    checkLabel(network, b);
    if (this == CLOSED_FORM) {
      return closedForm(network, a, b);
    }
    return this == DIRECT
        ? DirectSelection.root(network, a, b)
        : pick(network, source, new long[] {a, b});
  }

  private static void checkLabel(Gaussian network, long label) {
    checkArgument(label >= 0 && label < network.nodes(), "no node has the label %s", label);
  }

  private long pick(Gaussian network, long source, long[] faults) {
    long a = faults[0];
    long b = faults[Math.min(1, faults.length - 1)];
    return switch (this) {
      case DIRECT -> orAnother(DirectSelection.root(network, a, b), network, faults);
      case CLOSED_FORM -> orAnother(closedForm(network, a, b), network, faults);
      case NEAREST -> ValidRoots.of(network, faults).nearest(source).orElse(-1);
      case BOUNDARY_SCAN -> Scans.boundary(network, faults);
      case FULL_SCAN -> Scans.full(network, faults);
    };
  }

  /** The first pair's root if the other faults allow it, else another of that pair's roots. */
  private static long orAnother(long root, Gaussian network, long[] faults) {
    return faults.length <= 2 || Scans.isValid(network, root, faults, 2)
        ? root
        : ValidRoots.of(network, faults).first().orElse(-1);
  }

  private static long closedForm(Gaussian network, long a, long b) {
    long k = network.k();
    return network.add(a, k * k + network.add(network.subtract(b, a), k) % (2 * k + 1));
  }
}
