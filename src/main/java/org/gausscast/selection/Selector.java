package org.gausscast.selection;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
import static org.apiguardian.api.API.Status.STABLE;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import org.apiguardian.api.API;
import org.gausscast.topology.Arithmetic;
import org.gausscast.topology.EisensteinJacobi;
import org.gausscast.topology.Gaussian;
import org.gausscast.topology.Pinwheel.Place;
import org.gausscast.topology.Point;

/**
 * The ways to choose a valid root of a dense network: a node at distance k from every failed node.
 */
public enum Selector {
  /** The paper's Algorithm 1: at most 144 cases. On G_k only. */
  DIRECT,
  /** One remainder; docs/model.md derives it. */
  CLOSED_FORM,
  /** The valid root nearest the source, ties going to the lowest label. O(1). */
  NEAREST,
  /** Tries the boundary nodes of the first fault. */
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
    return select((Arithmetic) network, source, faults);
  }

  /**
   * The same on either kind of dense network.
   *
   * @throws IllegalArgumentException for {@link #DIRECT} on an Eisenstein–Jacobi network
   */
  @API(status = STABLE, since = "0.2.0")
  public OptionalLong select(Arithmetic network, long source, long... faults) {
    checkArgument(existsOn(network), "the selector 'direct' exists only on gaussian networks");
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

  /** The same on either kind of dense network. */
  @API(status = STABLE, since = "0.2.0")
  public long selectForPair(Arithmetic network, long source, long a, long b) {
    return network.diamond().isPresent()
        ? selectForPair(network.diamond().get(), source, a, b)
        : select(network, source, a, b).orElseThrow();
  }

  boolean existsOn(Arithmetic network) {
    return this != DIRECT || network.diamond().isPresent();
  }

  static void checkLabel(Arithmetic network, long label) {
    checkArgument(label >= 0 && label < network.nodes(), "no node has the label %s", label);
  }

  private long pick(Arithmetic network, long source, long[] faults) {
    long a = faults[0];
    long b = faults[Math.min(1, faults.length - 1)];
    Gaussian diamond = network.diamond().orElse(null);
    return switch (this) {
      case DIRECT ->
          orAnother(DirectSelection.root(requireNonNull(diamond), a, b), network, faults);
      case CLOSED_FORM -> {
        long root =
            diamond != null
                ? closedForm(diamond, a, b)
                : closedForm((EisensteinJacobi) network, a, b);
        yield orAnother(root, network, faults);
      }
      case NEAREST -> ValidRoots.of(network, faults).nearest(source);
      case BOUNDARY_SCAN ->
          diamond != null ? Scans.boundary(diamond, faults) : Scans.hexagon(network, faults);
      case FULL_SCAN -> Scans.full(network, faults);
    };
  }

  /** The first pair's root if the other faults allow it, else another of that pair's roots. */
  private static long orAnother(long root, Arithmetic network, long[] faults) {
    return faults.length <= 2 || Scans.isValid(network, root, faults, 2)
        ? root
        : ValidRoots.of(network, faults).first();
  }

  private static long closedForm(Gaussian network, long a, long b) {
    long k = network.k();
    return network.add(a, k * k + network.add(network.subtract(b, a), k) % (2 * k + 1));
  }

  /** With b − a as p steps through one port and q through the next: p − k steps and k steps. */
  private static long closedForm(EisensteinJacobi network, long a, long b) {
    Place place = network.place(network.subtract(b, a));
    Point first = EisensteinJacobi.STEPS.get(place.arm());
    Point next = EisensteinJacobi.STEPS.get((place.arm() + 1) % 6);
    long k = network.k();
    long back = place.along() - k;
    return network.add(
        a, network.label(back * first.x() + k * next.x(), back * first.y() + k * next.y()));
  }
}
